import { createGameStore, defineChunkedStorage, defineComponent } from "inkpost/store";
import * as v from "valibot";
import { expect, it, vi } from "vitest";
import { Board, chalk, rooms, startServer, textIn } from "./colyseus-support";

function saveWith(text) {
  const store = createGameStore({ components: [Board] });
  store.spawn("sign", { board: { text } });
  return JSON.stringify(store.save());
}

it("a room that falls back to the previous save says so", async () => {
  const { saves, errors, join } = await startServer();
  saves.set("north", "{oops").set("north.previous", saveWith("Old"));
  expect(textIn(await join("Willow"))).toBe("Old");
  expect(errors).toEqual([expect.stringMatching(/"north" is damaged.*previous/)]);
});

it("a room whose save was deleted opens a new world, and sets the old backup aside", async () => {
  const { saves, errors, join } = await startServer();
  saves.set("north.previous", saveWith("Old"));
  expect(textIn(await join("Willow"))).toBe("");
  expect([saves.get("north.orphaned"), errors]).toEqual([saveWith("Old"), []]);
});

it("a room whose postLoad throws is tried again, since a deploy may mend that", async () => {
  const postLoad = vi.fn().mockImplementationOnce(() => JSON.parse("{"));
  const Fuse = defineComponent({
    name: "fuse",
    world: true,
    schema: v.object({}),
    defaults: {},
    postLoad,
  });
  const createStore = () => createGameStore({ components: [Board, Fuse] });
  const { saves, dial } = await startServer({ createStore });
  saves.set("north", saveWith("Old"));
  const { replica, reasons } = dial("Willow");
  await replica.ready;
  expect([textIn(replica), reasons]).toEqual(["Old", ["HOST_ERROR"]]);
});

it("a room gives a chunked storage its chunks", async () => {
  const saves = new Map();
  const storage = defineChunkedStorage({
    read: async (key) => saves.get(key) ?? null,
    commit: async ({ key, next }) => !!saves.set(key, next),
  });
  const willow = await (await startServer({ storage })).join("Willow");
  await chalk(willow, "New");
  willow.close();
  await expect.poll(rooms).toEqual([]);
  expect(saves.get("north").chunks.map(({ text }) => text.includes("New"))).toEqual([
    false,
    true,
    false,
  ]);
});
