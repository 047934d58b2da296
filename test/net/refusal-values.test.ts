import { ConnectionError, createReplica } from "inkpost/net";
import {
  defineComponent,
  definePrefab,
  Inspectable,
  Named,
  refuse,
  Transform,
  Writeable,
} from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { createScene } from "../support/scene";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const needs = [{ prefab: "twigs", count: 2 }];
const onCraft = vi.fn();
const Bench = defineComponent({
  name: "bench",
  schema: v.object({ needs: v.array(v.object({ prefab: v.string(), count: v.number() })) }),
  defaults: { needs },
  view: ({ data }) => data,
  actions: (action) => ({
    Craft: action({
      remote: () => true,
      reduce({ data }) {
        onCraft();
        return refuse("MISSING", "You need 2 twigs.", { needs: data.needs });
      },
    }),
  }),
});
const canWrite = ({ text }) => text !== "darn" || refuse("RUDE", "Mind that word.", { word: text });
const prefabs = [
  definePrefab({ name: "bench", components: [Transform, Bench] }),
  definePrefab({ name: "board", components: [Transform, Writeable.with({ hooks: { canWrite } })] }),
];

async function seated(options = {}) {
  const table = createTable({ definitions: { prefabs }, ...options });
  const [bench, board] = ["bench", "board"].map((prefab) => table.store.spawn(prefab));
  const seat = table.seat("KU_1");
  await settle();
  const ask = async (action) => (await Promise.all([seat.replica.dispatch(action), settle()]))[0];
  return { ...table, ...seat, bench, board, ask };
}

it("a refusal without values has no such field", () => {
  expect(refuse("NO", "No.")).toStrictEqual({ ok: false, reason: "NO", message: "No." });
});

it("values that a reducer took from its draft can be read afterwards", () => {
  const { store } = createScene({ prefabs });
  expect(store.dispatch(Bench.Craft({ entity: store.spawn("bench") })).values).toEqual({ needs });
});

it("a hook's values reach the remote player", async () => {
  const { ask, board: entity, willow: doer } = await seated();
  await ask(Writeable.BeginWriting({ entity, doer }));
  const write = async (text) => (await ask(Writeable.Write({ entity, doer, text }))).values;
  expect(await write("darn")).toEqual({ word: "darn" });
  expect(await write("a".repeat(201))).toEqual({ limit: 200 });
  expect(await write(" ")).toEqual({ kind: "blank" });
  expect(await write("\0")).toEqual({ kind: "unprintable" });
});

it("a request that is sent again gets the values of its first answer", async () => {
  const { replica, wire, bench } = await seated();
  onCraft.mockClear();
  wire.toReplica = () => undefined;
  const asked = replica.dispatch(Bench.Craft({ entity: bench }));
  await settle();
  wire.toReplica = (text) => text;
  wire.cut();
  await settle(5000);
  expect([(await asked).values, wire.dials, onCraft.mock.calls.length]).toEqual([{ needs }, 2, 1]);
});

it("a request that the host finds too large is told the limit", async () => {
  const { ask, wire, bench } = await seated();
  wire.toHost = (text) => (text.startsWith('["do"') ? text.padEnd(70_000) : text);
  expect((await ask(Bench.Craft({ entity: bench }))).values).toEqual({ limit: 65_536 });
});

it("a hidden entity's refusal has the values of one that does not exist", async () => {
  const { ask, store, wendy, willow: doer } = await seated({ interest: { radius: 10 } });
  const far = store.spawn("sign", { transform: { x: 500, y: 0 } });
  for (const entity of [far, wendy + 1000])
    expect(await ask(Inspectable.Inspect({ entity, doer }))).toEqual(
      refuse("NO_ENTITY", `There is no entity ${entity}.`, { entity }),
    );
});

it("a text's refusal does not quote the text", () => {
  const { store, kit } = createScene();
  const { values } = store.dispatch(Named.SetName({ entity: kit, name: "a".repeat(1001) }));
  expect(values).toEqual({ limit: 1000 });
});

it("a refused join has the values that spawnPlayer gave", async () => {
  const spawnPlayer = () => refuse("FULL", "All 4 seats are taken.", { seats: 4 });
  const { replica } = createTable({ spawnPlayer }).seat("KU_9");
  await settle();
  const expected = { reason: "JOIN_REFUSED", values: { seats: 4 } };
  expect(replica.connection.getState().cause).toMatchObject(expected);
  await expect(replica.ready).rejects.toMatchObject(expected);
});

it("a join that is refused for the user's name says so", async () => {
  const { replica } = createTable().seat(" ");
  await settle();
  await expect(replica.ready).rejects.toMatchObject({ values: { kind: "name" } });
});

it("a connector's error keeps its values", async () => {
  const ban = { reason: "JOIN_REFUSED", message: "Banned for 3 days.", values: { days: 3 } };
  const replica = createReplica(() => Promise.reject(new ConnectionError(ban)));
  onTestFinished(replica.close);
  await settle();
  expect(replica.connection.getState().cause).toEqual({ ok: false, ...ban });
});
