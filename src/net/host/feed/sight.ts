import { Player } from "../../../game/actors/player.js";
import { refusalToOpen } from "../../../game/actors/carrying.js";
import { Container } from "../../../game/items/container.js";
import { InventoryItem } from "../../../game/items/inventory-item.js";
import {
  isWithin,
  placesOf,
  WORLD,
  type EntityId,
  type EntityRecord,
  type Kernel,
  type Places,
  type Point,
  type Viewer,
  type WorldReader,
} from "../../../store/net-seam.js";

/** Lists entities for one player. It runs again when what it has read of `world` changes. */
export type InterestList = (context: {
  readonly viewer: Viewer;
  readonly world: WorldReader;
}) => Iterable<EntityId>;

/** Which entities a player's replica has. */
export interface InterestOptions {
  /** Only what stands this near the player, what that carries, and what has no place. */
  readonly radius?: number;
  /**
   * How much further an entity must go to leave sight again, so that it does not flicker at the edge.
   * @default a tenth of the radius
   */
  readonly margin?: number;
  /** Leaves out what is in another's pockets, or in a container that the player neither carries nor has open. */
  readonly hideContents?: boolean;
  /** Entities that they have wherever those are, such as their party or a marker on the map. */
  readonly include?: InterestList;
  /** Entities that they never have, not even by name, such as an invisible player. It wins over `include`. */
  readonly exclude?: InterestList;
}

/** How much of an entity a replica has. Of a player who is out of sight it has the name. */
export type Detail = "none" | "name" | "full";

/** The entities that the game, or the player's own doings, have singled out for one player. */
export interface Exceptions {
  readonly included: ReadonlySet<EntityId>;
  readonly excluded: ReadonlySet<EntityId>;
  /** The holders that they can see into. */
  readonly opened: ReadonlySet<EntityId>;
}

/** Where one player looks from. */
export interface Standpoint {
  readonly viewer: Viewer;
  /** One who is nowhere is near everything. */
  readonly centre: Point | undefined;
  readonly exceptions: Exceptions;
  /** Whether their replica has all of the entity now. */
  readonly hasInFull: (entity: EntityId) => boolean;
}

function assertDistance(name: string, value: number | undefined): void {
  if (value === undefined || (typeof value === "number" && value >= 0)) return;
  throw new RangeError(`interest.${name} must be a number from 0, and not ${value}.`);
}

function assertList(name: string, value: InterestList | undefined): void {
  if (value === undefined || typeof value === "function") return;
  throw new TypeError(`interest.${name} must be a function that gives a list of entities.`);
}

/** The rules of a host's `interest`, for one entity and one player. It keeps no state. */
export class Sight {
  readonly radius: number;
  /** The radius and the margin. */
  readonly outerRadius: number;
  readonly options: InterestOptions;
  /** Only with a radius. */
  readonly places: Places | undefined;
  readonly #kernel: Kernel;
  readonly #item: string;
  readonly #player: string;

  constructor(kernel: Kernel, options: InterestOptions) {
    assertDistance("radius", options.radius ?? undefined);
    assertDistance("margin", options.margin ?? undefined);
    assertList("include", options.include ?? undefined);
    assertList("exclude", options.exclude ?? undefined);
    this.radius = options.radius ?? Infinity;
    this.outerRadius = this.radius + (options.margin ?? this.radius / 10);
    this.options = options;
    this.places = this.radius < Infinity ? placesOf(kernel.ledger) : undefined;
    this.#kernel = kernel;
    this.#item = kernel.registry.nameOf(InventoryItem);
    this.#player = kernel.registry.nameOf(Player);
  }

  holderOf(record: EntityRecord | undefined): EntityId | undefined {
    return (record?.components[this.#item]?.holder as EntityId | null | undefined) ?? undefined;
  }

  playerDataOf(record: EntityRecord | undefined): object | undefined {
    return record?.components[this.#player];
  }

  /** Whether neither a holder nor a distance can hide it. */
  isEverywhere(record: EntityRecord | undefined): boolean {
    return !!record && this.holderOf(record) === undefined && !this.places?.locate(record);
  }

  centreOf({ player }: Viewer): Point | undefined {
    const { ledger } = this.#kernel;
    let carrier = ledger.read(player);
    for (let holder; (holder = this.holderOf(carrier)) !== undefined;)
      carrier = ledger.read(holder);
    return this.places?.locate(carrier);
  }

  exceptionsFor(viewer: Viewer): Exceptions {
    const { reader: world } = this.#kernel;
    const { include, exclude } = this.options;
    const opened = new Set([viewer.player]);
    const carriers = new Set(opened);
    for (const carrier of carriers) {
      for (const box of world.query({ component: Container, refersTo: carrier })) {
        const isOpen = world.get(box, Container)!.openers.includes(viewer.player);
        const isCarried = world.get(box, InventoryItem)?.holder === carrier;
        if (isCarried && !world.ask(box, refusalToOpen, viewer.player)) carriers.add(box);
        if (isOpen || carriers.has(box)) opened.add(box);
      }
    }
    return {
      included: new Set(include?.({ viewer, world })),
      excluded: new Set(exclude?.({ viewer, world })),
      opened,
    };
  }

  /** `isShown` says whether the player has all of a holder, which its contents hang on. */
  detailOf(record: EntityRecord, from: Standpoint, isShown = from.hasInFull): Detail {
    if (record.id === WORLD || record.id === from.viewer.player) return "full";
    if (from.exceptions.excluded.has(record.id)) return "none";
    if (this.#isInSight(record, from, isShown)) return "full";
    return this.playerDataOf(record) ? "name" : "none";
  }

  #isInSight(record: EntityRecord, from: Standpoint, isShown: Standpoint["hasInFull"]): boolean {
    const { id } = record;
    const { included, opened } = from.exceptions;
    if (included.has(id)) return true;

    const holder = this.holderOf(record);
    if (holder !== undefined) {
      const isWorn = typeof record.components[this.#item]!.slot === "string";
      const isOnShow = !this.options.hideContents || isWorn || opened.has(holder);
      return isOnShow && isShown(holder);
    }
    const at = this.places?.locate(record);
    if (!at || !from.centre || opened.has(id)) return true;
    return isWithin(at, from.centre, from.hasInFull(id) ? this.outerRadius : this.radius);
  }
}
