// This game's events have the names of built-in ones that came later.
import { createGameStore, defineComponent, type EntityId, type GameEvents } from "inkpost/store";
import * as v from "valibot";

declare module "inkpost/store" {
  interface GameEvents {
    onsplit: { pieces: number };
    onmerge: { into: EntityId };
    onsay: { volume: number };
    onrepair: { cost: number };
    onremovecomponent: { part: number };
    onentersight: { watcher: EntityId };
    onleavesight: { watcher: EntityId };
    oncontentschange: { weight: number };
  }
}

const Rock = defineComponent({
  name: "rock",
  schema: v.object({ pieces: v.number() }),
  defaults: { pieces: 1 },
  on: { onsplit: ({ data }, { pieces }) => void (data.pieces = pieces) },
});

const store = createGameStore({ components: [Rock] });
const entity = store.spawn("sign");
store.emit(entity, "onsplit", { pieces: 2 });
store.emit(entity, "onrepair", { cost: 2 });
store.on("onsplit", ({ pieces }) => pieces.toFixed());
store.on("onsay", ({ volume }) => volume.toFixed());
store.on("oncontentschange", ({ weight }) => weight.toFixed());
store.on("onwritten", ({ text }) => text?.length);
export const merge: GameEvents["onmerge"] = { into: entity };
// @ts-expect-error The game's own type is the one that holds.
store.emit(entity, "onsplit", { twin: entity, count: 1 });
