import {
  createBareStore,
  type Component,
  type ComponentsOf,
  type GameStore,
  type GameStoreOptions,
  type Prefab,
  type PrefabName,
} from "../store/index.js";
import { HAS_BUILT_INS } from "./built-in-mark.js";
import { Container } from "./items/container.js";
import { Equippable } from "./items/equippable.js";
import { Inspectable } from "./writing/inspectable.js";
import { InventoryItem } from "./items/inventory-item.js";
import { Inventory } from "./items/inventory.js";
import { LinkedItemManager } from "./linked-items/linked-item-manager.js";
import { LinkedItem } from "./linked-items/linked-item.js";
import { Locomotor } from "./actors/locomotor.js";
import { Named } from "./writing/named.js";
import { PlayerFloater } from "./items/player-floater.js";
import { Player } from "./actors/player.js";
import { BUILT_IN_PREFABS, type BuiltInPrefab } from "./prefabs.js";
import { Rider } from "./actors/rider.js";
import { Transform } from "./actors/transform.js";
import { UseableItem } from "./items/useable-item.js";
import { UseableTargetedItem } from "./items/useable-targeted-item.js";
import { Writeable } from "./writing/writeable.js";

// Updates run in this order, so that `Locomotor` moves everyone before `Writeable` checks distances.
const BUILT_IN_COMPONENTS: readonly BuiltInComponent[] = [
  Transform,
  Locomotor,
  Rider,
  Player,
  Named,
  Inspectable,
  Writeable,
  InventoryItem,
  Inventory,
  Container,
  Equippable,
  UseableItem,
  UseableTargetedItem,
  PlayerFloater,
  LinkedItem,
  LinkedItemManager,
];

/** Any of the components that every store from `createGameStore` has. */
export type BuiltInComponent =
  | typeof Transform
  | typeof Locomotor
  | typeof Rider
  | typeof Player
  | typeof Named
  | typeof Inspectable
  | typeof Writeable
  | typeof InventoryItem
  | typeof Inventory
  | typeof Container
  | typeof Equippable
  | typeof UseableItem
  | typeof UseableTargetedItem
  | typeof PlayerFloater
  | typeof LinkedItem
  | typeof LinkedItemManager;

/**
 * The game's own definitions together with the built-ins. A game's prefab replaces a built-in of
 * the same name.
 */
export function withBuiltIns<Options extends Pick<GameStoreOptions, "components" | "prefabs">>(
  options: Options,
): Options {
  const { components = [], prefabs = [] } = options;
  const kept = BUILT_IN_PREFABS.filter(({ name }) => !prefabs.some((own) => own.name === name));
  return {
    ...options,
    components: [...BUILT_IN_COMPONENTS, ...components],
    prefabs: [...kept, ...prefabs],
  };
}

/** Makes an empty world that knows the built-in components and prefabs, and the game's own. */
export function createGameStore<
  const Own extends Component = never,
  const Prefabs extends readonly Prefab[] = readonly Prefab[],
>(
  options: GameStoreOptions<Own, Prefabs> = {},
): GameStore<
  BuiltInComponent | Own,
  PrefabName<Prefabs[number] | BuiltInPrefab>,
  ComponentsOf<Prefabs[number]>
> {
  return Object.assign(createBareStore<Component>(withBuiltIns(options)), {
    [HAS_BUILT_INS]: true,
  });
}
