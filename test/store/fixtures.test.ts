import { readFileSync } from "node:fs";
import {
  createGameStore,
  findPlayer,
  Inventory,
  LinkedItem,
  Named,
  Writeable,
} from "inkpost/store";
import { expect, it } from "vitest";

// A released format's fixture is never edited: every later release must open it whole.
const FORMAT_1 = readFileSync("test/fixtures/format-1-camp.json", "utf8");

it("opens a camp that was saved in format 1, and saves all of it again", () => {
  const store = createGameStore();
  expect(store.load(FORMAT_1)).toEqual({ ok: true });

  const willow = findPlayer(store, "KU_willow");
  const [kitcoon, sign, floater, amulet] = ["kitcoon", "sign", "floater", "amulet"].map(
    (prefab) => store.query({ prefab })[0],
  );
  expect(store.get(kitcoon, Named)).toMatchObject({ name: "Mittens", author: "KU_willow" });
  expect(Writeable.getText(store, sign)).toBe("Soup at dusk");
  expect(Inventory.getEquippedItem(store, willow, "hands")).toBe(floater);
  expect(store.get(amulet, LinkedItem)).toMatchObject({ owner: willow, ownerName: "Willow" });
  expect(store.save()).toMatchObject(JSON.parse(FORMAT_1));
});
