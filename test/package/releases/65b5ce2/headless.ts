import { createHost, createReplica, type ConnectionState, type Transport } from "inkpost/net";
import {
  createGameStore,
  Equippable,
  Writeable,
  type DataOf,
  type GameStore,
  type Prefab,
  type Refusal,
  type SaveData,
  type SaveStorage,
  type WorldReader,
} from "inkpost/store";
import { createWordPredictor, type WordOrder } from "inkpost/text";

export const isWorn: Record<DataOf<typeof Equippable>["slot"], boolean> = {
  hands: false,
  body: true,
};
export const orders: Record<WordOrder, number> = { shortest: 0, alphabetical: 1, given: 2 };
export const lamps: Record<ConnectionState["status"], string> = {
  connecting: "grey",
  connected: "green",
  reconnecting: "amber",
  closed: "red",
};

interface Save extends SaveData {
  slotName: string;
}
const store: GameStore = createGameStore();
const save: Save = { ...store.save(), slotName: "Autumn" };
store.load(save);

export const nameOf = (prefab: Prefab): string => prefab.name;
export const textOf = (world: WorldReader, sign: number): string =>
  world.get(sign, Writeable)?.text ?? "";
export const tooTired: Refusal = { ok: false, reason: "TOO_TIRED", message: "Rest first." };
export const read = (storage: SaveStorage) => storage.read("world");

declare const transport: Transport;
createHost(store).connect(transport, { userId: "ann", name: "Ann" });
export const player: number | null = createReplica(transport).player;
createWordPredictor().refreshPredictions(":smi", 4);
