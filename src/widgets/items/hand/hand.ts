import { createStore } from "zustand/vanilla";
import type { Refusal } from "../../../store/index.js";
import type { ItemCommand, ItemStrings } from "../../settings/items.js";
import type { ItemId, MountedSlot, SlotOptions, Stack, Verb } from "./slots.js";

/** A point in the viewport, and the element there. */
export interface ViewportSpot {
  readonly x: number;
  readonly y: number;
  readonly element: Element;
}

/** An item or a part of a stack, and the element of the slot that it is in. */
export interface Portion<Id = ItemId> {
  readonly item: Id;
  /** Absent for the whole stack. */
  readonly count?: number;
  readonly element: HTMLElement;
}

/** What is picked up. The item stays in its slot until it is put down. */
export interface Held extends Portion {
  readonly by: "mouse" | "touch" | "keys";
  readonly at?: ViewportSpot;
  /** A CSS selector for the scene, if the game has given one. */
  readonly scene?: string;
}

/** The latest message for the player, and the widget that presents it. */
export interface Notice {
  /** A sentence for a screen reader, or a refusal to show. */
  readonly message: string | Refusal;
  readonly widget: Element;
}

export interface HandState {
  readonly held: Held | null;
  /** The item whose menu of verbs is open. */
  readonly menu: Held | null;
  readonly notice: Notice | null;
}

type Outcome = Parameters<ItemStrings["done"]>[0];

export const EMPTY_HAND: HandState = { held: null, menu: null, notice: null };

/**
 * One player's drag-and-drop state: the held item, the open menu and the latest notice. The slots
 * that trade items share one hand. A subclass supplies the items and their rules, from props or from
 * a store.
 */
export abstract class Hand {
  readonly state = createStore<HandState>(() => EMPTY_HAND);
  /** The slots on the screen. */
  readonly slots = new Map<HTMLElement, MountedSlot>();
  /** Called when the slots, or what they show, may have changed. Set only while an item is held. */
  onChange: (() => void) | undefined;
  readonly #widgets = new Set<Element>();

  /** The item in a slot, with optimistic updates applied. */
  abstract stackAt(element: HTMLElement): Stack | null;
  /** Why the portion may not be picked up. */
  protected abstract checkPickUp(portion: Portion): Refusal | undefined;
  /** Whether a move to a slot would succeed, as far as this client can tell. */
  abstract wouldMoveTo(portion: Portion, target: HTMLElement): boolean;
  abstract moveTo(portion: Portion, target: HTMLElement): void;
  /** A quick move: to another holder on the screen, in whichever slot has room. */
  abstract send(portion: Portion): void;
  protected abstract canSend(element: HTMLElement): boolean;
  protected abstract dropOnGround(portion: Portion): unknown;
  /** Whether a portion that was picked up may stay in the hand. */
  abstract mayStayHeld(portion: Portion): boolean;

  /**
   * Gives `listener` the result of `read`: at once, and again after changes that `onChange` does not
   * report. Returns a function that stops it.
   */
  track(read: () => boolean, listener: (result: boolean) => void): () => void {
    listener(read());
    return () => {};
  }

  /**
   * Gives the function that uses a targeted item on the game's target under the pointer. Other items
   * give `undefined`.
   */
  aimAt(
    _held: Held,
    _release: { at: ViewportSpot; isClick: boolean },
  ): (() => void) | "kept" | undefined {
    return undefined;
  }

  get held(): Held | null {
    return this.state.getState().held;
  }

  optionsAt(element: HTMLElement): SlotOptions {
    return this.slots.get(element)!.getOptions();
  }

  verbsAt(element: HTMLElement): Verb[] {
    return this.optionsAt(element).verbsAt(this.slots.get(element)!);
  }

  /** Whether the game lets a player do this with the item in a slot. */
  offers(command: Exclude<ItemCommand, "use" | "cancel">, element: HTMLElement): boolean {
    const {
      isFixed = true,
      canMove = false,
      canDrop = false,
    } = this.slots.get(element)?.getOptions() ?? {};
    if (isFixed) return false;
    if (command === "send") return canMove && this.canSend(element);
    return command === "drop" ? canDrop : canMove || canDrop;
  }

  /** Registers a mounted slot, until the returned function is called. */
  addSlot(element: HTMLElement, slot: MountedSlot): () => void {
    this.slots.set(element, slot);
    this.onChange?.();
    return () => {
      if (this.held?.element === element) this.putBack();
      if (this.state.getState().menu?.element === element) this.closeMenu();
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
    const { element } = held;
    if (!this.offers("take", element)) return;
    const refusal = this.checkPickUp(held);
    if (refusal) return this.notify(refusal, element);
    this.state.setState({ held: { ...held, scene: this.optionsAt(element).scene } });
    this.notify(this.describe(held, { kind: "took" }), element);
  }

  putBack(): void {
    const { held } = this;
    if (!held) return;
    this.state.setState({ held: null });
    if (this.isInSlot(held)) this.notify(this.describe(held, { kind: "returned" }), held.element);
  }

  /** Drops a portion on the ground. If the game allows no dropping, the item stays in its slot. */
  drop(portion: Portion): void {
    if (this.offers("drop", portion.element)) this.dropOnGround(portion);
    else this.putBack();
  }

  closeMenu(): void {
    this.state.setState({ menu: null });
  }

  /** Presents a message in the widget that contains `near`, or else in the first widget. */
  notify(message: Notice["message"], near: Element): void {
    const widgets = [...this.#widgets];
    const widget = widgets.find((each) => each.contains(near)) ?? widgets[0];
    this.state.setState({ notice: widget ? { message, widget } : null });
  }

  isInSlot({ item, element }: Portion): boolean {
    return this.stackAt(element)?.id === item;
  }

  /** How many items a portion has. Other players may have taken from the stack meanwhile. */
  countOf({ element, count = Infinity }: Portion): number {
    return Math.min(count, this.stackAt(element)?.count ?? 1);
  }

  /** What a screen reader says about a portion that is still in its slot. */
  protected describe(portion: Portion, outcome: Pick<Outcome, "kind"> & Partial<Outcome>): string {
    const stack = this.stackAt(portion.element);
    if (!stack) return "";
    const { count = this.countOf(portion), kind, to } = outcome;
    return this.optionsAt(portion.element).strings.done({ kind, name: stack.name, count, to });
  }
}
