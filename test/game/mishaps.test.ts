import {
  connectDevTools,
  Container,
  defineNameTag,
  Inventory,
  InventoryItem,
  LinkedItem,
  Named,
  Player,
  PlayerFloater,
  WORLD,
  Writeable,
} from "inkpost/store";
import { describe, expect, it, vi } from "vitest";
import { createTable } from "../net/support";
import { createScene, refused } from "../support/scene";

describe("a name", () => {
  it("from a tag with a roomy layout is one line, or is refused", () => {
    const layout = { allowNewline: true, limit: 2000 };
    const prefabs = [defineNameTag({ name: "kitcoon_nametag", targetTag: "kitcoon", layout })];
    const { store, kit, tag: entity, willow: doer, applyTag } = createScene({ prefabs });
    const write = (text) => store.dispatch(Writeable.Write({ entity, doer, text }));
    applyTag();
    expect(write("x".repeat(1001))).toMatchObject(refused("TOO_LONG"));
    expect(write("a\nb")).toEqual({ ok: true });
    expect(store.get(kit, Named).name).toBe("a b");
  });

  it.each([null, "", "\u200b "])("with no text has no author (%j)", (name) => {
    const { store, kit } = createScene();
    store.dispatch(Named.SetName({ entity: kit, name, author: "KU_1" }));
    expect(store.get(kit, Named)).toMatchObject({ name: null, author: null });
  });

  it("that shows nothing is refused to a remote player, who may still use joiners", async () => {
    const { store, seat, kit, tag: entity, willow: doer, applyTag } = createTable();
    const { replica } = seat("KU_1");
    await replica.ready;
    applyTag();
    const write = (text) => replica.dispatch(Writeable.Write({ entity, doer, text }));
    for (const text of ["\u200b", "\u3164", "\u2800 ", "\u200d\u202e", "\u{e0020}", "\ufe0f"])
      expect(await write(text)).toMatchObject(refused("BAD_TEXT"));
    await write("می\u200cرود\u200f");
    expect(store.get(kit, Named).name).toBe("می\u200cرود\u200f");
  });
});

it.each([false, true])(
  "a linked item has its owner's name however it is linked (away: %s)",
  (isAway) => {
    const { store, willow } = createScene();
    const item = store.spawn("amulet");
    store.dispatch(LinkedItem.SetOwnerInst({ entity: item, owner: willow }));
    if (isAway) store.dispatch(Player.Leave({ entity: willow }));
    store.emit(WORLD, "ms_registerlinkeditem", { item, ownerUserId: "KU_1" });
    expect(LinkedItem.getOwnerName(store, item)).toBe("Willow");
  },
);

describe("a floater", () => {
  function deployFrom(where, slot) {
    const { store, wendy } = createScene();
    const doer = store.spawn("player", { inventory: { size: 3 } });
    const put = (prefab, holder, slot) => store.spawn(prefab, { inventoryitem: { holder, slot } });
    const pack = put("backpack", doer, "body");
    const entity = put("floater", { doer, pack }[where], slot);
    for (const opener of [doer, wendy])
      store.dispatch(Container.Open({ entity: pack, doer: opener }));
    store.dispatch(PlayerFloater.AutoDeploy({ entity, doer }));
    function reset() {
      store.dispatch(PlayerFloater.Reset({ entity, doer }));
      const { holder, slot } = store.get(entity, InventoryItem);
      return [{ [doer]: "doer", [pack]: "pack" }[holder], slot];
    }
    return { store, wendy, doer, pack, reset, fill: (slot) => put("lantern", doer, slot) };
  }

  it.each([
    [["doer", 2], [], ["doer", 2]],
    [
      ["doer", 2],
      [0, 2],
      ["doer", 1],
    ],
    [
      ["doer", 2],
      [0, 1, 2],
      ["pack", 0],
    ],
    [["pack", 5], [], ["pack", 5]],
  ])("from %j, with %j filled, is reset to %j, after a load too", (from, filled, to) => {
    const { store, fill, reset } = deployFrom(...from);
    filled.forEach(fill);
    store.load(store.save());
    expect(reset()).toEqual(to);
  });

  it("stays out of a backpack that is no longer worn", () => {
    const { store, doer, pack, reset } = deployFrom("pack", 5);
    store.dispatch(Inventory.DropItem({ entity: doer, item: pack }));
    expect(reset()).toEqual(["doer", 0]);
  });

  it("closes the backpack for its deployer only", () => {
    const { store, pack, wendy } = deployFrom("doer", 0);
    expect(store.get(pack, Container).openers).toEqual([wendy]);
  });
});

it("a tick that goes backwards counts as none, and one of NaN throws", () => {
  const { store } = createScene();
  const before = store.getState();
  store.tick(-0.004);
  expect(store.getState()).toBe(before);
  expect(() => store.tick(NaN)).toThrow("NaN");
});

it("Redux DevTools shows an action with a field named `action` under its own type", () => {
  const shown = [];
  // The extension takes an object that has an `action` for a wrapper around one.
  const send = (sent) => shown.push(sent.action ?? sent);
  vi.stubGlobal("__REDUX_DEVTOOLS_EXTENSION__", { connect: () => ({ init() {}, send }) });
  const { store, willow } = createScene();
  connectDevTools(store);
  vi.unstubAllGlobals();
  const action = { type: "player/Leave", entity: willow, action: "wave" };
  store.dispatch(action);
  expect(shown).toEqual([action]);
});
