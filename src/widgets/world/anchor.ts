import type { AnchorTarget, ScreenPoint, WorldPoint } from "./points.js";

/** How many frames a label must stand still to be at rest. */
const FRAMES_TO_REST = 30;

/** The element of one anchor. It remembers what it wrote, and writes only what differs. */
export class Anchor {
  at: AnchorTarget;
  offset: Partial<WorldPoint> | null | undefined;
  isShown = false;
  /** NaN while it is hidden. */
  depth = NaN;
  #x = NaN;
  #y = NaN;
  #rank = NaN;
  #framesToRest = 0;
  readonly #style: CSSStyleDeclaration;

  constructor(element: HTMLElement) {
    this.#style = element.style;
  }

  /** `ratio` is the number of device pixels in one of the layer's. Text between two is blurred. */
  show(point: ScreenPoint, ratio: number): void {
    const x = Math.round(point.x * ratio) / ratio;
    const y = Math.round(point.y * ratio) / ratio;
    this.depth = Number.isFinite(point.depth) ? (point.depth as number) : -point.y;
    if (x !== this.#x || y !== this.#y) {
      // A compositor layer moves without a repaint. At rest it is given up: it takes memory, and
      // its text is blurred under a scaled ancestor.
      if (this.isShown && this.#framesToRest === 0) this.#style.willChange = "transform";
      if (this.isShown) this.#framesToRest = FRAMES_TO_REST;
      this.#style.transform = `translate(${x}px, ${y}px)`;
      this.#x = x;
      this.#y = y;
    } else if (this.#framesToRest > 0 && --this.#framesToRest === 0) this.#style.willChange = "";
    if (!this.isShown) this.#style.display = "";
    this.isShown = true;
  }

  hide(): void {
    if (this.isShown) this.#style.display = "none";
    this.isShown = false;
    this.depth = NaN;
  }

  setRank(rank: number): void {
    if (rank !== this.#rank) this.#style.zIndex = String(rank);
    this.#rank = rank;
  }
}
