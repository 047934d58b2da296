import { pageOf } from "../../input/page.js";
import type { EntityId } from "../../store/index.js";
import { zoomOf } from "../shared/on-screen.js";
import type { Anchor } from "./anchor.js";
import { addOffset, type AnchorTarget, type ScreenPoint, type WorldPoint } from "./points.js";

export interface LayerOptions {
  readonly project: (point: WorldPoint) => ScreenPoint | null | undefined;
  readonly positionOf: (entity: EntityId) => WorldPoint | null | undefined;
  readonly overscan: number;
}

/**
 * A new order repaints the layer, which costs more than all the moves. So a moving crowd is restacked
 * less often: one frame less often for each so many labels, up to a limit.
 */
const LABELS_PER_SKIPPED_FRAME = 30;
const MAX_SKIPPED_FRAMES = 10;

/** Places the anchors of one `WorldLayer`, without React. */
export class Layer {
  readonly #anchors = new Set<Anchor>();
  readonly #frameListeners = new Set<() => void>();
  readonly #getOptions: () => LayerOptions;
  #element: HTMLElement | undefined;
  #width = 0;
  #height = 0;
  #zoom = 1;
  #ratio = 1;
  #isOrderStale = false;
  #framesToSkip = 0;
  #hasReported = false;

  constructor(getOptions: () => LayerOptions) {
    this.#getOptions = getOptions;
  }

  /** Starts to work in `element`, and returns the function that stops. */
  attach(element: HTMLElement): () => void {
    const { window } = pageOf(element);
    const measure = (): void => {
      // Without layout, as in jsdom, the window's size stands in.
      this.#width = element.clientWidth || window.innerWidth;
      this.#height = element.clientHeight || window.innerHeight;
      this.#zoom = zoomOf(element);
      this.update();
    };
    const observer = window.ResizeObserver ? new window.ResizeObserver(measure) : undefined;
    observer?.observe(element);
    this.#element = element;
    measure();
    return () => {
      observer?.disconnect();
      this.#element = undefined;
    };
  }

  /** Adds an anchor, or takes note of its new target. It is in place before the next paint. */
  put(anchor: Anchor): void {
    this.#anchors.add(anchor);
    // Later, so that the anchors of one commit are sorted once.
    if (this.#element && this.#place(anchor)) queueMicrotask(() => this.#restack());
  }

  remove(anchor: Anchor): void {
    this.#anchors.delete(anchor);
    anchor.hide();
  }

  /** Calls `listener` as soon as the layer works, and after each frame. Returns what stops that. */
  onFrame(listener: () => void): () => void {
    this.#frameListeners.add(listener);
    if (this.#element) listener();
    return () => void this.#frameListeners.delete(listener);
  }

  readonly update = (): void => {
    if (!this.#element) return;
    this.#ratio = pageOf(this.#element).window.devicePixelRatio * this.#zoom;
    let isMoving = false;
    for (const anchor of this.#anchors) if (this.#place(anchor)) isMoving = true;
    if (!isMoving || --this.#framesToSkip < 0) this.#restack();
    for (const listener of this.#frameListeners) listener();
  };

  /** Where a target is in the layer, or `undefined` if it is nowhere or off screen. */
  findOnScreen(at: AnchorTarget, offset?: Partial<WorldPoint> | null): ScreenPoint | undefined {
    const { project, positionOf, overscan } = this.#getOptions();
    try {
      const point = typeof at === "number" ? positionOf(at) : typeof at === "function" ? at() : at;
      const found = point && project(offset ? addOffset(point, offset) : point);
      if (!found) return undefined;
      const { x, y } = found;
      // NaN fails each comparison.
      const isInside =
        x >= -overscan &&
        x < this.#width + overscan &&
        y >= -overscan &&
        y < this.#height + overscan;
      return isInside ? found : undefined;
    } catch (error) {
      // Only the first, or there would be one for each anchor in each frame.
      if (!this.#hasReported) console.error("WorldLayer hides what it cannot place.", error);
      this.#hasReported = true;
      return undefined;
    }
  }

  /** Returns whether the anchor is shown at a new depth. */
  #place(anchor: Anchor): boolean {
    const { depth } = anchor;
    const point = this.findOnScreen(anchor.at, anchor.offset);
    if (point) anchor.show(point, this.#ratio);
    else anchor.hide();
    const hasNewDepth = !!point && anchor.depth !== depth;
    this.#isOrderStale ||= hasNewDepth;
    return hasNewDepth;
  }

  #restack(): void {
    if (!this.#isOrderStale) return;
    this.#isOrderStale = false;
    const shown = [...this.#anchors].filter(({ isShown }) => isShown);
    shown.sort((a, b) => b.depth - a.depth).forEach((anchor, rank) => anchor.setRank(rank));
    const skipped = Math.floor(shown.length / LABELS_PER_SKIPPED_FRAME);
    this.#framesToSkip = Math.min(skipped, MAX_SKIPPED_FRAMES);
  }
}
