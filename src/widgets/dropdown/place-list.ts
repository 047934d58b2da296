import { pageOf } from "../../input/page.js";
import { boxOnScreen, zoomOf } from "../shared/on-screen.js";

const EDGE_GAP = 4;

/**
 * Sets a top-layer list against `anchor`, below it or else above, and says which. The top layer escapes the
 * transforms of a scaled HUD, so the anchor's scale is measured and applied again.
 */
export function placeList(list: HTMLElement, anchor: HTMLElement): "top" | "bottom" {
  const { document, window } = pageOf(anchor);
  const box = boxOnScreen(anchor);
  const zoom = zoomOf(list);
  const width = Number.parseFloat(window.getComputedStyle(anchor).width) || anchor.offsetWidth;
  const scale = box.width / width || 1;
  const view = window.visualViewport ?? { offsetTop: 0, height: window.innerHeight };
  const below = view.offsetTop + view.height - box.bottom - EDGE_GAP;
  const above = box.top - view.offsetTop - EDGE_GAP;

  const { style } = list;
  style.setProperty("--ink-anchor-width", `${width}px`);
  style.setProperty("--ink-room", `${Math.max(above, below) / scale}px`);
  const opensUp = list.offsetHeight * scale > below && above > below;
  const listWidth = list.offsetWidth * scale;
  const start = list.matches(":dir(rtl)") ? box.right - listWidth : box.left;
  const x = Math.max(0, Math.min(start, document.documentElement.clientWidth - listWidth));
  const y = opensUp ? box.top - list.offsetHeight * scale : box.bottom;
  style.transform = `translate(${x / zoom}px, ${y / zoom}px) scale(${scale / zoom})`;
  return opensUp ? "top" : "bottom";
}
