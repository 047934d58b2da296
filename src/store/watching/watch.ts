import type { State } from "../state/ledger.js";
import { concernedBy, isEmpty, noReads, Watchers, type Reads } from "../state/reads.js";
import type { Unsubscribe } from "../transaction/notifier.js";
import type { Commit } from "../transaction/transaction.js";
import { strays, type Watchable } from "./watchable.js";

/** What a function has read. `undefined` where that is not known, so that any commit concerns it. */
export type KnownReads = Reads | undefined;

interface Watcher {
  readonly reads: Reads;
  readonly wake: () => void;
}

/** Wakes, after each commit of one world, those whose reads it has changed. */
export class Watch {
  readonly #world: Watchable;
  readonly #all = new Set<Watcher>();
  readonly #ofEverything = new Set<Watcher>();
  readonly #watchers: Watchers<Watcher>;
  #stop: Unsubscribe | undefined;

  constructor(world: Watchable) {
    this.#world = world;
    this.#watchers = new Watchers(world.ledger.index);
  }

  /** Runs `read`, and gives what it has read of this world. */
  record(read: () => void): KnownReads {
    const { ledger, isChanging } = this.#world;
    const { value: hasStrayed, reads } = ledger.recorder.record(() => strays(ledger, read));
    return hasStrayed || isEmpty(reads) || isChanging?.() ? undefined : reads;
  }

  /** Calls `wake` after each commit that concerns `reads`. */
  add(reads: KnownReads, wake: () => void): Unsubscribe {
    const watcher = { reads: reads ?? noReads(), wake };
    this.#all.add(watcher);
    if (reads) this.#watchers.add(watcher);
    else this.#ofEverything.add(watcher);
    this.#stop ??= this.#world.observer.onCommit((commit) => this.#hear(commit));
    return () => {
      this.#all.delete(watcher);
      this.#watchers.delete(watcher);
      this.#ofEverything.delete(watcher);
      if (this.#all.size > 0) return;
      this.#stop?.();
      this.#stop = undefined;
    };
  }

  #hear({ changed, state, previousState }: Commit): void {
    if (state === previousState) return;
    const [before, after] = [previousState, state] as [State, State];
    const concerned = concernedBy(this.#watchers, { before, after, changed });
    const due = [...this.#ofEverything, ...concerned];
    for (const watcher of due) if (this.#all.has(watcher)) this.#world.guard(watcher.wake);
  }
}

/** The one watch of a world. It is made on first use, so a game without one does not bundle it. */
export function watchOf(world: Watchable & { watch?: Watch }): Watch {
  return (world.watch ??= new Watch(world));
}
