import { createStore } from "zustand/vanilla";
import { holdersOf } from "../../../game/actors/carrying.js";
import { itemsInSlot } from "../../../game/items/inventory-item.js";
import { Inventory } from "../../../game/items/inventory.js";
import {
  planDrop,
  planMove,
  type Move,
  type MovePlan,
  type MoveStep,
} from "../../../game/items/moves.js";
import { checkMovable } from "../../../game/items/holders.js";
import { countOf, type Slot } from "../../../game/items/locations.js";
import { UseableTargetedItem } from "../../../game/items/useable-targeted-item.js";
import { planEquip } from "../../../game/items/wearing.js";
import type { GameSource } from "../../../react/game-context.js";
import type { Action, EntityId, Refusal, Result } from "../../../store/index.js";
import { tryDispatch } from "../../shared/try-dispatch.js";
import { namePartsOf, type NameParts, type SlotAddress } from "./content.js";
import {
  updatesAfterAnswer,
  optimisticWorld,
  createOptimisticUpdate,
  type OptimisticUpdate,
} from "./optimistic-update.js";
import { checkLocks, checkUse, type MoveContext } from "./locks.js";
import { wouldMove } from "./rules.js";

/** A point in the viewport, and the element there. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly element: Element;
}

/** Asks the game what an item would be used on. `at` is absent when a key or a pad is used. */
export type FindTarget = (use: { item: EntityId; at?: Spot }) => EntityId | null | undefined;

/** An item or a part of a stack, and the element of the slot that it is in. */
export interface Portion {
  readonly item: EntityId;
  /** Absent for the whole stack. */
  readonly count?: number;
  readonly element: HTMLElement;
}

/** What is picked up. The item stays in its slot until it is put down. */
export interface Held extends Portion {
  readonly by: "mouse" | "touch" | "keys";
  readonly at?: Spot;
  /** A CSS selector for the scene, if the game has given one. */
  readonly scene?: string;
}

/** What the player did with an item, for a screen reader to say. */
export interface Announcement extends NameParts {
  readonly kind: "took" | "moved" | "dropped" | "returned";
  readonly count: number;
  readonly to?: { readonly holder?: NameParts; readonly slot?: Slot };
}

/** The latest message for the player, and the widget that presents it. */
export interface Notice {
  readonly message: Announcement | Refusal;
  readonly widget: Element;
}

export interface HandState {
  readonly held: Held | null;
  /** The moves that the host has not answered yet, oldest first. */
  readonly optimisticUpdates: readonly OptimisticUpdate[];
  readonly notice: Notice | null;
}

/** Given for an action that moves an item. Any other action uses the item. */
interface MoveDetails {
  /** Said if the action succeeds. */
  readonly announcement?: Announcement;
  /** Predicts the steps of the action, for its optimistic update. */
  readonly plan?: () => MovePlan;
  /** Where the item goes, for a move that may swap. */
  readonly to?: Move["to"];
}

export const EMPTY_HAND: HandState = { held: null, optimisticUpdates: [], notice: null };

/**
 * One player's drag-and-drop state: the held item, the optimistic updates and the latest notice.
 * All of that player's slots share one hand. Nothing in it is part of the world's state.
 */
export class Hand {
  readonly state = createStore<HandState>(() => EMPTY_HAND);
  /** The slots on the screen. */
  readonly slots = new Map<HTMLElement, SlotAddress>();
  /** Called when a slot mounts. It is set only while an item is held. */
  onNewSlot: (() => void) | undefined;
  readonly #widgets = new Set<Element>();
  readonly targetFinders = new Set<FindTarget>();
  readonly source: GameSource;
  readonly player: EntityId;

  constructor(source: GameSource, player: EntityId) {
    this.source = source;
    this.player = player;
  }

  get held(): Held | null {
    return this.state.getState().held;
  }

  get context(): MoveContext {
    const { source, player } = this;
    const world = optimisticWorld(source, this.state.getState().optimisticUpdates);
    return { world, player, isRemote: !!source.connection };
  }

  /** Registers a mounted slot, until the returned function is called. */
  addSlot(element: HTMLElement, address: SlotAddress): () => void {
    this.slots.set(element, address);
    this.onNewSlot?.();
    return () => {
      if (this.held?.element === element) this.putBack();
      this.slots.delete(element);
    };
  }

  /**
   * Registers a widget that can present notices. When it unmounts, another widget takes over its
   * notice.
   */
  addWidget(widget: Element): () => void {
    this.#widgets.add(widget);
    return () => {
      this.#widgets.delete(widget);
      const { notice } = this.state.getState();
      if (notice?.widget === widget) this.notify(notice.message, widget);
    };
  }

  pickUp(held: Held): void {
    const { context } = this;
    const refusal = checkMovable(context.world, held.item) ?? checkLocks(context, held.item);
    if (refusal) return this.notify(refusal, held.element);
    this.state.setState({ held });
    this.notify(this.#announcement("took", held), held.element);
  }

  putBack(): void {
    const { held } = this;
    if (!held) return;
    this.state.setState({ held: null });
    if (this.source.exists(held.item))
      this.notify(this.#announcement("returned", held), held.element);
  }

  move(portion: Portion, to: Move["to"]): Promise<Result> {
    const { context, player } = this;
    const move = { item: portion.item, to, ...this.partialCount(portion) };
    const holder = to.holder === player ? undefined : namePartsOf(context.world, to.holder);
    return this.perform(portion, Inventory.MoveItem({ entity: player, ...move }), {
      announcement: { ...this.#announcement("moved", portion), to: { holder, slot: to.slot } },
      plan: () => planMove(context.world, move, { doer: player, maySwap: true }),
      to,
    });
  }

  /** Puts an item on. What is worn there swaps with it, or else goes to a pocket or the ground. */
  equip(portion: Portion, slot: Slot): Promise<Result> {
    const { context, player } = this;
    const { item } = portion;
    const to = { holder: player, slot };
    const isWhole = this.partialCount(portion).count === undefined;
    const isReplacing = isWhole && itemsInSlot(context.world, player, slot).length > 0;
    if (!isReplacing || wouldMove(context, { item, to })) return this.move(portion, to);
    return this.perform(portion, Inventory.Equip({ entity: player, item }), {
      announcement: { ...this.#announcement("moved", portion), to: { slot } },
      plan: () => planEquip(context.world, item, { wearer: player, doer: player }),
    });
  }

  drop(portion: Portion): Promise<Result> {
    const { world, player } = this.context;
    const part = { item: portion.item, ...this.partialCount(portion) };
    const holders = holdersOf(world, part.item);
    const origin = holders.includes(player) ? {} : { from: holders[0] };
    return this.perform(portion, Inventory.DropItem({ entity: player, ...part, ...origin }), {
      announcement: this.#announcement("dropped", portion),
      plan: () => planDrop(world, player, part),
    });
  }

  applyTo(portion: Portion, target: EntityId): Promise<Result> {
    const use = { entity: portion.item, target, doer: this.player };
    return this.perform(portion, UseableTargetedItem.StartUsingItem(use));
  }

  /** Uses a targeted item on the game's target under the pointer. Other items give `undefined`. */
  applyAt(
    held: Held,
    { at, isClick }: { at: Spot; isClick: boolean },
  ): "applied" | "kept" | undefined {
    if (!this.context.world.get(held.item, UseableTargetedItem)) return undefined;
    const target = this.findTarget(held.item, at);
    if (target !== undefined) void this.applyTo(held, target);
    if (target !== undefined) return "applied";
    // The item stays held: the player may be walking to a target, or the game may pick one itself.
    return isClick || this.targetFinders.size === 0 ? "kept" : undefined;
  }

  findTarget(item: EntityId, at?: Spot): EntityId | undefined {
    for (const find of this.targetFinders) {
      const target = find({ item, at });
      if (typeof target === "number") return target;
    }
    return undefined;
  }

  /** Empties the hand and dispatches. A replica shows an optimistic update until the host answers. */
  async perform(
    { item, element }: Portion,
    action: Action<unknown>,
    { announcement, plan, to }: MoveDetails = {},
  ): Promise<Result> {
    const { source, state, context } = this;
    let steps: readonly MoveStep[] = [];
    let update: OptimisticUpdate | undefined;
    state.setState({ held: null, notice: null });

    const result = await tryDispatch(() => {
      const lock =
        checkLocks(context, item, to) ??
        (plan ? undefined : checkUse(context.world, this.player, item));
      if (lock) return lock;
      const planned = plan?.();
      if (Array.isArray(planned)) steps = planned;
      if (steps.length > 0 && source.connection?.getState().status === "connected") {
        const earlier = state.getState().optimisticUpdates;
        update = createOptimisticUpdate(source, steps, { earlier, viewer: this.player });
        state.setState({ optimisticUpdates: [...earlier, update] });
      }
      return source.dispatch(action as Action);
    });
    if (update)
      state.setState({
        optimisticUpdates: updatesAfterAnswer(state.getState().optimisticUpdates, update, result),
      });
    // The target may have had room for only a part of the stack. A step with no count moves all of it.
    const movedCount = steps.reduce((sum, { count = NaN }) => sum + count, 0);
    if (!result.ok) this.notify(result, element);
    else if (announcement)
      this.notify({ ...announcement, count: movedCount || announcement.count }, element);
    return result;
  }

  /** Presents a message in the widget that contains `near`, or else in the first widget. */
  notify(message: Notice["message"], near: Element): void {
    const widgets = [...this.#widgets];
    const widget = widgets.find((each) => each.contains(near)) ?? widgets[0];
    this.state.setState({ notice: widget ? { message, widget } : null });
  }

  /**
   * The count, if it is less than the whole stack. Other players may have taken from the stack
   * meanwhile.
   */
  partialCount({ item, count = Infinity }: Portion): { count?: number } {
    return count < countOf(this.context.world, item) ? { count } : {};
  }

  #announcement(kind: Announcement["kind"], portion: Portion): Announcement {
    const { world } = this.context;
    const { count = countOf(world, portion.item) } = this.partialCount(portion);
    return { kind, ...namePartsOf(world, portion.item), count };
  }
}
