import { refusalToOpen } from "../../../game/actors/carrying.js";
import { Player } from "../../../game/actors/player.js";
import { Container } from "../../../game/items/container.js";
import { InventoryItem } from "../../../game/items/inventory-item.js";
import {
  WORLD,
  type EntityId,
  type Point,
  type Viewer,
  type WorldReader,
} from "../../../store/index.js";
import type { EntityRecord, HostAccess } from "../../../store/net-seam.js";
import { isWithin } from "../../../store/values/point.js";

/**
 * Lists entities for one player. It runs again when what it has read of `world` changes. If it
 * throws, the error goes to `onError` and that player's connection ends.
 */
export type InterestList = (context: {
  readonly viewer: Viewer;
  readonly world: WorldReader;
}) => Iterable<EntityId>;

/** Interest management: which entities a player's replica has. */
export interface InterestOptions {
  /**
   * The area of interest. A replica has the entities this near its player, what they carry, the
   * containers that the player has open, and entities without a position. Without it, distance
   * hides nothing.
   */
  readonly radius?: number;
  /**
   * Hysteresis: how much further an entity must go to leave sight, so that it does not flicker at the edge.
   * @default a tenth of the radius
   */
  readonly margin?: number;
  /**
   * Hides the items in other players' inventories, and in containers that the player neither
   * carries nor has open. Equipped items stay visible.
   * @default false
   */
  readonly hideContents?: boolean;
  /**
   * The entities that a player has at any distance, such as their party or a marker on the map. An
   * included item of an excluded holder has its `slot`, but no `holder` and no position.
   */
  readonly include?: InterestList;
  /**
   * The entities that a player never has, such as an invisible player, and what those carry unless
   * `include` lists that. No reference names them, and no move of the player's touches them. It
   * wins over `include`, but a player always has their own entity, and a carried player is still
   * known by name.
   */
  readonly exclude?: InterestList;
  /**
   * Which players beyond the `radius` are known by name: all who have ever joined, or only those
   * who are present. An absent player's entity stays where they left, and is sent while in sight.
   * @default "all"
   */
  readonly distantPlayers?: "all" | "present";
}

/** How much of an entity a replica has. Of a player who is out of sight, it has only the name. */
export type DetailLevel = "none" | "name" | "full";

/** The entities whose visibility to one player does not follow from the distance alone. */
export interface InterestOverrides {
  readonly included: ReadonlySet<EntityId>;
  readonly excluded: ReadonlySet<EntityId>;
  /** The holders that the player can see into: themselves, their bags and what they have open. */
  readonly opened: ReadonlySet<EntityId>;
}

/** All that the rules need to know of one player. */
export interface Viewpoint {
  readonly viewer: Viewer;
  /** The player's position. A player who has none is near everything. */
  readonly centre: Point | undefined;
  readonly overrides: InterestOverrides;
  /** Whether the player's replica has all of the entity now. */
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

/** Decides, from a host's `interest`, how much of one entity one player may have. It keeps no state. */
export class InterestRules {
  readonly radius: number;
  /** The radius plus the margin. */
  readonly outerRadius: number;
  readonly options: InterestOptions;
  /** Set only if there is a radius. */
  readonly spatialIndex: HostAccess["spatialIndex"] | undefined;
  readonly #store: HostAccess;
  readonly #itemName: string;
  readonly #playerName: string;

  constructor(store: HostAccess, options: InterestOptions) {
    assertDistance("radius", options.radius ?? undefined);
    assertDistance("margin", options.margin ?? undefined);
    assertList("include", options.include ?? undefined);
    assertList("exclude", options.exclude ?? undefined);
    if (!["all", "present"].includes(options.distantPlayers ?? "all"))
      throw new TypeError(
        `interest.distantPlayers must be "all" or "present", and not ${options.distantPlayers}.`,
      );
    this.radius = options.radius ?? Infinity;
    this.outerRadius = this.radius + (options.margin ?? this.radius / 10);
    this.options = options;
    this.spatialIndex = this.radius < Infinity ? store.spatialIndex : undefined;
    this.#store = store;
    this.#itemName = store.registry.nameOf(InventoryItem);
    this.#playerName = store.registry.nameOf(Player);
  }

  holderOf(record: EntityRecord | undefined): EntityId | undefined {
    return (record?.components[this.#itemName]?.holder as EntityId | null | undefined) ?? undefined;
  }

  /** The player data of an entity that is known by name when it is out of sight. */
  nameDataOf(record: EntityRecord | undefined): object | undefined {
    const data = record?.components[this.#playerName];
    return this.options.distantPlayers === "present" && data?.presence === "away"
      ? undefined
      : data;
  }

  /** Whether `exclude` hides an entity from a player, itself or, unless it is included, by its holder. */
  isExcluded(id: EntityId | undefined, { viewer, overrides }: Viewpoint): boolean {
    if (overrides.excluded.size === 0) return false;
    for (let at = id; at !== undefined; at = this.holderOf(this.#store.read(at))) {
      if (at === WORLD || at === viewer.player) return false;
      if (overrides.excluded.has(at)) return true;
      if (overrides.included.has(at)) return false;
    }
    return false;
  }

  /** The entities whose view depends on whether this one is excluded: what refers to it or its contents. */
  dependentsOf(id: EntityId): EntityId[] {
    return this.#store.world
      .query({ refersTo: id })
      .flatMap((other) =>
        this.holderOf(this.#store.read(other)) === id
          ? [other, ...this.dependentsOf(other)]
          : other,
      );
  }

  /** Whether the entity is in sight from anywhere, since it has neither a holder nor a position. */
  isGlobal(record: EntityRecord | undefined): boolean {
    return !!record && this.holderOf(record) === undefined && !this.spatialIndex?.locate(record);
  }

  /** The position of the player, or of the entity that carries the player. */
  centreOf({ player }: Viewer): Point | undefined {
    const { read } = this.#store;
    let carrier = read(player);
    for (let holder; (holder = this.holderOf(carrier)) !== undefined;) carrier = read(holder);
    return this.spatialIndex?.locate(carrier);
  }

  overridesFor(viewer: Viewer): InterestOverrides {
    const { world } = this.#store;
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

  /** An item is in sight only if `isHolderVisible` says that the player has all of its holder. */
  detailOf(
    record: EntityRecord,
    viewpoint: Viewpoint,
    isHolderVisible = viewpoint.hasInFull,
  ): DetailLevel {
    if (record.id === WORLD || record.id === viewpoint.viewer.player) return "full";
    if (viewpoint.overrides.excluded.has(record.id)) return "none";
    if (this.#isInSight(record, viewpoint, isHolderVisible)) return "full";
    return this.nameDataOf(record) ? "name" : "none";
  }

  #isInSight(
    record: EntityRecord,
    viewpoint: Viewpoint,
    isHolderVisible: (holder: EntityId) => boolean,
  ): boolean {
    const { id } = record;
    const { overrides, centre, hasInFull } = viewpoint;
    const { included, opened } = overrides;
    const holder = this.holderOf(record);
    if (included.has(id)) return true;

    if (holder !== undefined) {
      const isWorn = typeof record.components[this.#itemName]!.slot === "string";
      const isExposed = !this.options.hideContents || isWorn || opened.has(holder);
      return isExposed && isHolderVisible(holder);
    }
    const position = this.spatialIndex?.locate(record);
    if (!position || !centre || opened.has(id)) return true;
    return isWithin(position, centre, hasInFull(id) ? this.outerRadius : this.radius);
  }
}
