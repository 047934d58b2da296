import { holdersOf } from "../../../game/actors/carrying.js";
import { checkWithinReach } from "../../../game/actors/remote-checks.js";
import { checkMovable } from "../../../game/items/holders.js";
import { itemsInSlot } from "../../../game/items/inventory-item.js";
import { Inventory } from "../../../game/items/inventory.js";
import { countOf, type Slot } from "../../../game/items/locations.js";
import { planDrop, planMove, type Move, type MovePlan } from "../../../game/items/moves.js";
import { UseableTargetedItem } from "../../../game/items/useable-targeted-item.js";
import { planEquip } from "../../../game/items/wearing.js";
import type { GameSource } from "../../../react/game-context.js";
import {
  createComputed,
  refuse,
  type Action,
  type EntityId,
  type Refusal,
  type Result,
} from "../../../store/react-seam.js";
import { runHandler } from "../../shared/run-handler.js";
import { Hand, type Held, type Portion, type ViewportSpot } from "../hand/hand.js";
import { OptimisticUpdates } from "../hand/optimistic-updates.js";
import type { Stack } from "../hand/slots.js";
import { namePartsOf, type HolderSlot } from "./content.js";
import { checkLocks, checkTakeAny, checkUse, type MoveContext } from "./locks.js";
import { isTemporaryId, optimisticWorld, predictMove, type PredictedMove } from "./predict-move.js";
import { quickMoveTarget, wouldMove } from "./rules.js";

/** Asks the game what an item would be used on. `at` is absent when a key or a pad is used. */
export type FindTarget = (use: {
  item: EntityId;
  at?: ViewportSpot;
}) => EntityId | null | undefined;

export type EntityPortion = Portion<EntityId>;

/** Given for an action that moves an item. Any other action uses the item. */
interface MoveDetails {
  /** Predicts the steps of the action, for its optimistic update. */
  readonly plan: () => MovePlan;
  /** Where the item goes. Absent for the ground. */
  readonly to?: Move["to"];
  /** Whether what is in that slot would go where the item was. */
  readonly maySwap?: boolean;
}

/** The hand of a player in a store or on a replica. Its moves are actions. */
export class StoreHand extends Hand {
  readonly updates = new OptimisticUpdates<PredictedMove>();
  readonly targetFinders = new Set<FindTarget>();
  readonly source: GameSource;
  readonly player: EntityId;
  /** On a store, a game may show a chest that the player has not opened. Its items are never at hand. */
  #wasAtHand = false;
  #lastUpdateAt = Date.now();

  constructor(source: GameSource, player: EntityId) {
    super();
    this.source = source;
    this.player = player;
    // The held item may be in its slot only optimistically. A refusal undoes that, and not the world.
    this.updates.subscribe(() => this.onChange?.());
    // After a disconnect an answer may take minutes, so the optimistic updates are rolled back.
    // The listener is never removed, because the hand lives as long as the replica.
    source.connection?.subscribe(() => {
      if (source.connection?.getState().status === "connected") return;
      this.putBack();
      this.closeMenu();
      this.updates.clear();
    });
    if (source.connection) source.onCommit(() => void (this.#lastUpdateAt = Date.now()));
  }

  /** The world's time. A replica's own clock stands still between updates, which are rare in a quiet world. */
  estimateTime(): number {
    const { connection, getTime } = this.source;
    return getTime() + (connection ? (Date.now() - this.#lastUpdateAt) / 1000 : 0);
  }

  get context(): MoveContext {
    const { source, player } = this;
    const world = optimisticWorld(source, this.updates.all);
    return { world, player, isRemote: !!source.connection };
  }

  stackAt(element: HTMLElement): Stack | null {
    const { world } = this.context;
    const address = this.#addressOf(element);
    const [id] = address ? itemsInSlot(world, address.holder, address.slot) : [];
    if (id === undefined) return null;
    const name = this.optionsAt(element).strings.name(namePartsOf(world, id));
    return { id, name, count: countOf(world, id), isTemporary: isTemporaryId(id) };
  }

  protected checkPickUp({ item }: EntityPortion): Refusal | undefined {
    const { context } = this;
    this.#wasAtHand = !checkWithinReach(context.world, this.player, item);
    return checkMovable(context.world, item) ?? checkLocks(context, item);
  }

  mayStayHeld({ item }: EntityPortion): boolean {
    const { world, player } = this.context;
    if (checkMovable(world, item) || checkTakeAny(world, player, item)) return false;
    return !this.#wasAtHand || !checkWithinReach(world, player, item);
  }

  override track(read: () => boolean, listener: (result: boolean) => void): () => void {
    const computed = createComputed(this.source, read);
    const report = (): void => listener(computed.get());
    const stop = computed.subscribe(report);
    report();
    return stop;
  }

  wouldMoveTo(portion: EntityPortion, target: HTMLElement): boolean {
    return wouldMove(this.context, { ...this.#partOf(portion), to: this.#addressOf(target)! });
  }

  moveTo(portion: EntityPortion, target: HTMLElement): void {
    void this.move(portion, this.#addressOf(target)!);
  }

  move(portion: EntityPortion, to: Move["to"]): Promise<Result> {
    const { world, player } = this.context;
    const move = { ...this.#partOf(portion), to };
    return this.perform(portion, Inventory.MoveItem({ entity: player, ...move }), {
      plan: () => planMove(world, move, { doer: player, maySwap: true }),
      to,
      maySwap: true,
    });
  }

  protected canSend(): boolean {
    return true;
  }

  /** What is worn goes to the player's own slots, if nothing else is open. */
  send(portion: EntityPortion): void {
    const open = [...this.slots.values()].filter(({ getOptions }) => !getOptions().isFixed);
    const shown = open.map(({ holder }) => holder as EntityId);
    const isWorn = typeof this.slots.get(portion.element)?.slot === "string";
    const holder =
      quickMoveTarget(this.context, { ...this.#partOf(portion), shown }) ??
      (isWorn ? this.player : null);
    if (holder !== null) return void this.move(portion, { holder });
    this.notify(refuse("NOT_OPEN", "Nothing else is open.", { kind: "send" }), portion.element);
  }

  /** Puts an item on. What is worn there swaps with it, or else goes to a pocket or the ground. */
  equip(portion: EntityPortion, slot: Slot): Promise<Result> {
    const { context, player } = this;
    const { item, count } = this.#partOf(portion);
    const to = { holder: player, slot };
    const isReplacing = count === undefined && itemsInSlot(context.world, player, slot).length > 0;
    if (!isReplacing || wouldMove(context, { item, to })) return this.move(portion, to);
    return this.perform(portion, Inventory.Equip({ entity: player, item }), {
      plan: () => planEquip(context.world, item, { wearer: player, doer: player }),
      to,
    });
  }

  dropOnGround(portion: EntityPortion): Promise<Result> {
    const { world, player } = this.context;
    const part = this.#partOf(portion);
    const holders = holdersOf(world, part.item);
    const origin = holders.includes(player) ? {} : { from: holders[0] };
    return this.perform(portion, Inventory.DropItem({ entity: player, ...part, ...origin }), {
      plan: () => planDrop(world, player, part),
    });
  }

  applyTo(portion: EntityPortion, target: EntityId): Promise<Result> {
    const use = { entity: portion.item, target, doer: this.player };
    return this.perform(portion, UseableTargetedItem.StartUsingItem(use));
  }

  override aimAt(
    held: Held & EntityPortion,
    { at, isClick }: { at: ViewportSpot; isClick: boolean },
  ): (() => void) | "kept" | undefined {
    if (!this.context.world.get(held.item, UseableTargetedItem)) return undefined;
    const target = this.findTarget(held.item, at);
    if (target !== undefined) return () => void this.applyTo(held, target);
    // The item stays held: the player may be walking to a target, or the game may pick one itself.
    return isClick || this.targetFinders.size === 0 ? "kept" : undefined;
  }

  findTarget(item: EntityId, at?: ViewportSpot): EntityId | undefined {
    for (const find of this.targetFinders) {
      const target = find({ item, at });
      if (typeof target === "number") return target;
    }
    return undefined;
  }

  /** Empties the hand and dispatches. A replica shows an optimistic update until the host answers. */
  async perform(
    portion: EntityPortion,
    action: Action<unknown>,
    move?: MoveDetails,
  ): Promise<Result> {
    const { source, updates } = this;
    let announcement: string | undefined;
    let update: PredictedMove | undefined;
    this.state.setState({ held: null, notice: null });

    const result = await runHandler(() => {
      const lock = this.#checkLocks(portion, move);
      if (lock) return lock;
      const planned = move?.plan();
      const steps = Array.isArray(planned) ? planned : [];
      // The target may have room for only a part of the stack. A step with no count moves all of it.
      const count = steps.reduce((sum, { count = NaN }) => sum + count, 0) || undefined;
      announcement = move && this.#describeMove(portion, move.to, count);
      if (steps.length > 0 && source.connection?.getState().status === "connected") {
        update = predictMove(source, steps, { earlier: updates.all, viewer: this.player });
        updates.add(update);
      }
      return source.dispatch(action as Action);
    });
    if (update) updates.settle(update, result);
    const message = result.ok ? announcement : result;
    if (message) this.notify(message, portion.element);
    return result;
  }

  #checkLocks({ item, element }: EntityPortion, move?: MoveDetails): Refusal | undefined {
    // A shop locks its wares, and the game's own action decides who may buy them.
    if (this.slots.get(element)?.getOptions().isFixed) return undefined;
    const { context } = this;
    const lock = checkLocks(context, item, move?.maySwap ? move.to : undefined);
    return lock ?? (move ? undefined : checkUse(context.world, this.player, item));
  }

  #describeMove(portion: EntityPortion, to: MoveDetails["to"], count?: number): string {
    const strings = this.slots.get(portion.element)?.getOptions().strings;
    if (!to || !strings) return this.describe(portion, { kind: "dropped", count });
    const { world, player } = this.context;
    const holder =
      to.holder === player ? strings.inventory : strings.name(namePartsOf(world, to.holder));
    const slot = to.slot === undefined ? undefined : strings.slot({ slot: to.slot });
    return this.describe(portion, { kind: "moved", count, to: strings.place({ holder, slot }) });
  }

  #addressOf(element: HTMLElement): HolderSlot | undefined {
    const mounted = this.slots.get(element);
    return mounted && { holder: mounted.holder as EntityId, slot: mounted.slot };
  }

  /** The item, and the count if that is less than the whole stack. */
  #partOf({ item, count = Infinity }: EntityPortion): { item: EntityId; count?: number } {
    return count < countOf(this.context.world, item) ? { item, count } : { item };
  }
}
