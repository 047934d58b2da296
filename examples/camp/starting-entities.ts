import type { JsonObject } from "inkpost/store";
import { EDGE, growthAround } from "./map.js";

export const WENDY = { userId: "KU_wendy", name: "Wendy" };

/** An entity as plain data, which a new world can spawn and a migration can write into a save. */
export interface StartingEntity {
  prefab: string;
  components: Record<string, JsonObject>;
  contents?: StartingEntity[];
}

const saplings = [
  { x: -3.6, y: 3.2 },
  { x: 1.2, y: 4.6 },
  { x: -9.5, y: 2.2 },
  { x: 10.5, y: -1.8 },
  ...growthAround({ x: 0, y: 0 }, EDGE).filter(({ kind }) => kind === "sapling"),
];

export const STARTING_ENTITIES: StartingEntity[] = [
  {
    prefab: "chest",
    components: { transform: { x: -1, y: -2.4 } },
    contents: [
      { prefab: "hat", components: {} },
      {
        prefab: "amulet",
        components: { linkeditem: { ownerUserId: WENDY.userId, ownerName: WENDY.name } },
      },
    ],
  },
  ...saplings.map(({ x, y }) => ({ prefab: "sapling", components: { transform: { x, y } } })),
];
