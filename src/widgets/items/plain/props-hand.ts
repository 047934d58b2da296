import { isUsable } from "../../../input/focus/tree.js";
import type { Refusal } from "../../../store/index.js";
import { refuse, refusalIn, runHandler } from "../../shared/run-handler.js";
import { Hand, type Portion } from "../hand/hand.js";
import {
  OptimisticUpdates,
  predictedAt,
  type OptimisticUpdate,
} from "../hand/optimistic-updates.js";
import { slotKey, type SlotAddress, type Stack } from "../hand/slots.js";
import {
  checkUnlocked,
  contentOf,
  planMove,
  remainderOf,
  roomIn,
  slotTaken,
  type Content,
  type MovePlan,
} from "./plan-move.js";
import type { GridItem, ItemGridOptions, GridPlace } from "./types.js";

/** The props of a mounted grid, with its group's options filled in. */
export interface MountedGrid extends ItemGridOptions<GridItem> {
  readonly label: string;
  readonly items: ArrayLike<GridItem | null | undefined>;
  readonly hotkeys?: boolean;
}

/** What the player sees and hears of a handler's work. */
interface Effects {
  readonly changes?: readonly (readonly [GridPlace, Content | null])[];
  readonly announcement?: string;
}

export const placeOf = ({ holder, slot }: SlotAddress): GridPlace => ({
  grid: holder as string,
  slot: slot as number,
});

const keyOf = ({ grid, slot }: GridPlace): string => slotKey({ holder: grid, slot });

const isPromise = (value: unknown): boolean =>
  typeof (value as Partial<Promise<unknown>> | null | undefined)?.then === "function";

/** The hand of grids that get their items as props. Its moves are calls to the game's handlers. */
export class PropsHand extends Hand {
  readonly updates = new OptimisticUpdates<OptimisticUpdate<Content>>();
  readonly #grids = new Map<string, () => MountedGrid>();
  /** Calls `run` once React has committed the state that the game has set so far. */
  readonly #afterCommit: (run: () => void) => void;

  constructor(afterCommit: (run: () => void) => void) {
    super();
    this.#afterCommit = afterCommit;
    this.updates.subscribe(() => this.onChange?.());
  }

  /** Registers a mounted grid, until the returned function is called. */
  addGrid(id: string, getGrid: () => MountedGrid): () => void {
    if (this.#grids.has(id))
      throw new Error(`Two ItemGrids in one group have the id "${id}". Give each its own.`);
    this.#grids.set(id, getGrid);
    return () => void this.#grids.delete(id);
  }

  stackAt(element: HTMLElement): Stack | null {
    const content = this.slots.has(element) ? this.#contentIn(element) : null;
    return content && { ...content, id: content.item.id, name: content.item.name };
  }

  protected checkPickUp({ element }: Portion): Refusal | undefined {
    return checkUnlocked(this.#contentIn(element)!);
  }

  mayStayHeld(portion: Portion): boolean {
    return !this.checkPickUp(portion);
  }

  wouldMoveTo(portion: Portion, target: HTMLElement): boolean {
    try {
      return !("ok" in this.#plan(portion, target));
    } catch {
      return false; // `canMove` threw. The move itself reports that, once and not for each slot.
    }
  }

  moveTo(portion: Portion, target: HTMLElement): void {
    void this.perform(portion, (show) => {
      const plan = this.#plan(portion, target);
      if ("ok" in plan) return plan;
      const [from, to] = [this.#placeOf(portion.element), this.#placeOf(target)];
      const { item } = this.#contentIn(portion.element)!;
      const { place, slot } = this.optionsAt(target).strings;
      const where = place({ holder: this.#gridAt(to).label, slot: slot({ slot: to.slot }) });
      const { count } = plan;
      show({
        changes: [
          [from, plan.source],
          [to, plan.target],
        ],
        announcement: this.describe(portion, { kind: "moved", count, to: where }),
      });
      return this.#gridAt(from).onMove!({ item, from, to, count });
    });
  }

  protected canSend(element: HTMLElement): boolean {
    return this.#slotsToSendTo(element).length > 0;
  }

  /** Prefers a stack that is known to have room for all, then an empty slot, then any like stack. */
  send(portion: Portion): void {
    const source = this.#contentIn(portion.element)!;
    const rank = (element: HTMLElement): number => {
      const target = this.#contentIn(element);
      if (!target) return 1;
      const room = roomIn(target, source);
      return room === 0 ? Infinity : room >= this.countOf(portion) && room < Infinity ? 0 : 2;
    };
    const candidates = this.#slotsToSendTo(portion.element).flatMap((slots) =>
      slots.filter((slot) => rank(slot) < Infinity).sort((a, b) => rank(a) - rank(b)),
    );
    // If the game accepts none of them, trying the first one shows its reason.
    const target = candidates.find((slot) => this.wouldMoveTo(portion, slot)) ?? candidates[0];
    if (target) this.moveTo(portion, target);
    else void this.perform(portion, () => refuse("FULL", "There is no room for that."));
  }

  protected dropOnGround(portion: Portion): Promise<void> {
    return this.perform(portion, (show) => {
      const [from, source] = [this.#placeOf(portion.element), this.#contentIn(portion.element)!];
      const lock = checkUnlocked(source);
      if (lock) return lock;
      const count = this.countOf(portion);
      show({
        changes: [[from, remainderOf(source, count)]],
        announcement: this.describe(portion, { kind: "dropped" }),
      });
      return this.#gridAt(from).onDrop!({ item: source.item, from, count });
    });
  }

  /** Empties the hand and calls a handler. While its promise is pending, its changes are shown. */
  async perform(
    { element }: Portion,
    handler: (show: (effects: Effects) => void) => unknown,
  ): Promise<void> {
    let effects: Effects = {};
    let update: OptimisticUpdate<Content> | undefined;
    this.state.setState({ held: null, notice: null });

    const result = await runHandler(() => {
      const answer = handler((given) => (effects = given));
      const slots = new Map(effects.changes?.map(([place, each]) => [keyOf(place), each]));
      // A move that is answered at once must still replace what was predicted for its slots.
      const isPredicted = (key: string): boolean =>
        predictedAt(this.updates.all, key) !== undefined;
      if (slots.size > 0 && (isPromise(answer) || [...slots.keys()].some(isPredicted))) {
        update = { slots };
        this.updates.add(update);
      }
      return answer;
    });
    const message = result.ok ? effects.announcement : result;
    if (message) this.notify(message, element);
    const settle = (): void => update && this.updates.settle(update, result);
    // A game sets its state just before its promise resolves, and React renders that later. Without
    // this wait, the item would jump back for a frame.
    if (update && result.ok) this.#afterCommit(settle);
    else settle();
  }

  /** What is in a slot, with optimistic updates applied. */
  contentAt(place: GridPlace, items = this.#grids.get(place.grid)?.().items): Content | null {
    const predicted = predictedAt(this.updates.all, keyOf(place));
    return predicted === undefined ? contentOf(items?.[place.slot]) : predicted;
  }

  #plan(portion: Portion, element: HTMLElement): MovePlan | Refusal {
    const [source, target] = [this.#contentIn(portion.element)!, this.#contentIn(element)];
    const plan = checkUnlocked(source) ?? planMove(source, target, this.countOf(portion));
    if ("ok" in plan) return plan;
    const [from, to] = [this.#placeOf(portion.element), this.#placeOf(element)];
    const moves = [{ item: source.item, from, to, count: plan.count }];
    if (plan.isSwap && !this.#gridAt(to).onMove) return slotTaken();
    if (plan.isSwap) moves.push({ item: target!.item, from: to, to: from, count: target!.count });
    // Each of the two grids may have a rule of its own.
    for (const canMove of new Set([from, to].map((place) => this.#gridAt(place).canMove)))
      for (const answer of canMove ? moves.map((move) => canMove(move)) : []) {
        const refused = answer
          ? refusalIn(answer)
          : refuse("NOT_ACCEPTED", "That does not go in there.");
        if (refused) return refused;
      }
    return plan;
  }

  /** The slots of each other grid that is shown. A chest, which mounts last, comes before a hotbar. */
  #slotsToSendTo(source: HTMLElement): HTMLElement[][] {
    const byGrid = new Map(
      [...this.#grids.keys()].reverse().map((id) => [id, [] as HTMLElement[]]),
    );
    for (const [element, slot] of this.slots)
      if (!slot.getOptions().isFixed) byGrid.get(placeOf(slot).grid)?.push(element);
    byGrid.delete(this.#placeOf(source).grid);
    const isHotbar = ([first]: HTMLElement[]): number =>
      Number(!!this.#gridAt(this.#placeOf(first!)).hotkeys);
    return [...byGrid.values()]
      .filter(([first]) => first && isUsable(first) && !first.closest("[hidden]"))
      .sort((a, b) => isHotbar(a) - isHotbar(b));
  }

  #placeOf(element: HTMLElement): GridPlace {
    return placeOf(this.slots.get(element)!);
  }

  #gridAt({ grid }: GridPlace): MountedGrid {
    return this.#grids.get(grid)!();
  }

  #contentIn(element: HTMLElement): Content | null {
    return this.contentAt(this.#placeOf(element));
  }
}
