import type { Action } from "../declaring/component.js";
import { kernelOf, type GameStore } from "../create-store.js";
import { OK, refuse, type Result } from "../values/result.js";
import { saveWorld } from "../saves/save.js";

/** An action log, as JSON. Its first action loads the state that the recording started from. */
export interface Recording {
  /** The actions in the order in which they ran, ticks included. */
  readonly actions: readonly Action[];
}

/** Records every action from now on, until `stop` gives the recording. */
export function startRecording(store: GameStore): { readonly stop: () => Recording } {
  const start = store.getState();
  const actions: Action[] = [{ type: "store/Load", save: saveWorld(kernelOf(store), true) }];
  let hasBegun = false;
  const unsubscribe = store.onCommit((commit) => {
    // A recording that starts inside a listener may still be told of commits that its first state
    // already includes. Those are skipped.
    hasBegun ||= commit.previousState === start;
    if (hasBegun) for (const action of commit.actions) actions.push(action);
  });
  return {
    stop() {
      unsubscribe();
      return { actions };
    },
  };
}

/**
 * Plays a recording into `store` as one transaction. The state comes out equal if the store has the
 * same definitions, hooks and platform. Leave out listeners that dispatch: what they did is recorded.
 * If an action is refused, the result is `REPLAY_DIVERGED` and the store stays as it was.
 */
export function replay(store: GameStore, { actions }: Recording): Result {
  return kernelOf(store).transaction.step("replay", (): Result => {
    for (const [index, action] of actions.entries()) {
      const result = store.dispatch(action);
      if (!result.ok)
        return refuse("REPLAY_DIVERGED", `Action ${index} was refused: ${result.message}`, {
          index,
        });
    }
    return OK;
  });
}
