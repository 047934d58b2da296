import { refuse, type Autosave, type GameStore } from "../../../store/index.js";
import { isRefusal } from "../../../store/values/result.js";
import type { CatchErrors, ErrorReporter } from "../../error-reporter.js";
import { withTimeout } from "../../timers.js";
import type { Feed } from "../feed/feed.js";
import { serializeResult, type Reply } from "../session.js";
import { assertNoDurableAction, GroupCommit } from "./group-commit.js";
import { remoteActionsOf } from "./remote-actions.js";
import type { IncomingRequest } from "./request-queue.js";
import { serveRequest, type Requester } from "./serve-request.js";

export type RequestHandler = (requester: Requester, request: IncomingRequest) => Reply;

interface RequestHandlerOptions {
  readonly store: GameStore;
  readonly feed: Feed;
  readonly autosave: Pick<Autosave, "save"> | undefined;
  readonly saveTimeoutMs: number;
  readonly catchErrors: CatchErrors;
  readonly onError: ErrorReporter;
}

/** Makes the function that runs a request as one transaction, and waits for the save of a durable one. */
export function createRequestHandler(options: RequestHandlerOptions): RequestHandler {
  const { store, feed, autosave, saveTimeoutMs, catchErrors, onError } = options;
  const { context } = feed;
  if (!autosave) assertNoDurableAction(context.store.registry);
  const groupCommit = autosave && new GroupCommit(autosave, onError);
  const actions = remoteActionsOf(context.store.registry);

  return (requester, { body }) => {
    if (!body) return serializeResult(refuse("RATE_LIMITED", "Too many requests. Slow down."));
    const { epoch } = feed;
    if (body.epoch !== undefined && body.epoch !== epoch)
      return serializeResult(
        refuse("DISCONNECTED", "The world was replaced before that arrived.", {
          kind: "worldReplaced",
        }),
      );

    // The batch undoes an action whose result cannot be serialized.
    const result = catchErrors(() =>
      store.batch(() =>
        serializeResult(serveRequest({ context, actions }, requester, body.action)),
      ),
    );
    if (isRefusal(result)) return serializeResult(result);
    const isDurable =
      result.ok && actions.get((body.action as { type: string }).type)!.spec.durable;
    if (!isDurable || !groupCommit) return result;

    // After a load, the save may be of a world without the change.
    return withTimeout(saveTimeoutMs, groupCommit.save(), () => false).then((isSaved) =>
      isSaved && feed.epoch === epoch
        ? result
        : serializeResult(
            refuse("OUTCOME_UNKNOWN", "That was done, but may not have been saved.", {
              kind: "unsaved",
            }),
          ),
    );
  };
}
