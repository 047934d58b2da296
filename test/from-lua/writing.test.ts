import {
  createGameStore,
  defineNameTag,
  isBeingNamed,
  Named,
  Rider,
  Transform,
  UseableTargetedItem,
  Writeable,
} from "inkpost/store";
import { describe, expect, it } from "vitest";
import { createTable } from "../net/support";
import { createScene } from "../support/scene";

function createSign(data = {}) {
  const { store, willow: doer } = createScene({ platform: { getNetId: () => "77" } });
  const entity = store.spawn("sign", { writeable: data });
  const calls = [];
  store.setHooks(entity, Writeable, {
    onWritten: ({ text }) => void calls.push(`written ${text}`),
    onWritingEnded: ({ writer }) => void calls.push(`ended ${writer}`),
  });
  const run = (name, fields = {}) => store.dispatch(Writeable[name]({ entity, ...fields }));
  return { store, entity, doer, calls, run };
}

describe("a writeable", () => {
  it("records its author's ids, and runs its hooks in order", () => {
    const { store, entity, doer, calls, run } = createSign();
    run("BeginWriting", { doer });
    expect(Writeable.isBeingWritten(store, entity)).toBe(true);
    run("Write", { doer, text: "Hi" });
    expect(store.get(entity, Writeable)).toMatchObject({
      writer: null,
      userId: "KU_1",
      netId: "77",
    });
    expect([Writeable.getText(store, entity), ...calls]).toEqual([
      "Hi",
      "written Hi",
      `ended ${doer}`,
    ]);
  });

  it("has a tag and a layer that follow `SetText`, which runs no hook", () => {
    const { store, entity, calls, run } = createSign();
    const look = () => [
      store.hasTag(entity, "writeable"),
      Writeable.isWritten(store, entity),
      Writeable.getLayers(store, entity).WRITING,
    ];
    run("SetText", { text: "Hi" });
    expect(look()).toEqual([false, true, true]);
    run("SetText", { text: null });
    expect(look()).toEqual([true, false, false]);
    run("SetDefaultWriteable", { value: false });
    expect([look(), calls]).toEqual([[false, false, false], []]);
  });

  it.each([
    ["Hi", false],
    [null, true],
  ])("with `removeAfterWrite`, written %j, is left: %s", (text, isLeft) => {
    const { store, entity, doer, run } = createSign({ removeAfterWrite: true });
    run("BeginWriting", { doer });
    expect([run("Write", { doer, text }).ok, store.exists(entity)]).toEqual([true, isLeft]);
  });

  const walk = (store, entity, x) => {
    store.dispatch(Transform.SetPosition({ entity, x, y: 0 }));
    store.tick(0);
  };
  it.each([
    ["closes their popups", (store, doer) => store.emit(doer, "ms_closepopups")],
    ["is removed", (store, doer) => store.remove(doer)],
    ["strays", (store, doer) => walk(store, doer, 5.1)],
    [
      "mounts",
      (store, entity) => (store.dispatch(Rider.SetRiding({ entity, value: true })), store.tick(0)),
    ],
  ])("opens for its builder, until that one %s", (_, leave) => {
    const { store, entity, doer, calls, run } = createSign();
    run("SetWriteableDistance", { value: 5 });
    store.emit(entity, "onbuilt", { builder: doer });
    walk(store, doer, 5);
    expect(store.get(entity, Writeable).writer).toBe(doer);
    leave(store, doer);
    expect([store.get(entity, Writeable).writer, calls]).toEqual([null, [`ended ${doer}`]]);
  });

  it("shows its writer, target and layout to the writer alone, in no entity of their own", async () => {
    const { store, seat, kit, willow, applyTag } = createTable();
    const tag = store.spawn("kitcoon_nametag", { writeable: { layout: { limit: 7 } } });
    const [mine, theirs] = ["KU_1", "KU_2"].map((user) => seat(user).replica);
    await Promise.all([mine.ready, theirs.ready]);
    applyTag(willow, tag);
    await expect
      .poll(() => mine.get(tag, Writeable))
      .toMatchObject({ writer: willow, target: kit, layout: { limit: 7 } });
    const { writer, target, layout } = theirs.get(tag, Writeable);
    expect([writer, target, layout.limit]).toEqual([null, null, 20]);
    expect(mine.query()).toEqual(theirs.query());
  });
});

describe("a name tag", () => {
  it("measures its distance to the kitcoon, and not to itself", () => {
    const { store, kit, tag, applyTag } = createScene();
    applyTag();
    const holdsAfterMoving = (entity) => {
      store.dispatch(Transform.SetPosition({ entity, x: 9, y: 0 }));
      store.tick(0);
      return isBeingNamed(store, kit);
    };
    expect([holdsAfterMoving(tag), holdsAfterMoving(kit)]).toEqual([true, false]);
  });

  it("is free again when its kitcoon is removed", () => {
    const { store, kit, tag, applyTag } = createScene();
    applyTag();
    expect(UseableTargetedItem.canInteract(store, tag)).toBe(false);
    store.remove(kit);
    expect(store.get(tag, Writeable)).toMatchObject({ writer: null, target: null });
    expect(UseableTargetedItem.canInteract(store, tag)).toBe(true);
  });

  it("of a game's own names what has its target tag", () => {
    const store = createGameStore({
      prefabs: [defineNameTag({ name: "collar", targetTag: "dog" })],
    });
    const [doer, entity, target] = ["player", "collar", "kitcoon"].map((name) => store.spawn(name));
    const use = () => store.dispatch(UseableTargetedItem.StartUsingItem({ entity, target, doer }));
    expect(use().reason).toBe("INVALID_TARGET");
    store.addTag(target, "dog");
    use();
    store.dispatch(Writeable.Write({ entity, doer, text: "Rex" }));
    expect(Named.getDisplayName(store, target)).toBe("Rex");
  });
});
