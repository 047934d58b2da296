import { createHost } from "inkpost/net";
import { createGameStore, defineComponent, Locomotor, refuse, startAutosave } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { createFaultyStorage } from "../support/faulty-storage";
import { createScene, refused } from "../support/scene";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const Till = defineComponent({
  name: "till",
  schema: v.object({ sales: v.number() }),
  defaults: { sales: 0 },
  view: ({ data }) => data,
  actions: (action) => ({
    Buy: action({ durable: true, remote: () => true, reduce: ({ data }) => ++data.sales }),
    Haggle: action({ durable: true, remote: () => true, reduce: () => refuse("NO", "No.") }),
  }),
});
const definitions = { components: [Till] };

async function openShop() {
  const scene = createScene(definitions);
  const entity = scene.store.spawn("sign", { till: {} });
  const { items, faults, storage } = createFaultyStorage("SaveStorage");
  const replace = vi.spyOn(storage, "replace");
  const autosave = startAutosave(scene.store, { storage, delayMs: 600_000, onError() {} });
  onTestFinished(() => void autosave.stop());
  await autosave.loaded;
  const table = createTable({ definitions, scene, autosave });
  const [one, other] = [table.seat("KU_1"), table.seat("KU_2")];
  await settle();

  function savedSales() {
    const restarted = createGameStore(definitions);
    return restarted.load(items.get("world") ?? "").ok ? restarted.get(entity, Till).sales : null;
  }
  /** Each answer, with the sales that a restart would find at the moment when it arrives. */
  const answers = [];
  const buy = ({ replica } = one) =>
    void replica
      .dispatch(Till.Buy({ entity }))
      .then((result) => answers.push([result, savedSales()]));
  return { ...table, entity, one, other, faults, replace, answers, buy };
}

const sold = (value, saved) => [{ ok: true, value }, saved];

it("a durable action is answered once it is saved, and other requests are not held up", async () => {
  const { buy, answers, faults, one, willow, entity } = await openShop();
  faults.writes.push("slow");
  buy();
  expect(await one.replica.dispatch(Locomotor.Stop({ entity: willow }))).toEqual({ ok: true });
  expect(await one.replica.dispatch(Till.Haggle({ entity }))).toMatchObject(refused("NO"));
  await settle(600);
  expect(answers).toEqual([]);
  await settle(200);
  expect(answers).toEqual([sold(1, 1)]);
});

it("requests that wait together share a save, and one that comes during a save waits for the next", async () => {
  const { buy, answers, faults, replace, other } = await openShop();
  faults.writes.push("slow", "slow");
  buy();
  buy(other);
  await settle(100);
  for (let n = 0; n < 3; n++) {
    buy();
    await settle(100);
  }
  await settle(2000);
  expect(answers).toEqual([sold(1, 2), sold(2, 2), sold(3, 5), sold(4, 5), sold(5, 5)]);
  expect(replace).toHaveBeenCalledTimes(2);
});

it("a request that is resent during its save runs once, and is still not answered early", async () => {
  const { buy, answers, faults, one } = await openShop();
  faults.writes.push("slow");
  buy();
  await settle(10);
  one.wire.cut();
  await settle(600);
  expect([one.wire.dials, answers]).toEqual([2, []]);
  await settle(200);
  expect(answers).toEqual([sold(1, 1)]);
});

it.each(["fails", "stalls", "answersLate"])(
  "a save that %s gives OUTCOME_UNKNOWN",
  async (fault) => {
    const { buy, answers, faults, onError } = await openShop();
    faults.writes.push(fault);
    buy();
    await settle(15_100);
    expect(answers).toMatchObject([[refused("OUTCOME_UNKNOWN"), null]]);
    expect(onError).toHaveBeenCalledOnce();
    await settle(60_000);
    buy();
    await settle(100);
    expect(answers[1]).toEqual(sold(2, 2));
  },
);

it("a load before the save gives OUTCOME_UNKNOWN", async () => {
  const { store, buy, answers, faults } = await openShop();
  const before = store.save();
  faults.writes.push("slow");
  buy();
  await settle(100);
  buy();
  await settle(100);
  store.load(before);
  await settle(2000);
  expect(answers.map(([{ reason }]) => reason)).toEqual(["OUTCOME_UNKNOWN", "OUTCOME_UNKNOWN"]);
});

it("a host with a durable action and no autosave says so as it is made", () => {
  expect(() => createHost(createGameStore(definitions))).toThrow(
    /till\/Buy is durable.*`autosave`/,
  );
  expect(vi.getTimerCount()).toBe(0);
});
