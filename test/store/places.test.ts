import fc from "fast-check";
import { circle, createGameStore, Inventory, InventoryItem, Transform } from "inkpost/store";
import { describe, expect, it } from "vitest";
import { createTable } from "../net/support";

const at = (x, y = 0) => ({ transform: { x, y } });

function scan(store, { centre, radius, prefab }) {
  return store.query({ prefab }).filter((id) => {
    const place = store.get(id, Transform);
    if (!place || typeof store.get(id, InventoryItem)?.holder === "number") return false;
    return (place.x - centre.x) ** 2 + (place.y - centre.y) ** 2 <= radius ** 2;
  });
}

// Where cells meet, where their numbers wrap, and where floats have gaps.
const origin = fc.constantFrom(0, 0, -32_768, 131_072, 2 ** 31, -(2 ** 40), 2 ** 55, -1e100);
const offset = fc.oneof(
  fc.integer({ min: -9, max: 9 }),
  fc.double({ min: -40, max: 40, noNaN: true }),
);
const point = fc.record({ x: offset, y: offset });
const radius = fc.oneof(fc.constantFrom(0, 1, 4, 5, 7.5, 1e6, Infinity), fc.nat(50));
const step = fc.record({
  what: fc.constantFrom("spawn", "spawn", "move", "give", "drop", "remove", "undo", "load", "ask"),
  roll: fc.nat(),
  point,
  radius,
  prefab: fc.constantFrom(undefined, "lantern"),
});

describe("a circle", () => {
  it("finds what a scan of the whole world does", () => {
    let found = 0;
    fc.assert(
      fc.property(origin, fc.array(step, { minLength: 30, maxLength: 80 }), (origin, steps) => {
        const store = createGameStore();
        const player = store.spawn("player", at(origin, origin));
        // Enough cells in use that a search does not just read them all.
        for (let count = 1; count < 60; count++) store.spawn("sign", at(count * 100, count * 70));
        const save = store.save();
        for (const { what, roll, point, radius, prefab } of steps) {
          const centre = { x: origin + point.x, y: origin + point.y };
          const lanterns = store.query({ prefab: "lantern" });
          const item = lanterns[roll % lanterns.length] ?? 999;
          const move = () => store.dispatch(Transform.SetPosition({ entity: item, ...centre }));
          function ask() {
            const ids = store.query({ prefab, within: circle(centre, radius) });
            expect(ids).toEqual(scan(store, { centre, radius, prefab }));
            found += ids.length;
          }
          const undone = () => {
            move();
            store.spawn("lantern", { transform: centre });
            ask();
            throw new Error("Undo");
          };
          if (what === "spawn") store.spawn("lantern", { transform: centre });
          if (what === "move") move();
          if (what === "give") store.dispatch(Inventory.GiveItem({ entity: player, item }));
          if (what === "drop") store.dispatch(Inventory.DropItem({ entity: player, item }));
          if (what === "remove" && store.exists(item)) store.remove(item);
          if (what === "undo") expect(() => store.batch(undone)).toThrow("Undo");
          if (what === "load" && roll % 3 === 0) store.load(save);
          if (what === "ask" || roll % 2) ask();
        }
      }),
    );
    expect(found).toBeGreaterThan(1000);
  });

  it.each([
    ["whose distance rounds to the radius", -1e-20, 4, 4],
    ["once, where floats are further apart than cells", 2 ** 55, 2 ** 55 + 8, 8],
    ["at the end of the numbers", 1e308, 1e308, 1],
  ])("finds an entity %s", (_, x, centre, radius) => {
    const store = createGameStore();
    for (let count = 1; count < 60; count++) store.spawn("sign", at(count * 100));
    const y = x === centre ? x : 0;
    const sign = store.spawn("sign", at(x, y));
    expect(store.query({ within: circle({ x: centre, y }, radius) })).toEqual([sign]);
  });

  it.each([
    [{ x: NaN, y: 0 }, 1],
    [{ x: 0, y: Infinity }, 1],
    [{ x: 0, y: 0 }, -1],
    [{ x: 0, y: 0 }, NaN],
    [{ x: 0, y: 0 }, "5"],
    [{ x: 0, y: null }, 5],
  ])("cannot be drawn around %j with the radius %j", (centre, radius) => {
    expect(() => circle(centre, radius)).toThrow("A circle needs");
  });

  it("is found on a replica, as it follows the host", async () => {
    const { store, seat, kit } = createTable({ precision: 0.01 });
    const { replica } = seat("KU_1");
    await replica.ready;
    const query = { within: circle({ x: -50, y: 0 }, 2) };
    expect(replica.query(query)).toEqual([]);
    store.dispatch(Transform.SetPosition({ entity: kit, x: -49, y: 1 }));
    await expect.poll(() => replica.query(query)).toEqual([kit]);
    store.remove(kit);
    await expect.poll(() => replica.query(query)).toEqual([]);
  });
});
