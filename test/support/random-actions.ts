import fc from "fast-check";
import { createScene } from "./scene";

/** A scene with some of every item. Its entities are 1 to 12. */
export function createBusyScene(options?) {
  const scene = createScene(options);
  scene.store.spawn("player", { player: { userId: "KU_3" }, inventory: { size: 1 } });
  for (const prefab of ["floater", "lantern", "amulet", "backpack", "backpack", "lantern"])
    scene.store.spawn(prefab);
  return scene;
}

const anyone = fc.integer({ min: 1, max: 15 });
const likely = (...ids) =>
  fc.oneof({ arbitrary: fc.constantFrom(...ids), weight: 9 }, { arbitrary: anyone, weight: 1 });
const [player, item, pack, written] = [
  likely(1, 2, 6),
  likely(5, 7, 8, 9, 10, 11, 12),
  likely(10, 11),
  likely(3, 5),
];
const text = fc.option(fc.string({ unit: "grapheme", maxLength: 22 }));
const userId = fc.constantFrom("KU_1", "KU_2", "KU_3", "KU_4", null);
const action = (type, fields) =>
  fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });

export const randomAction = fc.oneof(
  action("inventory/GiveItem", { entity: player, item }),
  action("inventory/MoveItem", {
    entity: player,
    item,
    to: fc.record(
      { holder: likely(1, 2, 6, 10, 11), slot: fc.constantFrom(0, 1, "hands", "body") },
      { requiredKeys: ["holder"], noNullPrototype: true },
    ),
  }),
  action("inventory/Equip", { entity: player, item }),
  action("inventory/DropItem", { entity: player, item }),
  action("inventory/Unequip", { entity: player, slot: fc.constantFrom("hands", "body") }),
  action("container/GiveItem", { entity: pack, item }),
  action("container/Open", { entity: pack, doer: player }),
  action("equippable/SetPreventUnequipping", { entity: item, value: fc.boolean() }),
  action("playerfloater/AutoDeploy", { entity: likely(7), doer: player }),
  action("playerfloater/LetGo", { entity: likely(7), doer: player, randomDirection: fc.boolean() }),
  action("playerfloater/Reset", { entity: likely(7), doer: player }),
  action("useableitem/StartUsingItem", { entity: likely(8, 12), doer: player }),
  action("linkeditem/LinkToOwnerUserID", { entity: likely(9), userId }),
  action("useabletargeteditem/StartUsingItem", {
    entity: likely(5),
    target: likely(4),
    doer: player,
  }),
  action("writeable/BeginWriting", { entity: written, doer: player }),
  action("writeable/Write", { entity: written, doer: player, text }),
  action("writeable/EndWriting", { entity: written }),
  action("named/SetName", { entity: likely(4), name: text }),
  action("locomotor/GoToPoint", { entity: player, x: fc.nat(12), y: fc.nat(3) }),
  action("player/Join", { entity: player }),
  action("player/Leave", { entity: player }),
  action("player/InitializeSkillTree", { entity: player }),
  action("store/Tick", { dt: fc.nat(2) }),
  action("store/Remove", { entity: anyone }),
  action("store/AddTag", { entity: anyone, tag: fc.constant("marked") }),
  action("store/RemoveTag", { entity: anyone, tag: fc.constantFrom("marked", "kitcoon") }),
  action("store/RemoveComponent", {
    entity: anyone,
    component: fc.constantFrom(
      "inventory",
      "container",
      "equippable",
      "inventoryitem",
      "linkeditem",
      "player",
      "writeable",
      "playerfloater",
    ),
  }),
  action("store/Spawn", {
    prefab: fc.constant("amulet"),
    data: fc.record({ linkeditem: fc.record({ ownerUserId: userId }) }),
  }),
  action("store/Spawn", {
    prefab: fc.constant("player"),
    data: fc.record({ player: fc.record({ userId, skillTreeReady: fc.boolean() }) }),
  }),
);

export const randomActions = fc.array(randomAction, { maxLength: 80, size: "max" });
