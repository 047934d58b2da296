import {
  Inspectable,
  Inventory,
  isBeingNamed,
  Locomotor,
  Named,
  Player,
  Transform,
  UseableTargetedItem,
  Writeable,
} from "inkpost/store";
import { describe, expect, it, vi } from "vitest";
import { createScene, refused } from "../support/scene";

function beginSign(options?) {
  const scene = createScene(options);
  const { store, sign: entity, willow } = scene;
  store.dispatch(Writeable.BeginWriting({ entity, doer: willow }));
  return {
    ...scene,
    write: (text, doer = willow) => store.dispatch(Writeable.Write({ entity, doer, text })),
  };
}

describe("a sign", () => {
  it.each([
    ["😀".repeat(201), "TOO_LONG"],
    ["a\nb", "BAD_TEXT"],
    ["\u0001", "BAD_TEXT"],
    ["\u009b", "BAD_TEXT"],
    ["\ud83d", "BAD_TEXT"],
  ])("refuses a bad text (%#), and the writing goes on", (text, reason) => {
    const { write } = beginSign();
    expect(write(text)).toMatchObject(refused(reason));
    expect(write("😀".repeat(200))).toEqual({ ok: true });
  });

  it("belongs to its writer until they finish or leave", () => {
    const { store, sign, willow, wendy, write } = beginSign();
    expect(write("mine", wendy)).toMatchObject(refused("NOT_WRITER"));
    expect(store.dispatch(Writeable.EndWriting({ entity: sign, doer: wendy }))).toMatchObject(
      refused("NOT_WRITER"),
    );
    store.dispatch(Player.Leave({ entity: willow }));
    expect(Writeable.isBeingWritten(store, sign)).toBe(false);
  });

  it("keeps its author when another player cancels", () => {
    const { store, sign, wendy, write } = beginSign();
    write("Hello");
    store.dispatch(Writeable.BeginWriting({ entity: sign, doer: wendy }));
    store.dispatch(Writeable.EndWriting({ entity: sign }));
    expect(store.get(sign, Writeable)).toMatchObject({ text: "Hello", userId: "KU_1" });
  });

  it("is described by its text, unless that is turned off or a hook knows better", () => {
    const { store, sign, wendy, write } = beginSign();
    write("Hello");
    expect(Inspectable.getDescription(store, sign)).toBe("Hello");
    expect(Writeable.getLayers(store, sign)).toEqual({ WRITING: true });
    store.dispatch(Writeable.SetAutomaticDescriptionEnabled({ entity: sign, value: false }));
    expect(Inspectable.getDescription(store, sign)).toBe("A blank sign.");
    store.setHooks(sign, Inspectable, { getSpecialDescription: ({ doer }) => `For ${doer}` });
    expect(store.dispatch(Inspectable.Inspect({ entity: sign, doer: wendy })).value).toBe(
      `For ${wendy}`,
    );
  });

  it("goes through the platform's filter and attribution", () => {
    const platform = {
      xboxAttribution: true,
      getNetId: () => "77",
      filterText: ({ text }) => text.replace("darn", "****"),
    };
    const { store, sign, write } = beginSign({ platform });
    write("darn it");
    expect(Writeable.getText(store, sign)).toBe("\x01**** it\x0177");
  });

  it("ends the writing and loses its tag with the component", () => {
    const { store, sign } = beginSign();
    const onWritingEnded = vi.fn();
    store.setHooks(sign, Writeable, { onWritingEnded });
    store.removeComponent(sign, Writeable);
    expect(onWritingEnded).toHaveBeenCalledOnce();
    expect(store.hasTag(sign, "writeable")).toBe(false);
  });

  it("may be removed by its own hook", () => {
    const { store, sign, write } = beginSign();
    store.setHooks(sign, Writeable, { onWritten: ({ world }) => world.remove(sign) });
    expect(write("Bye").ok).toBe(true);
    expect(store.exists(sign)).toBe(false);
  });
});

describe("a name tag", () => {
  it("stops its kitcoon, holds it against a second tag and names it", () => {
    const { store, kit, tag, willow, wendy, applyTag } = createScene();
    store.dispatch(Locomotor.GoToPoint({ entity: kit, x: 5, y: 5 }));
    applyTag();
    expect(store.hasTag(kit, "moving")).toBe(false);
    expect(applyTag(wendy, store.spawn("kitcoon_nametag"))).toMatchObject(refused("BEING_NAMED"));
    store.dispatch(Writeable.Write({ entity: tag, doer: willow, text: "Mittens" }));
    expect(store.get(kit, Named)).toMatchObject({ name: "Mittens", author: "KU_1" });
    expect([store.exists(tag), isBeingNamed(store, kit)]).toEqual([false, false]);
  });

  it("in a pocket is kept when its bearer walks away", () => {
    const { store, kit, tag, willow, applyTag } = createScene();
    store.dispatch(Inventory.GiveItem({ entity: willow, item: tag }));
    applyTag();
    store.dispatch(Transform.SetPosition({ entity: willow, x: 8.1, y: 0 }));
    store.tick(0);
    expect([isBeingNamed(store, kit), UseableTargetedItem.canInteract(store, tag)]).toEqual([
      false,
      true,
    ]);
  });

  it("ends its writing when its use is stopped", () => {
    const { store, tag, applyTag } = createScene();
    applyTag();
    store.dispatch(UseableTargetedItem.StopUsingItem({ entity: tag }));
    expect(Writeable.isBeingWritten(store, tag)).toBe(false);
  });
});

it("an empty name falls back to the prefab's, and an empty author is null", () => {
  const { store, kit } = createScene();
  store.dispatch(Named.SetName({ entity: kit, name: "__proto__", author: "1" }));
  expect(Named.getDisplayName(store, kit)).toBe("__proto__");
  store.dispatch(Named.SetName({ entity: kit, name: "", author: "" }));
  expect([Named.getDisplayName(store, kit), store.get(kit, Named).author]).toEqual([
    "Kitcoon",
    null,
  ]);
});
