import { Locomotor } from "../../game/actors/locomotor.js";
import type { Action, EntityId, Refusal, Result, WorldReader } from "../../store/index.js";
import {
  canReadNodeEnv,
  RefusalListeners,
  warnOfRefusal,
  type Registry,
} from "../../store/net-seam.js";
import type { ErrorReporter } from "../error-reporter.js";
import { isRegistered } from "../is-registered.js";
import type { Outbox } from "./outbox.js";
import { precheck } from "./precheck.js";
import { WalkRequests, type WalkWatcher } from "./walk-requests.js";

interface DispatcherOptions {
  readonly registry: Registry;
  readonly world: WorldReader;
  readonly outbox: Outbox;
  readonly getPlayer: () => EntityId | null;
  readonly report: ErrorReporter;
}

interface Dispatcher {
  readonly dispatch: <Value>(action: Action<Value>) => Promise<Result<Value>>;
  readonly onRefusal: RefusalListeners["add"];
  readonly watchWalking: (watcher: WalkWatcher) => void;
  /** Gives up on the open requests, and refuses all later ones with `cause`. */
  readonly close: (cause: Refusal) => void;
}

/** Takes a replica's actions through the precheck and the throttle on steering, to the outbox. */
export function createDispatcher(options: DispatcherOptions): Dispatcher {
  const { registry, world, outbox, getPlayer, report } = options;
  const refusals = new RefusalListeners(report);
  const requests = new WalkRequests({
    getWalker: () => (isRegistered(registry, Locomotor) ? getPlayer() : null),
    send: (action, onAnswer) => outbox.add(action, onAnswer),
  });
  let closedBy: Refusal | undefined;
  let warn: ((refusal: Refusal, action?: Action) => void) | undefined;
  if (canReadNodeEnv() && process.env.NODE_ENV !== "production") {
    warn = (refusal, action) => warnOfRefusal(world, refusal, action);
    refusals.add(({ refusal, action }) => warn?.(refusal, action));
  }

  return {
    dispatch<Value>(action: Action<Value>) {
      const refusal = closedBy ?? precheck(registry, world, action);
      const answer = new Promise<unknown>((settle) =>
        refusal ? settle(refusal) : requests.add(action, settle),
      ) as Promise<Result<Value>>;
      void answer.then((result) => refusals.report(action, result));
      return answer;
    },
    onRefusal: refusals.add,
    watchWalking: (watcher) => void (requests.watcher = watcher),
    close(cause) {
      closedBy = cause;
      warn?.(cause);
      outbox.abandon(cause);
      requests.abandon(cause);
    },
  };
}
