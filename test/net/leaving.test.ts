import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createHost, createMemoryTransportPair } from "inkpost/net";
import { createGameStore, Inventory } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
import { LISTS, PREFABS } from "./large-world";

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

it("a host keeps nothing of what those who have left could see, nor a store of its closed host", async () => {
  const store = createGameStore({ prefabs: PREFABS });
  const [note, hat] = [store.spawn("note"), store.spawn("hat")];
  // All that is kept for one connection holds on to its viewer.
  const viewers = new Map();
  function include(context) {
    viewers.set(context.viewer.userId, new WeakRef(context.viewer));
    return LISTS.include(context);
  }
  async function whoIsKept() {
    await sleep(10);
    collectGarbage();
    return [...viewers].filter(([, viewer]) => viewer.deref()).map(([userId]) => userId);
  }
  const hosts = [createHost(store, { interest: { radius: 10, hideContents: true, include } })];
  onTestFinished(() => hosts.pop()?.close());
  const ends = new Map();
  function join(userId) {
    const [hostEnd, end] = createMemoryTransportPair();
    const { value: entity } = hosts[0].connect(hostEnd, { userId, name: userId });
    end.send(JSON.stringify(["hello", 1, "tab", { dial: 1, joins: 0, ageMs: 0 }]));
    store.dispatch(Inventory.Equip({ entity, item: hat }));
    ends.set(userId, end);
  }
  for (const userId of ["ann", "bob", "cat"]) join(userId);
  await expect.poll(whoIsKept).toEqual(["ann", "bob", "cat"]);

  for (const userId of ["ann", "cat"]) {
    ends.get(userId).close();
    ends.delete(userId);
  }
  await expect.poll(whoIsKept).toEqual(["bob"]);
  hosts.pop().close();
  ends.clear();
  await expect.poll(whoIsKept).toEqual([]);
  expect(store.exists(note)).toBe(true);
});
