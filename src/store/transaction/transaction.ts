import type { Action } from "../declaring/component.js";
import { Drafts } from "./drafts.js";
import type { EntityId } from "../state/entity.js";
import type { GameEvent } from "../declaring/events.js";
import type { GameState, Ledger } from "../state/ledger.js";
import type { UnknownResult } from "../values/result.js";

const MAX_DEPTH = 100;

/** What one transaction did. */
export interface Commit {
  /** The actions that were dispatched, without those that reducers and hooks ran in turn. */
  readonly actions: readonly Action[];
  /** The entities that were spawned, changed or removed. */
  readonly changed: readonly EntityId[];
  /** The events that were raised, in order. */
  readonly events: readonly GameEvent[];
  /** The state after the transaction. Read it with `readComponent` or `readEntity`. */
  readonly state: GameState;
  /** The state before the transaction. */
  readonly previousState: GameState;
}

interface TransactionOwner {
  /** May throw, which rolls the transaction back. */
  readonly beforeCommit: () => void;
  readonly publish: (commit: Commit) => void;
}

/** Nested transactions. A step that fails is rolled back to its savepoint, and the outermost step commits. */
export class Transaction {
  readonly drafts: Drafts;
  actions: Action[] = [];
  events: GameEvent[] = [];
  #undos: (() => void)[] = [];
  readonly #steps: string[] = [];
  readonly #ledger: Ledger;
  readonly #owner: TransactionOwner;

  constructor(ledger: Ledger, owner: TransactionOwner) {
    this.drafts = new Drafts(ledger);
    this.#ledger = ledger;
    this.#owner = owner;
  }

  get isOpen(): boolean {
    return this.#steps.length > 0;
  }

  /** Registers how to undo a change outside the ledger, in case the running step is rolled back. */
  onRollBack(undo: () => void): void {
    if (this.isOpen) this.#undos.push(undo);
  }

  /**
   * Begins a part of the running step. It needs no savepoint of its own, since it cannot be refused
   * and a throw undoes the whole step. Give what this returns to `leave`.
   */
  enter(label: string): number {
    if (this.#steps.length >= MAX_DEPTH) {
      const trail = [...this.#steps.slice(-4), label].join(" > ");
      throw new RangeError(
        `Actions and hooks nest more than ${MAX_DEPTH} deep (… > ${trail}). Break the loop in which they call each other.`,
      );
    }
    this.#steps.push(label);
    return this.drafts.count;
  }

  leave(draftCount: number): void {
    this.drafts.close(draftCount);
    this.#steps.pop();
  }

  /** Runs `body`, and undoes all that it did if it throws or returns a refusal. */
  step<Outcome extends UnknownResult>(label: string, body: () => Outcome): Outcome {
    const depth = this.#steps.length;
    const draftsSavepoint = this.drafts.savepoint();
    const ledgerSavepoint = this.#ledger.savepoint();
    const actionCount = this.actions.length;
    const eventCount = this.events.length;
    const undoCount = this.#undos.length;

    let outcome: Outcome;
    let kept = false;
    this.enter(label);
    try {
      outcome = body();
      if (outcome.ok) this.drafts.close(draftsSavepoint.length);
      if (outcome.ok && depth === 0) this.#owner.beforeCommit();
      kept = outcome.ok;
    } finally {
      this.#steps.length = depth;
      if (!kept) {
        this.#ledger.rollBack(ledgerSavepoint);
        this.drafts.rollBack(draftsSavepoint);
        this.actions.length = actionCount;
        this.events.length = eventCount;
        for (const undo of this.#undos.splice(undoCount).reverse()) undo();
      }
    }
    if (kept && !this.isOpen) this.#commit();
    return outcome;
  }

  #commit(): void {
    const { actions, events } = this;
    const previousState = this.#ledger.state;
    const changed = this.#ledger.commit();
    this.actions = [];
    this.events = [];
    this.#undos = [];
    if (actions.length === 0) return;
    this.#owner.publish({ actions, changed, events, state: this.#ledger.state, previousState });
  }
}
