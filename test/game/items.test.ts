import {
  Container,
  createGameStore,
  Equippable,
  forEachLinkedItemForPlayer,
  Inventory,
  InventoryItem,
  LinkedItem,
  LinkedItemManager,
  Player,
  PlayerFloater,
  positionOf,
  refuse,
  Transform,
  UseableItem,
  WORLD,
} from "inkpost/store";
import { describe, expect, it, vi } from "vitest";
import { createScene, refused } from "../support/scene";

function createCamp(options?) {
  const scene = createScene(options);
  const { store } = scene;
  const carrier = store.spawn("player", { inventory: { size: 2 }, transform: { x: 5, y: 6 } });
  const give = (item, entity = carrier) => store.dispatch(Inventory.GiveItem({ entity, item }));
  const equip = (item, entity = carrier) => store.dispatch(Inventory.Equip({ entity, item }));
  const spawnWith = (place, prefab) => {
    const item = store.spawn(prefab);
    expect(place(item)).toEqual({ ok: true });
    return item;
  };
  const slotOf = (item) => store.get(item, InventoryItem).slot;
  return { ...scene, carrier, give, equip, spawnWith, slotOf };
}

describe("an inventory", () => {
  it("fills its slots in order, and refuses when it is full", () => {
    const { store, carrier, tag, give, spawnWith } = createCamp();
    const items = [spawnWith(give, "lantern"), spawnWith(give, "amulet")];
    expect(give(tag)).toMatchObject(refused("FULL"));
    expect(Inventory.getSlots(store, carrier)).toEqual(items);
    expect(positionOf(store, items[0])).toEqual({ x: 5, y: 6 });
  });

  it("trades a carried item with the equipped one, even when full", () => {
    const { give, equip, spawnWith, slotOf } = createCamp();
    const worn = spawnWith(equip, "lantern");
    const [, spare] = [spawnWith(give, "amulet"), spawnWith(give, "lantern")];
    expect(equip(spare).ok).toBe(true);
    expect([slotOf(worn), slotOf(spare)]).toEqual([1, "hands"]);
  });

  it("does not let go of an item that prevents unequipping", () => {
    const { store, carrier: entity, willow, give, equip, spawnWith } = createCamp();
    const item = spawnWith(equip, "lantern");
    store.dispatch(Equippable.SetPreventUnequipping({ entity: item, value: true }));
    const attempts = [
      store.dispatch(Inventory.Unequip({ entity, slot: "hands" })),
      store.dispatch(Inventory.DropItem({ entity, item })),
      give(item, willow),
      equip(store.spawn("lantern")),
    ];
    expect(attempts.map(({ reason }) => reason)).toEqual(Array(4).fill("CANNOT_UNEQUIP"));
  });

  it("leaves its items where its holder was removed, and runs their hooks", () => {
    const { store, carrier, equip, spawnWith } = createCamp();
    const item = spawnWith(equip, "lantern");
    const onUnequip = vi.fn();
    store.setHooks(item, Equippable, { onUnequip });
    store.remove(carrier);
    expect(store.get(item, Transform)).toEqual({ x: 5, y: 6 });
    expect(onUnequip).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ holder: carrier }));
  });

  it("cannot be spawned into twice, nor a bag put inside itself", () => {
    const { store, carrier } = createCamp();
    const inHand = { inventoryitem: { holder: carrier, slot: "hands" } };
    store.spawn("lantern", inHand);
    expect(() => store.spawn("lantern", inHand)).toThrow("is taken");
    const [outer, inner] = [store.spawn("backpack"), store.spawn("backpack")];
    store.dispatch(Container.GiveItem({ entity: outer, item: inner }));
    expect(store.dispatch(Container.GiveItem({ entity: inner, item: outer }))).toMatchObject(
      refused("INSIDE_ITSELF"),
    );
  });
});

describe("a useable item", () => {
  it("can be started once while it is equipped, and stops on a listed event", () => {
    const { store, carrier, equip } = createCamp();
    const entity = store.spawn("lantern");
    const onStopUse = vi.fn();
    store.setHooks(entity, UseableItem, { onStopUse });
    expect(UseableItem.canInteract(store, entity)).toBe(false);
    equip(entity);
    expect(UseableItem.canInteract(store, entity)).toBe(true);
    for (const stop of [
      Player.Leave({ entity: carrier }),
      Inventory.Unequip({ entity: carrier, slot: "hands" }),
    ]) {
      store.dispatch(UseableItem.StartUsingItem({ entity }));
      expect(store.dispatch(UseableItem.StartUsingItem({ entity }))).toMatchObject(
        refused("IN_USE"),
      );
      expect(store.hasTag(entity, "inuse")).toBe(true);
      store.dispatch(stop);
      expect(store.hasTag(entity, "inuse")).toBe(false);
    }
    expect(onStopUse).toHaveBeenCalledTimes(2);
  });

  it.each([
    [false, "USE_REFUSED"],
    [refuse("NO_OIL", "It is empty."), "NO_OIL"],
  ])("is not started when its hook says no (%#)", (answer, reason) => {
    const { store } = createCamp();
    const entity = store.spawn("lantern");
    store.setHooks(entity, UseableItem, { onUse: () => answer });
    expect(store.dispatch(UseableItem.StartUsingItem({ entity }))).toMatchObject(refused(reason));
    expect(store.hasTag(entity, "inuse")).toBe(false);
  });
});

describe("a floater", () => {
  function deploy() {
    const camp = createCamp();
    const { store, carrier: doer, give, equip, spawnWith } = camp;
    const [lantern, pack, entity] = [
      spawnWith(equip, "lantern"),
      spawnWith(equip, "backpack"),
      spawnWith(give, "floater"),
    ];
    const calls = [];
    store.setHooks(entity, PlayerFloater, {
      onEquip: () => void calls.push("on"),
      onUnequip: () => void calls.push("off"),
    });
    store.dispatch(Container.Open({ entity: pack, doer }));
    expect(store.dispatch(PlayerFloater.AutoDeploy({ entity, doer }))).toEqual({ ok: true });
    return { ...camp, lantern, pack, calls, entity, doer };
  }

  it("drops what the hands held, closes the backpack and stays on", () => {
    const { store, lantern, pack, entity, doer, slotOf, calls } = deploy();
    expect([slotOf(lantern), slotOf(entity), Container.isOpen(store, pack)]).toEqual([
      null,
      "hands",
      false,
    ]);
    expect(store.dispatch(Inventory.Unequip({ entity: doer, slot: "hands" })).ok).toBe(false);
    expect(calls).toEqual(["on"]);
  });

  it("is let go a step from the given place, and is then not equippable", () => {
    const { store, entity, doer, calls, equip } = deploy();
    store.dispatch(
      PlayerFloater.LetGo({ entity, doer, randomDirection: true, position: { x: 20, y: 0 } }),
    );
    const { x, y } = store.get(entity, Transform);
    expect(Math.hypot(x - 20, y)).toBeCloseTo(1);
    expect(calls).toEqual(["on", "off"]);
    expect(equip(entity)).toMatchObject(refused("NOT_EQUIPPABLE"));
  });

  it("resets into a slot, or to the player's feet when there is none", () => {
    const { store, entity, doer, pack, give, spawnWith, slotOf } = deploy();
    store.dispatch(PlayerFloater.Reset({ entity, doer }));
    expect(slotOf(entity)).toBe(0);
    store.dispatch(PlayerFloater.AutoDeploy({ entity, doer }));
    spawnWith(give, "amulet");
    spawnWith(give, "amulet");
    store.remove(pack);
    store.dispatch(PlayerFloater.Reset({ entity, doer }));
    expect([slotOf(entity), store.get(entity, Transform)]).toEqual([null, { x: 5, y: 6 }]);
  });

  it("is still deployed after a load, and sheds a stale equippable", () => {
    const { store, entity, doer } = deploy();
    const stale = store.spawn("floater", { equippable: {} });
    const loaded = createGameStore();
    loaded.load(store.save());
    expect(Inventory.getEquippedItem(loaded, doer, "hands")).toBe(entity);
    expect([
      loaded.get(entity, Equippable).preventUnequipping,
      loaded.get(stale, Equippable),
    ]).toEqual([true, undefined]);
  });
});

describe("a linked item", () => {
  const link = (store, entity, userId) =>
    store.dispatch(LinkedItem.LinkToOwnerUserID({ entity, userId }));

  it("can be worn only by its owner, and comes off when it changes owner", () => {
    const { store, willow, wendy, equip, slotOf } = createCamp();
    const amulet = store.spawn("amulet", { linkeditem: { ownerUserId: "KU_1" } });
    expect(equip(amulet, wendy)).toMatchObject(refused("NOT_OWNER"));
    expect(equip(amulet, willow).ok).toBe(true);
    link(store, amulet, "KU_2");
    expect(slotOf(amulet)).toBe(0);
  });

  it("keeps the name of an owner who is away, and loses it when unlinked", () => {
    const { store, willow } = createCamp();
    const amulet = store.spawn("amulet");
    link(store, amulet, "KU_1");
    store.remove(willow);
    expect(LinkedItem.getDebugString(store, amulet)).toBe("Owner: Willow <KU_1>");
    link(store, amulet, null);
    expect(LinkedItem.getOwnerName(store, amulet)).toBeNull();
  });

  it("looks its owner's name up at most every ten seconds", () => {
    let name = "Old";
    const { store } = createCamp({ platform: { getClientName: () => name } });
    const amulet = store.spawn("amulet", { linkeditem: { ownerUserId: "constructor" } });
    store.tick(0);
    name = "New";
    store.tick(9.5);
    expect(LinkedItem.getOwnerName(store, amulet)).toBe("Old");
    store.tick(0.5);
    expect(LinkedItem.getOwnerName(store, amulet)).toBe("New");
  });

  it("may be removed while its owner's items are visited", () => {
    const { store, willow } = createCamp();
    const items = [1, 2, 3].map(() =>
      store.spawn("amulet", { linkeditem: { ownerUserId: "KU_1" } }),
    );
    const visited = [];
    forEachLinkedItemForPlayer(store, willow, ({ item }) => {
      visited.push(item);
      store.remove(items[1]);
    });
    expect(visited).toEqual([items[0], items[2]]);
  });

  it("is linked by the manager's event, and survives a hook that links it elsewhere", () => {
    const { store } = createCamp();
    const item = store.spawn("amulet");
    store.emit(WORLD, "ms_registerlinkeditem", { item, ownerUserId: "KU_1" });
    store.setHooks(item, LinkedItem, {
      onOwnerInstRemoved: ({ world }) => void link(world, item, "KU_3"),
    });
    link(store, item, "KU_2");
    const lists = ["KU_1", "KU_2", "KU_3"].map(
      (user) => LinkedItemManager.getUser(store, WORLD, user).items,
    );
    expect(lists).toEqual([[], [], [item]]);
  });
});
