import { pageOf } from "../../../input/page.js";
import { boxOnScreen, zoomOf } from "../../shared/on-screen.js";

const MAX_LAYERS = 100;

interface Fillers {
  readonly count: number;
  /** In CSS pixels. */
  readonly room: number;
  readonly isVertical: boolean;
}

/** WebKit's `devicePixelRatio` leaves the page's zoom out. The thinnest line is one device pixel. */
function pixelsPerUnit(element: HTMLElement): number {
  element.style.outline = "0.05px solid";
  const { outlineWidth } = pageOf(element).window.getComputedStyle(element);
  element.style.outline = "";
  return Math.round(100 / Number.parseFloat(outlineWidth)) / 100;
}

/**
 * WebKit rounds a repeated tile to whole device pixels, and so cuts the last one. This gives each filler
 * a background layer of its own, a whole number of pixels long. Under a transform or a fractional zoom
 * those would show seams.
 */
export function layFillers(middle: HTMLElement, { count, room, isVertical }: Fillers): void {
  const zoom = zoomOf(middle);
  const perPixel = pixelsPerUnit(middle);
  const length = Math.ceil(room * perPixel - 0.01);
  const isScaled =
    perPixel % 1 !== 0 || Math.abs(boxOnScreen(middle).width / zoom - middle.offsetWidth) > 1;
  const isLaid = count > 1 && count <= MAX_LAYERS && length % count !== 0 && !isScaled;
  if (!middle.toggleAttribute("data-layers", isLaid)) return;

  const edgeOf = (index: number): number => Math.round((index * length) / count);
  const setList = (name: string, entry: (index: number) => string): void =>
    middle.style.setProperty(name, Array.from({ length: count }, (_, at) => entry(at)).join());
  const pair = (pixels: number, across: string): string => {
    const along = `${pixels / perPixel}px`;
    return isVertical ? `${across} ${along}` : `${along} ${across}`;
  };
  setList("--ink-layer-images", () => "var(--ink-filler)");
  setList("--ink-layer-places", (at) => pair(edgeOf(at), "0"));
  setList("--ink-layer-sizes", (at) => pair(edgeOf(at + 1) - edgeOf(at), "100%"));
}
