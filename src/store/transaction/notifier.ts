import { createStore, type StoreApi } from "zustand/vanilla";
import type { EntityId } from "../state/entity.js";
import type { EventName, GameEvent } from "../declaring/events.js";
import type { GameState } from "../state/ledger.js";
import { withReadTracking, type Watchable } from "../watching/watchable.js";
import type { WorldReader } from "../world.js";
import type { Commit } from "./transaction.js";

const MAX_CHAINED_COMMITS = 100_000;

/** Stops a subscription. */
export type Unsubscribe = () => void;

/**
 * Subscribes to a world. Listeners run after the commit, in order. They may dispatch, but cannot
 * refuse or undo. What one throws goes to the store's `onError`, and the others still run.
 */
export interface WorldObserver extends Pick<
  StoreApi<GameState>,
  "getState" | "getInitialState" | "subscribe"
> {
  /**
   * Calls `listener` when this entity is spawned, changed or removed. Other changes cost nothing.
   */
  readonly subscribeEntity: (entity: EntityId, listener: () => void) => Unsubscribe;
  /** Calls `listener` for each event of that name, or for every event with `"*"`. */
  readonly on: <Name extends EventName>(
    event: Name,
    listener: (event: GameEvent<Name>) => void,
  ) => Unsubscribe;
  /** Calls `listener` with what each transaction did. Use it to mirror the world into an engine. */
  readonly onCommit: (listener: (commit: Commit) => void) => Unsubscribe;
}

export interface Notifier {
  readonly observer: WorldObserver;
  /** Makes the world's public methods to read and listen, with dependency tracking. Call it once. */
  readonly withReadTracking: (
    reader: WorldReader,
    world: Pick<Watchable, "ledger" | "isChanging">,
  ) => WorldReader & WorldObserver;
  readonly publish: (commit: Commit) => void;
  /** Returns a callback's answer. If that is a promise, its rejection goes to `onError` and is not unhandled. */
  readonly reportRejection: <Answer>(answer: Answer) => Answer;
  /** Throws if listeners keep dispatching in answer to each other. */
  readonly assertNoListenerLoop: () => void;
}

/** Calls a listener, and reports what it throws. */
type SafeCall = (call: () => void) => void;

class Topics<Key, Message = void> {
  // Lists are replaced, never changed, so that subscribing does not disturb a round of calls.
  readonly #lists = new Map<Key, readonly { listener?: (message: Message) => void }[]>();

  subscribe(key: Key, listener: (message: Message) => void): Unsubscribe {
    const entry: { listener?: typeof listener } = { listener };
    this.#lists.set(key, [...(this.#lists.get(key) ?? []), entry]);
    return () => {
      entry.listener = undefined;
      const rest = this.#lists.get(key)?.filter((other) => other !== entry) ?? [];
      if (rest.length > 0) this.#lists.set(key, rest);
      else this.#lists.delete(key);
    };
  }

  notify(key: Key, message: Message, guard: SafeCall): void {
    this.#lists.get(key)?.forEach((entry) => guard(() => entry.listener?.(message)));
  }
}

export function createNotifier(
  getState: () => GameState,
  onError: (error: unknown) => void = (error) => console.error(error),
): Notifier {
  const published = createStore(getState);
  const entities = new Topics<EntityId>();
  const events = new Topics<string, GameEvent>();
  const commits = new Topics<null, Commit>();
  const queue: Commit[] = [];

  function reportRejection<Answer>(answer: Answer): Answer {
    if (answer instanceof Promise) answer.catch(onError);
    return answer;
  }

  const guard: SafeCall = (call) => {
    try {
      reportRejection(call());
    } catch (error) {
      onError(error);
    }
  };

  function notifyAll(commit: Commit): void {
    commits.notify(null, commit, guard);
    published.setState(commit.state, true);
    for (const id of commit.changed) entities.notify(id, undefined, guard);
    for (const event of commit.events) {
      events.notify(event.type, event, guard);
      events.notify("*", event, guard);
    }
  }

  const observer: WorldObserver = {
    getState,
    getInitialState: published.getInitialState,
    subscribe: (listener) =>
      published.subscribe((state, previous) => guard(() => listener(state, previous))),
    subscribeEntity: (entity, listener) => entities.subscribe(entity, listener),
    on: (event, listener) => events.subscribe(event, listener as (event: GameEvent) => void),
    onCommit: (listener) => commits.subscribe(null, listener),
  };

  return {
    observer,
    withReadTracking: (reader, world) => withReadTracking(reader, { ...world, observer, guard }),
    reportRejection,
    publish(commit) {
      // A commit that a listener makes is queued, so that all listeners hear commits in the same order.
      if (queue.push(commit) > 1) return;
      try {
        for (const next of queue) notifyAll(next);
      } finally {
        queue.length = 0;
      }
    },
    assertNoListenerLoop() {
      if (queue.length <= MAX_CHAINED_COMMITS) return;
      throw new RangeError(
        `Listeners answered one change with over ${MAX_CHAINED_COMMITS} more. Break the loop in which they dispatch.`,
      );
    },
  };
}
