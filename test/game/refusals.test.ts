import {
  Container,
  createGameStore,
  Inventory,
  LinkedItem,
  Named,
  PlayerFloater,
  startAutosave,
  UseableTargetedItem,
  WORLD,
  Writeable,
} from "inkpost/store";
import { describe, expect, it } from "vitest";
import { createScene, refused } from "../support/scene";

describe("a refused action names its cause and changes nothing", () => {
  const { store, willow, wendy, sign, kit, tag } = createScene();
  const [floater, packed, lantern, amulet, pack] = [
    "floater",
    "floater",
    "lantern",
    "amulet",
    "backpack",
  ].map((prefab) => store.spawn(prefab));
  const wand = store.spawn("lantern", { useabletargeteditem: { inUse: true } });
  store.dispatch(PlayerFloater.AutoDeploy({ entity: floater, doer: willow }));
  store.dispatch(Inventory.GiveItem({ entity: willow, item: packed, slot: 0 }));
  store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow }));
  store.tick(Number.MAX_VALUE);

  const NOBODY = 99;
  const spawn = (prefab, data) => ({ type: "store/Spawn", prefab, data });
  const placed = (holder, slot) => spawn("lantern", { inventoryitem: { holder, slot } });
  const add = (entity, component, data = {}) => ({
    type: "store/AddComponent",
    entity,
    component,
    data,
  });
  const take = (entity, component) => ({ type: "store/RemoveComponent", entity, component });
  const setMany = (component, change) => ({ type: "store/SetMany", component, changes: [change] });
  const give = (item, slot?) =>
    Inventory.GiveItem({ entity: willow, item, ...(slot >= 0 && { slot }) });
  const use = (entity, fields) => UseableTargetedItem.StartUsingItem({ entity, ...fields });

  it.each([
    [
      "NOT_DEPLOYED",
      "another's floater let go",
      PlayerFloater.LetGo({ entity: floater, doer: wendy }),
    ],
    [
      "NOT_DEPLOYED",
      "another's floater reset",
      PlayerFloater.Reset({ entity: floater, doer: wendy }),
    ],
    [
      "NOT_DEPLOYED",
      "a packed floater let go",
      PlayerFloater.LetGo({ entity: packed, doer: willow }),
    ],
    [
      "NOT_DEPLOYED",
      "a packed floater reset",
      PlayerFloater.Reset({ entity: packed, doer: willow }),
    ],
    ["NO_SLOT", "a slot past the last", give(lantern, 15)],
    ["NO_SLOT", "a holder with no slot", placed(wendy, null)],
    ["NO_SLOT", "a backpack's hands", placed(pack, "hands")],
    ["SLOT_TAKEN", "a slot with an item", give(lantern, 0)],
    ["NOT_AN_ITEM", "a sign in a pocket", give(sign)],
    ["NOT_HOLDING", "another's item dropped", Inventory.DropItem({ entity: wendy, item: packed })],
    ["NOT_EQUIPPABLE", "a lantern on the body", placed(wendy, "body")],
    ["INSIDE_ITSELF", "a backpack in itself", Container.GiveItem({ entity: pack, item: pack })],
    ["HAS_COMPONENT", "a second name", add(kit, "named")],
    ["HAS_COMPONENT", "a container on a player", add(wendy, "container")],
    ["HAS_COMPONENT", "an inventory on a backpack", add(pack, "inventory")],
    ["UNKNOWN_COMPONENT", "one added", add(kit, "wings")],
    ["UNKNOWN_COMPONENT", "one spawned", spawn("sign", { wings: {} })],
    ["UNKNOWN_COMPONENT", "one set", setMany("wings", { entity: kit })],
    ["NO_COMPONENT", "one set", setMany("named", { entity: sign, name: "x" })],
    ["DUPLICATE_USER", "a second player", spawn("player", { player: { userId: "KU_1" } })],
    ["BEING_WRITTEN", "a second writer", Writeable.BeginWriting({ entity: sign, doer: wendy })],
    ["TOO_LONG", "a name", Named.SetName({ entity: kit, name: "x".repeat(1001) })],
    ["TOO_LONG", "a set text", Writeable.SetText({ entity: sign, text: "x".repeat(100_001) })],
    ["BAD_TEXT", "a name", Named.SetName({ entity: kit, name: "a\u0007" })],
    ["IN_USE", "a targeted item", use(wand, { target: kit })],
    ["INVALID_TARGET", "a name tag on a sign", use(tag, { target: sign, doer: willow })],
    ["NO_ENTITY", "a use's target", use(tag, { target: NOBODY, doer: willow })],
    [
      "NO_ENTITY",
      "a writing's target",
      Writeable.BeginWriting({ entity: tag, doer: wendy, target: NOBODY }),
    ],
    ["NO_ENTITY", "an owner", LinkedItem.SetOwnerInst({ entity: amulet, owner: NOBODY })],
    ["NO_ENTITY", "a holder", placed(NOBODY, 0)],
    ["NO_ENTITY", "one removed", { type: "store/Remove", entity: NOBODY }],
    ["NO_ENTITY", "one set", setMany("transform", { entity: NOBODY, x: 1 })],
    ["BAD_ACTION", "a name tag with no doer", use(tag, { target: kit })],
    ["BAD_ACTION", "bad data spawned", spawn("sign", { transform: { x: "1" } })],
    ["BAD_ACTION", "bad data added", add(sign, "named", { name: 7 })],
    ["BAD_ACTION", "bad data set", setMany("transform", { entity: kit, x: "1" })],
    ["BAD_ACTION", "an unknown field set", setMany("transform", { entity: kit, z: 1 })],
    ["BAD_ACTION", "a change with no entity", setMany("transform", { x: 1 })],
    ["BAD_ACTION", "a place set", setMany("inventoryitem", { entity: packed, slot: 1 })],
    ["BAD_ACTION", "the world's manager removed", take(WORLD, "linkeditemmanager")],
    ["BAD_ACTION", "a clock that overflows", { type: "store/Tick", dt: Number.MAX_VALUE }],
  ])("%s: %s", (reason, _, action) => {
    const before = store.getState();
    expect(store.dispatch(action)).toMatchObject(refused(reason));
    expect(store.getState()).toBe(before);
  });
});

it("a hook cannot load a save", () => {
  const { store, sign, willow } = createScene();
  const load = { type: "store/Load", save: store.save() };
  let answer;
  store.setHooks(sign, Writeable, {
    onWritingEnded: ({ world }) => void (answer = world.dispatch(load)),
  });
  store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow }));
  store.dispatch(Writeable.EndWriting({ entity: sign }));
  expect(answer).toMatchObject(refused("BAD_ACTION"));
});

it.each([
  ["read", (autosave) => autosave.loaded],
  ["replace", (autosave) => autosave.save()],
])("a storage that cannot %s says why", async (broken, ask) => {
  const storage = {
    read: async () => null,
    replace: async () => true,
    [broken]: () => Promise.reject(new Error("Unplugged")),
  };
  const autosave = startAutosave(createGameStore(), { storage, onError() {} });
  expect(await ask(autosave)).toMatchObject({
    ...refused("STORAGE_FAILED"),
    message: expect.stringContaining("Unplugged"),
  });
  await autosave.stop();
});
