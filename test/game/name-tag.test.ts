import {
  createGameStore,
  defineNameTag,
  Inspectable,
  Inventory,
  InventoryItem,
  Named,
  refuse,
  Transform,
  UseableTargetedItem,
  Writeable,
  type PrefabSpec,
} from "inkpost/store";
import { expect, it, vi } from "vitest";

function setUp(components: PrefabSpec["components"]) {
  const layout = { prompt: "Name it" };
  const collar = defineNameTag({ name: "collar", targetTag: "kitcoon", layout, components });
  const store = createGameStore({ prefabs: [collar] });
  const [doer, kit, entity] = ["player", "kitcoon", "collar"].map((name) => store.spawn(name));
  const use = (target = kit) =>
    store.dispatch(UseableTargetedItem.StartUsingItem({ entity, doer, target }));
  const write = (text: string) => store.dispatch(Writeable.Write({ entity, doer, text }));
  return { store, doer, kit, entity, use, write };
}

it("takes the game's hooks and data for a component that a name tag has already", () => {
  const { store, doer, entity } = setUp([
    InventoryItem.with({ hooks: { canMove: () => refuse("GLUED", "It is stuck.") } }),
    Inspectable.with({ data: { description: "Red leather." } }),
  ]);
  expect(Inspectable.getDescription(store, entity)).toBe("Red leather.");
  expect(store.dispatch(Inventory.GiveItem({ entity: doer, item: entity }))).toMatchObject({
    reason: "GLUED",
  });
});

it("still names a creature when the game lists the components that do the naming", () => {
  const { store, kit, entity, use, write } = setUp([
    UseableTargetedItem,
    Writeable.with({ data: { layout: { limit: 5 } }, hooks: { onWritten: undefined } }),
  ]);
  expect(store.get(entity, Writeable).layout).toEqual({ prompt: "Name it", limit: 5 });
  use();
  write("Tom");
  expect(store.get(kit, Named).name).toBe("Tom");
  expect(store.exists(entity)).toBe(false);
});

it("runs the game's hooks after its own, and either may refuse", () => {
  const onWritten = vi.fn();
  const onUse = vi.fn().mockReturnValueOnce(false);
  const { store, doer, kit, entity, use, write } = setUp([
    UseableTargetedItem.with({ hooks: { isValidTarget: () => true, onUse } }),
    Writeable.with({ hooks: { canWrite: ({ text }) => text !== "Rex", onWritten } }),
  ]);
  expect(use(doer)).toMatchObject({ reason: "INVALID_TARGET" });
  expect(use().ok).toBe(false);
  expect(Writeable.isBeingWritten(store, entity)).toBe(false);
  expect(use().ok).toBe(true);
  expect(write("Rex")).toMatchObject({ reason: "BAD_TEXT" });
  write("Tom");
  expect(store.get(kit, Named).name).toBe("Tom");
  expect(onWritten).toHaveBeenCalledOnce();
});

it("throws on the game's own mistakes", () => {
  expect(() => setUp([Transform, Transform.with({})])).toThrow(/transform is listed twice/);
  expect(() => setUp([Writeable.with({ hooks: { onWritten: 1 as never } })])).toThrow(
    /onWritten of writeable must be a function/,
  );
});
