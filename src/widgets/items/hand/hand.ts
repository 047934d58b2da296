import { createStore } from "zustand/vanilla";
import { holdersOf } from "../../../game/actors/carrying.js";
import { Inventory } from "../../../game/items/inventory.js";
import { checkDrop, planMove, type Move, type Plan, type Step } from "../../../game/items/moves.js";
import { checkLoose } from "../../../game/items/placement.js";
import { GROUND, type Slot } from "../../../game/items/places.js";
import { UseableTargetedItem } from "../../../game/items/useable-targeted-item.js";
import type { GameSource } from "../../../react/game-context.js";
import type { Action, EntityId, Refusal, Result } from "../../../store/index.js";
import { attempt } from "../../shared/attempt.js";
import { countOf, namingOf, type Naming, type SlotPlace } from "./content.js";
import { afterAnswer, foresee, previewSteps, type Preview } from "./preview.js";
import { checkLocks, type Actor } from "./rules.js";

/** A point in the viewport, and the element there. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly element: Element;
}

/** Asks the game what an item would be used on: at a spot, or by a key or pad, which have none. */
export type FindTarget = (use: { item: EntityId; at?: Spot }) => EntityId | null | undefined;

/** An item, or some of a stack, and the slot on the screen that has it. */
export interface Portion {
  readonly item: EntityId;
  /** Without it, the whole stack. */
  readonly count?: number;
  readonly element: HTMLElement;
}

/** What is picked up. The item stays in its slot until it is put down. */
export interface Held extends Portion {
  readonly by: "mouse" | "touch" | "keys";
  readonly at?: Spot;
}

export interface Deed extends Naming {
  readonly kind: "took" | "moved" | "dropped" | "returned";
  readonly count: number;
  readonly to?: { readonly holder?: Naming; readonly slot?: Slot };
}

/** The last thing to tell the player, and the widget that tells it. */
export interface Notice {
  readonly news: Deed | Refusal;
  readonly widget: Element;
}

export interface HandState {
  readonly held: Held | null;
  readonly previews: readonly Preview[];
  readonly notice: Notice | null;
}

/** What is known of an action that moves an item. */
interface Intent {
  readonly deed?: Deed;
  readonly plan?: () => Plan;
  /** The holder that it goes to. */
  readonly into?: EntityId;
}

export const EMPTY_HAND: HandState = { held: null, previews: [], notice: null };

/** One player's dealings with items. All their slots share it, and none of it is in the world. */
export class Hand {
  readonly state = createStore<HandState>(() => EMPTY_HAND);
  /** The slots on the screen. */
  readonly slots = new Map<HTMLElement, SlotPlace>();
  /** Hears a slot appear, while something is picked up. */
  onNewSlot: (() => void) | undefined;
  readonly #widgets = new Set<Element>();
  readonly finders = new Set<FindTarget>();
  readonly source: GameSource;
  readonly player: EntityId;

  constructor(source: GameSource, player: EntityId) {
    this.source = source;
    this.player = player;
  }

  get held(): Held | null {
    return this.state.getState().held;
  }

  get actor(): Actor {
    const { source, player } = this;
    const world = foresee(source, this.state.getState().previews);
    return { world, player, isRemote: !!source.connection };
  }

  /** Notes a slot on the screen, until the function that it gives is called. */
  addSlot(element: HTMLElement, place: SlotPlace): () => void {
    this.slots.set(element, place);
    this.onNewSlot?.();
    return () => {
      if (this.held?.element === element) this.putBack();
      this.slots.delete(element);
    };
  }

  /** Notes a widget that can tell the player something. One that leaves hands its notice on. */
  addWidget(widget: Element): () => void {
    this.#widgets.add(widget);
    return () => {
      this.#widgets.delete(widget);
      const { notice } = this.state.getState();
      if (notice?.widget === widget) this.tell(notice.news, widget);
    };
  }

  pickUp(held: Held): void {
    const { actor } = this;
    const refusal = checkLoose(actor.world, held.item) ?? checkLocks(actor, held.item);
    if (refusal) return this.tell(refusal, held.element);
    this.state.setState({ held });
    this.tell(this.#deed("took", held), held.element);
  }

  putBack(): void {
    const { held } = this;
    if (!held) return;
    this.state.setState({ held: null });
    if (this.source.exists(held.item)) this.tell(this.#deed("returned", held), held.element);
  }

  move(portion: Portion, to: Move["to"]): Promise<Result> {
    const { actor, player } = this;
    const move = { item: portion.item, to, ...this.#countOf(portion) };
    const holder = to.holder === player ? undefined : namingOf(actor.world, to.holder);
    return this.perform(portion, Inventory.MoveItem({ entity: player, ...move }), {
      deed: { ...this.#deed("moved", portion), to: { holder, slot: to.slot } },
      plan: () => planMove(actor.world, move, { doer: player, maySwap: true }),
      into: to.holder,
    });
  }

  drop(portion: Portion): Promise<Result> {
    const { world, player } = this.actor;
    const part = { item: portion.item, ...this.#countOf(portion) };
    const holders = holdersOf(world, part.item);
    const origin = holders.includes(player) ? {} : { from: holders[0] };
    return this.perform(portion, Inventory.DropItem({ entity: player, ...part, ...origin }), {
      deed: this.#deed("dropped", portion),
      plan: () => checkDrop(world, player, part.item) ?? [{ ...part, to: GROUND }],
    });
  }

  applyTo(portion: Portion, target: EntityId): Promise<Result> {
    const use = { entity: portion.item, target, doer: this.player };
    return this.perform(portion, UseableTargetedItem.StartUsingItem(use));
  }

  findTarget(item: EntityId, at?: Spot): EntityId | undefined {
    for (const find of this.finders) {
      const target = find({ item, at });
      if (typeof target === "number") return target;
    }
    return undefined;
  }

  /** Lets go, and dispatches. On a replica, what `plan` foresees shows until the host answers. */
  async perform(
    { item, element }: Portion,
    action: Action<unknown>,
    { deed, plan, into }: Intent = {},
  ): Promise<Result> {
    const { source, state, actor } = this;
    let steps: readonly Step[] = [];
    let preview: Preview | undefined;
    state.setState({ held: null, notice: null });

    const result = await attempt(() => {
      const lock = checkLocks(actor, item, into);
      if (lock) return lock;
      const planned = plan?.();
      if (Array.isArray(planned)) steps = planned;
      if (steps.length > 0 && source.connection?.getState().status === "connected") {
        const earlier = state.getState().previews;
        preview = previewSteps(source, steps, { earlier, viewer: this.player });
        state.setState({ previews: [...earlier, preview] });
      }
      return source.dispatch(action as Action);
    });
    if (preview)
      state.setState({ previews: afterAnswer(state.getState().previews, preview, result) });
    // Fewer may have fitted than were picked up.
    const poured = steps.reduce((sum, { count = NaN }) => sum + count, 0);
    if (!result.ok) this.tell(result, element);
    else if (deed) this.tell({ ...deed, count: poured || deed.count }, element);
    return result;
  }

  tell(news: Notice["news"], near: Element): void {
    const widgets = [...this.#widgets];
    const widget = widgets.find((each) => each.contains(near)) ?? widgets[0];
    this.state.setState({ notice: widget ? { news, widget } : null });
  }

  /** Others may have taken from the stack since some of it was picked up. */
  #countOf({ item, count = Infinity }: Portion): { count?: number } {
    return count < countOf(this.actor.world, item) ? { count } : {};
  }

  #deed(kind: Deed["kind"], portion: Portion): Deed {
    const { world } = this.actor;
    const { count = countOf(world, portion.item) } = this.#countOf(portion);
    return { kind, ...namingOf(world, portion.item), count };
  }
}
