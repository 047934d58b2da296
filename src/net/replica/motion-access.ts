import type { ErrorReporter } from "../error-reporter.js";
import type { Locate } from "../movement.js";
import type { WalkWatcher } from "./walk-requests.js";

export const MOTION_ACCESS = /* @__PURE__ */ Symbol("motion access");

/** What `createMotion` needs of a replica beyond its public methods. */
export interface MotionAccess {
  readonly locate: Locate;
  readonly report: ErrorReporter;
  /** The host's timestamp of the latest update, if the host sends any. */
  readonly getStamp: () => number | undefined;
  readonly watchWalking: (watcher: WalkWatcher) => void;
}

/** Gives `undefined` for a world that is not a replica. */
export const motionAccessTo = (world: object): MotionAccess | undefined =>
  (world as { [MOTION_ACCESS]?: MotionAccess })[MOTION_ACCESS];
