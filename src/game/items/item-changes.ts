import { emitInOrder } from "../../store/game-seam.js";
import type { EntityId, GameEvent, NoData, World } from "../../store/index.js";
import { holdersOf } from "../actors/carrying.js";
import { countOf, type ItemLocation } from "./locations.js";

declare module "../../store/declaring/events.js" {
  interface BuiltInEvents {
    /** The item has gone onto `holder`'s body or into their hands. */
    equipped: { holder: EntityId };
    /** The item has come off `holder`'s body or out of their hands. */
    unequipped: { holder: EntityId };
    /** The item has passed to `holder`. */
    onputininventory: { holder: EntityId };
    /** The item has passed from `holder` to the ground. */
    ondropped: { holder: EntityId };
    /**
     * On an inventory or container: an item or a count has changed in its slots, or in a container
     * inside it. It comes once for each holder, after the other events of a move. Spawning,
     * consuming and removing items raise it too, but `world.set` does not.
     */
    "inkpost:contentschange": NoData;
  }
}

/**
 * What one operation has done to items. The operation makes all its writes first and calls `announce`
 * last, so that a game's listeners never see it half done, and cannot spoil its plan.
 */
export class ItemChanges {
  readonly world: World;
  readonly #events: GameEvent[] = [];
  readonly #holders = new Set<EntityId>();
  readonly #emptied: EntityId[] = [];

  constructor(world: World) {
    this.world = world;
  }

  addEvent(type: string, entity: EntityId, data?: object): void {
    this.#events.push({ ...data, type, entity });
  }

  /** Notes that the contents of `holder` have changed. */
  touch(holder: EntityId | null | undefined): void {
    if (typeof holder === "number") this.#holders.add(holder);
  }

  addMove(item: EntityId, from: ItemLocation, to: ItemLocation): void {
    if (typeof from.slot === "string") this.addEvent("unequipped", item, { holder: from.holder });
    if (to.holder !== from.holder) {
      const type = to.holder === null ? "ondropped" : "onputininventory";
      this.addEvent(type, item, { holder: to.holder ?? from.holder });
    }
    if (typeof to.slot === "string") this.addEvent("equipped", item, { holder: to.holder });
    if (countOf(this.world, item) === 0) return;
    this.touch(from.holder);
    this.touch(to.holder);
  }

  /** Notes a stack that a merge has left at 0. It stays until listeners have read its data. */
  addEmptied(stack: EntityId): void {
    this.#emptied.push(stack);
  }

  announce(): void {
    const { world } = this;
    const holders = new Set([...this.#holders].flatMap((at) => [at, ...holdersOf(world, at)]));
    emitInOrder(world, this.#events);
    // A listener may have filled it again.
    for (const stack of this.#emptied) if (countOf(world, stack) === 0) world.remove(stack);
    emitInOrder(
      world,
      [...holders].map((entity) => ({ type: "inkpost:contentschange", entity })),
    );
  }
}

/** Runs `write`, which must call none of a game's code, and then announces what it did. */
export function changeItems(world: World, write: (changes: ItemChanges) => void): void {
  const changes = new ItemChanges(world);
  write(changes);
  changes.announce();
}
