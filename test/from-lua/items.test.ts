import {
  definePrefab,
  Equippable,
  Inventory,
  InventoryItem,
  LinkedItem,
  LinkedItemManager,
  Player,
  PlayerFloater,
  UseableItem,
  UseableTargetedItem,
  WORLD,
} from "inkpost/store";
import { describe, expect, it, vi } from "vitest";
import { createScene, refused } from "../support/scene";

const slotOf = (store, item) => store.get(item, InventoryItem).slot;

describe("a targeted item", () => {
  function createWand() {
    const scene = createScene();
    const entity = scene.store.spawn("lantern", { useabletargeteditem: {} });
    const run = (name, fields = {}) =>
      scene.store.dispatch(UseableTargetedItem[name]({ entity, ...fields }));
    return { ...scene, entity, run };
  }

  it.each([
    ["SetTargetPrefab", "sign", null, "sign_targeter"],
    ["SetUseableMounted", true, false, "useabletargeteditem_mounted"],
    ["SetInventoryDisable", true, false, "useabletargeteditem_inventorydisable"],
  ])("has a tag that follows %s", (action, on, off, tag) => {
    const { store, entity, run } = createWand();
    const tagged = [on, off].map((value) => (run(action, { value }), store.hasTag(entity, tag)));
    expect(tagged).toEqual([true, false]);
  });

  it("is in use from `onUse` to `onStopUse`", () => {
    const { store, entity, run, kit: target, willow: doer } = createWand();
    const hooks = { onUse: vi.fn(), onStopUse: vi.fn() };
    store.setHooks(entity, UseableTargetedItem, hooks);
    run("StartUsingItem", { target, doer });
    expect(hooks.onUse).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ target, doer }));
    expect(store.hasTag(entity, "inuse_targeted")).toBe(true);
    run("StopUsingItem");
    expect(hooks.onStopUse).toHaveBeenCalledOnce();
    expect(store.hasTag(entity, "inuse_targeted")).toBe(false);
  });

  it("undoes what its hook did when the use fails", () => {
    const { store, entity, run, kit } = createWand();
    store.setHooks(entity, UseableTargetedItem, {
      onUse: ({ world }) => (world.remove(kit), false),
    });
    expect(run("StartUsingItem", { target: kit })).toMatchObject(refused("USE_REFUSED"));
    expect([store.exists(kit), UseableTargetedItem.canInteract(store, entity)]).toEqual([
      true,
      true,
    ]);
  });

  it("can be equipped in use, whatever `inventoryDisable` says", () => {
    const { store, entity: item, run, kit, willow } = createWand();
    run("SetInventoryDisable", { value: true });
    run("StartUsingItem", { target: kit });
    expect(store.dispatch(Inventory.Equip({ entity: willow, item }))).toEqual({ ok: true });
  });
});

describe("a useable item", () => {
  it.each([
    ["`StopUsingItem`", (store, entity) => store.dispatch(UseableItem.StopUsingItem({ entity }))],
    ["an event of its saved list", (store, entity) => store.emit(entity, "rain")],
    ["the loss of the component", (store, entity) => store.removeComponent(entity, UseableItem)],
  ])("is stopped by %s", (_, stop) => {
    const { store } = createScene();
    const entity = store.spawn("lantern", { useableitem: { stopUseEvents: ["rain"] } });
    store.load(JSON.stringify(store.save()));
    store.dispatch(UseableItem.StartUsingItem({ entity }));
    store.emit(entity, "sunshine");
    expect(store.hasTag(entity, "inuse")).toBe(true);
    stop(store, entity);
    expect(store.hasTag(entity, "inuse")).toBe(false);
  });
});

describe("a linked item", () => {
  function createLink() {
    const scene = createScene();
    const { store } = scene;
    const item = store.spawn("amulet", {
      linkeditem: { ownerUserId: "KU_9", restrictedToOwner: false },
    });
    const calls = [];
    const names = ["onOwnerInstCreated", "onOwnerInstRemoved", "onSkillTreeInitialized"];
    store.setHooks(
      item,
      LinkedItem,
      Object.fromEntries(names.map((name) => [name, () => void calls.push(name)])),
    );
    const spawnOwner = (data?) =>
      store.spawn("player", { player: { userId: "KU_9", name: "Wes", ...data } });
    const user = () => LinkedItemManager.getUser(store, WORLD, "KU_9");
    return { ...scene, item, calls, spawnOwner, user };
  }

  it("hears its owner come, get their skill tree, leave and return", () => {
    const { store, item, calls, spawnOwner, user } = createLink();
    const entity = spawnOwner({ skillTreeReady: false });
    expect(user()).toEqual({ items: [item], player: entity, waiting: true });
    expect(LinkedItem.getDebugString(store, item)).toBe(`Owner: Wes <KU_9>, inst: ${entity}`);
    expect(calls.splice(0)).toEqual(["onOwnerInstCreated"]);
    for (const [action, heard, player] of [
      [Player.InitializeSkillTree, ["onSkillTreeInitialized"], entity],
      [Player.Leave, ["onOwnerInstRemoved"], null],
      [Player.Join, ["onOwnerInstCreated", "onSkillTreeInitialized"], entity],
    ]) {
      store.dispatch(action({ entity }));
      expect([calls.splice(0), user()]).toEqual([heard, { items: [item], player, waiting: false }]);
    }
  });

  it("does not take a snapshot session for its owner", () => {
    const { calls, spawnOwner, user } = createLink();
    spawnOwner({ isSnapshot: true });
    expect([calls, user().player]).toEqual([[], null]);
  });

  it.each([
    ["removed", (store, item) => store.remove(item)],
    [
      "unregistered",
      (store, item) => store.emit(WORLD, "ms_unregisterlinkeditem", { item, ownerUserId: "KU_9" }),
    ],
  ])("is unlinked when it is %s", (_, unlink) => {
    const { store, item } = createLink();
    const users = () => LinkedItemManager.getUserIds(store, WORLD).sort();
    expect(users()).toEqual(["KU_1", "KU_2", "KU_9"]);
    unlink(store, item);
    expect([users(), LinkedItem.getOwnerUserID(store, item) ?? null]).toEqual([
      ["KU_1", "KU_2"],
      null,
    ]);
  });

  it("is linked by the manager's event", () => {
    const { store, item } = createLink();
    store.emit(WORLD, "ms_registerlinkeditem", { item, ownerUserId: "KU_2" });
    expect(store.get(item, LinkedItem)).toMatchObject({ ownerUserId: "KU_2", ownerName: "Wendy" });
  });

  it("comes off a stranger when it is restricted", () => {
    const { store, item, wendy } = createLink();
    store.dispatch(Inventory.Equip({ entity: wendy, item }));
    expect(slotOf(store, item)).toBe("body");
    store.dispatch(LinkedItem.SetEquippableRestrictedToOwner({ entity: item, value: true }));
    expect([slotOf(store, item), LinkedItem.isEquippableRestrictedToOwner(store, item)]).toEqual([
      0,
      true,
    ]);
  });

  it("saves its restriction, while the manager's tables are rebuilt", () => {
    const { store, item, spawnOwner, user } = createLink();
    const [player, lost] = [
      spawnOwner(),
      store.spawn("amulet", { linkeditem: { ownerUserId: "KU_9" } }),
    ];
    const save = store.save();
    store.load({ ...save, entities: save.entities.filter(({ id }) => id !== lost) });
    expect(LinkedItem.isEquippableRestrictedToOwner(store, item)).toBe(false);
    expect(user()).toEqual({ items: [item], player, waiting: false });
  });
});

describe("a floater", () => {
  it("comes off when it loses the component", () => {
    const { store, willow } = createScene();
    const entity = store.spawn("floater");
    store.dispatch(PlayerFloater.AutoDeploy({ entity, doer: willow }));
    store.removeComponent(entity, PlayerFloater);
    expect(slotOf(store, entity)).toBe(0);
  });

  it.each([
    ["leaves a `heavy` item on", false, "body"],
    ["can drop a `heavy` item in `onEquip`", true, null],
  ])("%s", (_, drops, slot) => {
    const { store, willow } = createScene();
    const item = store.spawn("backpack", { inventoryitem: { holder: willow, slot: "body" } });
    store.addTag(item, "heavy");
    const entity = store.spawn("floater");
    const onEquip = ({ world, holder }) =>
      void world.dispatch(Inventory.DropItem({ entity: holder, item }));
    if (drops) store.setHooks(entity, PlayerFloater, { onEquip });
    store.dispatch(PlayerFloater.AutoDeploy({ entity, doer: willow }));
    expect([slotOf(store, entity), slotOf(store, item)]).toEqual(["hands", slot]);
  });
});

describe("a load", () => {
  function createRaft() {
    const calls = [];
    const noting = (name) => ({ onEquip: () => void calls.push(name) });
    const components = [
      InventoryItem,
      Equippable.with({ hooks: noting("equippable") }),
      PlayerFloater.with({ hooks: noting("floater") }),
    ];
    const { store, willow: doer } = createScene({
      prefabs: [definePrefab({ name: "raft", components })],
    });
    const entity = store.spawn("raft");
    const deploy = () => store.dispatch(PlayerFloater.AutoDeploy({ entity, doer }));
    return { store, entity, calls, noting, deploy };
  }

  it("runs no equip hook", () => {
    const { store, entity, calls, deploy } = createRaft();
    deploy();
    expect(calls.splice(0).sort()).toEqual(["equippable", "floater"]);
    expect(store.load(store.save()).ok).toBe(true);
    expect([slotOf(store, entity), calls]).toEqual(["hands", []]);
  });

  it.each([
    ["forgets `setHooks`, and keeps the prefab's hooks", (save) => save, "floater"],
    ["that is refused keeps `setHooks`", (save) => ({ ...save, nextId: 1 }), "own"],
  ])("%s", (_, alter, heard) => {
    const { store, entity, calls, noting, deploy } = createRaft();
    store.setHooks(entity, PlayerFloater, noting("own"));
    store.load(alter(store.save()));
    deploy();
    expect(calls.sort()).toEqual(["equippable", heard]);
  });
});
