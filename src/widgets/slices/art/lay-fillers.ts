import { pageOf } from "../../../input/page.js";
import { boxOnScreen, zoomOf } from "../../shared/on-screen.js";

const MAX_LAYERS = 100;

interface FillerRow {
  readonly count: number;
  /** The length between the caps, in CSS pixels. */
  readonly room: number;
  readonly isVertical: boolean;
}

/**
 * WebKit's `devicePixelRatio` ignores the page's zoom. So this measures a very thin outline, which
 * the browser widens to one device pixel.
 */
function devicePixelsPerCssPixel(element: HTMLElement): number {
  element.style.outline = "0.05px solid";
  const { outlineWidth } = pageOf(element).window.getComputedStyle(element);
  element.style.outline = "";
  return Math.round(100 / Number.parseFloat(outlineWidth)) / 100;
}

/**
 * WebKit rounds a repeated tile to whole device pixels, and so cuts the last one. This gives each filler
 * a background layer of its own, a whole number of pixels long. Under a transform or a fractional zoom
 * the layers would show seams, so there the tile goes on repeating.
 */
export function layFillers(middle: HTMLElement, { count, room, isVertical }: FillerRow): void {
  const zoom = zoomOf(middle);
  const pixelRatio = devicePixelsPerCssPixel(middle);
  const length = Math.ceil(room * pixelRatio - 0.01);
  const isScaled =
    pixelRatio % 1 !== 0 || Math.abs(boxOnScreen(middle).width / zoom - middle.offsetWidth) > 1;
  const needsLayers = count > 1 && count <= MAX_LAYERS && length % count !== 0 && !isScaled;
  if (!middle.toggleAttribute("data-layers", needsLayers)) return;

  const edgeOf = (index: number): number => Math.round((index * length) / count);
  const setList = (name: string, entry: (index: number) => string): void =>
    middle.style.setProperty(name, Array.from({ length: count }, (_, at) => entry(at)).join());
  const pair = (pixels: number, across: string): string => {
    const along = `${pixels / pixelRatio}px`;
    return isVertical ? `${across} ${along}` : `${along} ${across}`;
  };
  setList("--ink-layer-images", () => "var(--ink-filler)");
  setList("--ink-layer-places", (at) => pair(edgeOf(at), "0"));
  setList("--ink-layer-sizes", (at) => pair(edgeOf(at + 1) - edgeOf(at), "100%"));
}
