// Compiled against the packed declarations, and never run.
import * as inkpost from "inkpost/store";
import { createBareStore, createGameStore, defineNameTag, definePrefab } from "inkpost/store";
import { Equippable, InventoryItem, Speaker, Stackable } from "inkpost/store";
import type { Component, GameStore, Prefab, PrefabSpec } from "inkpost/store";
import { Health, Plain } from "./types.js";

// A prefab's components type `spawn`'s data, however they are listed.
const item = [InventoryItem, Stackable.with({ data: { max: 20 } })];
export const berries = definePrefab({ name: "berries", components: [...item, Health] });
export const collar = defineNameTag({ name: "collar", targetTag: "dog", components: [Speaker] });
export const store = createGameStore({ prefabs: [berries, collar] });
store.spawn("berries", { stackable: { max: 5 }, health: { current: 2 }, transform: { x: 1 } });
store.spawn("collar", { speaker: { earshot: 5 } });
// @ts-expect-error A field's type is checked.
store.spawn("berries", { stackable: { max: "5" }, transform: { x: 1 } });
// @ts-expect-error So is its name.
store.spawn("berries", { stackable: { max: 5, most: 5 }, transform: { x: 1 } });
// @ts-expect-error No prefab has this component.
store.spawn("berries", { plain: {} });

const bare = createBareStore({ components: [Plain], prefabs: [berries] });
bare.spawn("berries", { health: { current: 2 } });
// @ts-expect-error A bare store checks them too.
bare.spawn("berries", { health: { current: "2" } });

// Prefabs whose names are not known keep their components in one list.
declare const name: string;
declare const parts: PrefabSpec["components"];
const unnamed = [
  definePrefab({ name, components: [Plain, ...parts] }),
  definePrefab({ name, components: [Plain, Health] }),
];
createGameStore({ prefabs: unnamed }).spawn(name, { health: { current: 2 } });
// @ts-expect-error Components that are not known do not turn the check off.
createGameStore({ prefabs: unnamed }).spawn(name, { helth: {} });

// The components do not make one part, prefab or store unfit for the place of another.
[Stackable.with({})].push(Equippable.with({}));
[berries].push(collar, definePrefab<"rock">({ name: "rock", components: [Plain] }));
export const stores: (typeof store)[] = [createGameStore(), createGameStore({ prefabs: unnamed })];
export const plain: GameStore = store;

// Generic code compiles, and a game's declarations can name what it exports.
export const prefabOf = <Part extends Component>(part: Part) =>
  definePrefab({ name, components: [part] });
export function storeOf<Prefabs extends readonly Prefab[]>(prefabs: Prefabs) {
  const made = createGameStore({ prefabs });
  made.spawn("player", { player: { name: "Willow" } });
  return made;
}
type BuiltIn = Extract<(typeof inkpost)[keyof typeof inkpost], Component>;
declare const builtIns: BuiltIn[];
export const everything = definePrefab({ name, components: builtIns });
export const configured = builtIns.map((component) => component.with({}));
