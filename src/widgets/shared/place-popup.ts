// Popups are in the top layer, which escapes a HUD's transforms. So the anchor's scale is measured,
// and applied again to the popup.

import { pageOf } from "../../input/page.js";
import { boxOnScreen, zoomOf } from "./on-screen.js";

/** The least space between a scrolling popup and the top or bottom of the screen. */
const SCREEN_MARGIN = 4;

type Side = "top" | "bottom";

interface PopupPlacement {
  /** The preferred side of the anchor. The popup flips if it does not fit there. */
  readonly side: Side;
  readonly align: "start" | "center";
  /**
   * The space between the popup and its anchor, its obstacles and the screen's left and right
   * edges.
   */
  readonly gap?: number;
  /**
   * Whether the popup gets shorter to fit. `--ink-room` is then the height that it may take, and
   * otherwise the width.
   */
  readonly scrolls?: boolean;
  /** Elements that the popup does not cover, if the screen has room. */
  readonly obstacles?: readonly Element[];
  readonly scale?: number;
}

/** How much larger than its CSS size `element` is drawn. */
export const scaleOf = (element: HTMLElement): number =>
  boxOnScreen(element).width / element.offsetWidth || 1;

/** Draws a top-layer element at a point of the viewport. */
export function drawAt(element: HTMLElement, at: { x: number; y: number }, scale: number): void {
  const zoom = zoomOf(element);
  element.style.transform = `translate(${at.x / zoom}px, ${at.y / zoom}px) scale(${scale / zoom})`;
}

/**
 * The band of the screen that a popup may use. One that scrolls also keeps clear of a phone's
 * keyboard.
 */
function verticalLimits(window: Window, scrolls: boolean): Record<Side, number> {
  if (!scrolls) return { top: 0, bottom: window.innerHeight };
  const { offsetTop = 0, height = window.innerHeight } = window.visualViewport ?? {};
  return { top: offsetTop + SCREEN_MARGIN, bottom: offsetTop + height - SCREEN_MARGIN };
}

/** Puts a top-layer popup above or below `anchor`, within the screen. Returns the side that it took. */
export function placePopup(
  popup: HTMLElement,
  anchor: HTMLElement,
  placement: PopupPlacement,
): Side {
  const {
    side,
    align,
    gap = 0,
    scrolls = false,
    obstacles = [],
    scale = scaleOf(anchor),
  } = placement;
  const { document, window } = pageOf(anchor);
  const { clientWidth } = document.documentElement;
  const box = boxOnScreen(anchor);
  const limits = verticalLimits(window, scrolls);
  const [roomAbove, roomBelow] = [box.top - limits.top, limits.bottom - box.bottom];
  const room = scrolls ? Math.max(roomAbove, roomBelow) : clientWidth - 2 * gap;
  popup.style.setProperty("--ink-room", `${room / scale}px`);
  const [width, height] = [popup.offsetWidth * scale, popup.offsetHeight * scale];

  const start = popup.matches(":dir(rtl)") ? box.right - width : box.left;
  const aligned = align === "start" ? start : (box.left + box.right - width) / 2;
  const x = Math.max(gap, Math.min(aligned, clientWidth - gap - width));

  const above = ({ top }: typeof box): number => top - gap - height;
  const below = ({ bottom }: typeof box): number => bottom + gap;
  const inTheWay = obstacles
    .map(boxOnScreen)
    .filter(({ left, right }) => left < x + width && right > x);
  const fitting = [box, ...inTheWay]
    .flatMap((each) => (side === "top" ? [above(each), below(each)] : [below(each), above(each)]))
    .filter((y) => y >= limits.top && y + height <= limits.bottom);
  const isClear = (y: number): boolean =>
    inTheWay.every(({ top, bottom }) => y >= bottom || y + height <= top);
  const onRoomierSide = roomAbove > roomBelow ? above(box) : below(box);
  const y = fitting.find(isClear) ?? fitting[0] ?? (scrolls ? onRoomierSide : limits.top);

  // Centring can land between two pixels, where text blurs and slices show their seams.
  const ratio = window.devicePixelRatio;
  const snap = (at: number): number => (align === "center" ? Math.round(at * ratio) / ratio : at);
  drawAt(popup, { x: snap(x), y: snap(y) }, scale);
  return y < box.bottom ? "top" : "bottom";
}
