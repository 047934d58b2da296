import type { State } from "../state/ledger.js";
import { DependencyIndex } from "../state/dependency-index.js";
import { hasNoReads, noReads, type Reads } from "../state/reads.js";
import type { Unsubscribe } from "../transaction/notifier.js";
import type { Commit } from "../transaction/transaction.js";
import { detectUntrackedReads, type Watchable } from "./watchable.js";

/** What a function has read, or `undefined` if that is unknown and any commit may affect it. */
export type Dependencies = Reads | undefined;

interface Subscriber {
  readonly reads: Reads;
  readonly onChange: () => void;
}

/**
 * Dependency tracking for one world: each commit notifies the subscribers whose reads it changed.
 */
export class DependencyTracker {
  readonly #world: Watchable;
  readonly #all = new Set<Subscriber>();
  readonly #withUnknownDependencies = new Set<Subscriber>();
  readonly #index: DependencyIndex<Subscriber>;
  #unsubscribe: Unsubscribe | undefined;

  constructor(world: Watchable) {
    this.#world = world;
    this.#index = new DependencyIndex(world.ledger);
  }

  /** Runs `read`, and gives what it has read of this world. */
  record(read: () => void): Dependencies {
    const { ledger, isChanging } = this.#world;
    const { value: hasUntrackedReads, reads } = ledger.readTracker.track(() =>
      detectUntrackedReads(ledger, read),
    );
    return hasUntrackedReads || hasNoReads(reads) || isChanging?.() ? undefined : reads;
  }

  /** Calls `onChange` after each commit that changes something in `reads`. */
  add(reads: Dependencies, onChange: () => void): Unsubscribe {
    const subscriber = { reads: reads ?? noReads(), onChange };
    this.#all.add(subscriber);
    if (reads) this.#index.add(subscriber);
    else this.#withUnknownDependencies.add(subscriber);
    this.#unsubscribe ??= this.#world.observer.onCommit((commit) => this.#onCommit(commit));
    return () => {
      this.#all.delete(subscriber);
      this.#index.delete(subscriber);
      this.#withUnknownDependencies.delete(subscriber);
      if (this.#all.size > 0) return;
      this.#unsubscribe?.();
      this.#unsubscribe = undefined;
    };
  }

  #onCommit({ changed, state, previousState }: Commit): void {
    if (state === previousState) return;
    const [before, after] = [previousState, state] as [State, State];
    const affected = this.#index.affectedBy({ before, after, changed });
    const toNotify = [...this.#withUnknownDependencies, ...affected];
    for (const subscriber of toNotify)
      if (this.#all.has(subscriber)) this.#world.guard(subscriber.onChange);
  }
}

/** The world's tracker. It is made on first use, so a game without React does not bundle it. */
export function trackerOf(world: Watchable & { tracker?: DependencyTracker }): DependencyTracker {
  return (world.tracker ??= new DependencyTracker(world));
}
