import { createGameStore, Locomotor, Speaker, Transform } from "inkpost/store";
import { expect, it, vi } from "vitest";
import { Board, startServer } from "./colyseus-support";
import { PREFABS as prefabs } from "./large-world";

it("a room has interest, precision, a world in pieces and speech", async () => {
  const { dial, join, errors } = await startServer({
    interest: { radius: 10, hideContents: true },
    precision: 0.01,
    createStore: () => createGameStore({ components: [Board], prefabs }),
    populate({ store }) {
      for (let count = 0; count < 20; count++)
        store.spawn("rock", { transform: { x: 1.2345 }, label: { text: "-".repeat(9000) } });
      store.spawn("deer", { transform: { x: 100 } });
    },
    spawnPlayer: ({ store, player }) =>
      store.spawn("player", { player, locomotor: { speed: 500 } }),
  });
  const { replica: ann } = dial("Ann", { prefabs });
  const progress = [];
  ann.connection.subscribe((state) => progress.push(state.progress));
  await ann.ready;
  expect(progress.filter(Boolean).length).toBeGreaterThan(3);
  expect(ann.query({ prefab: "rock" }).map((id) => ann.get(id, Transform).x)).toEqual(
    Array(20).fill(1.23),
  );
  expect(ann.query({ prefab: "deer" })).toEqual([]);

  const bob = await join("Bob", { prefabs });
  await bob.dispatch(Locomotor.GoToPoint({ entity: bob.player, x: 100.006, y: 0 }));
  await expect.poll(() => bob.get(bob.player, Transform).x).toBe(100.01);
  await expect.poll(() => ann.query({ tag: "distant" })).toEqual([bob.player]);
  expect([bob.query({ prefab: "deer" }).length, bob.query({ prefab: "rock" })]).toEqual([1, []]);

  const onSay = vi.fn();
  bob.on("onsay", onSay);
  await ann.dispatch(Speaker.Say({ entity: ann.player, text: "Near", to: "earshot" }));
  await ann.dispatch(Speaker.Say({ entity: ann.player, text: "Good night" }));
  await expect.poll(() => onSay.mock.calls.map(([{ text }]) => text)).toEqual(["Good night"]);
  expect(errors).toEqual([]);
});
