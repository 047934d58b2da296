import { fireEvent, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { InventoryBar, ItemSlot, SlotGrid, WidgetProvider, widgetsHaveInput } from "inkpost";
import { Container, Inventory, Stackable, Transform } from "inkpost/store";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createCamp, focus, KINDS, marked, pad, settle, shown, slotOf, spoken } from "./camp";

async function click(...slots) {
  for (const slot of slots) await userEvent.click(slot);
  await settle();
}
const press = async (keys) => (await userEvent.keyboard(keys), settle());

describe.each(KINDS)("on a %s", (kind) => {
  it("a tap on a held item's button is no tap on its grid", async () => {
    const { me, put, show, stored } = createCamp(kind);
    put("twigs", me, 0, 7);
    const heard = vi.fn();
    await show(<InventoryBar onPointerUp={heard} onClickCapture={heard} />);
    const user = userEvent.setup();
    await user.pointer({ keys: "[TouchA]", target: slotOf(me, 0) });
    expect(heard).toHaveBeenCalledTimes(2);
    await user.pointer({ keys: "[TouchA]", target: screen.getByRole("button", { name: "Drop" }) });
    await settle();
    expect([stored(me)[0], heard.mock.calls.length]).toEqual(["", 2]);
  });

  it("click and click moves, swaps and merges", async () => {
    const { store, me, chest, put, show, stored } = createCamp(kind);
    put("twigs", me, 0, 7);
    put("flint", me, 1);
    put("twigs", chest, 0, 6);
    await show();
    const before = store.getState();
    await click(slotOf(me, 0));
    expect(marked("data-held")).toEqual([[me, "0"]]);
    expect(store.getState()).toBe(before);
    await click(slotOf(me, 2));
    expect(stored(me)).toEqual(["", "flint", "twigs7", ""]);
    await click(slotOf(me, 2), slotOf(me, 1));
    expect(stored(me)).toEqual(["", "twigs7", "flint", ""]);
    await click(slotOf(me, 1), slotOf(chest, 0));
    expect(shown(me)).toEqual(["", "twigs3", "flint", ""]);
    expect(shown(chest)).toEqual(["twigs10", "", "", ""]);
    await click(slotOf(me, 1), slotOf(me, 1));
    expect(marked("data-held")).toEqual([]);
  });

  it("the keyboard moves, splits, sends and drops, and the game hears none of it", async () => {
    const { store, me, chest, put, show, stored } = createCamp(kind);
    put("twigs", me, 0, 7);
    await show();
    const game = vi.fn();
    window.addEventListener("keydown", game);
    onTestFinished(() => window.removeEventListener("keydown", game));
    focus(slotOf(me, 0));
    await press("{Enter}{ArrowRight}{Enter}");
    await press("{Backspace}{ArrowRight}{Enter}");
    expect(stored(me)).toEqual(["", "twigs3", "twigs4", ""]);
    await press("{Enter}{Escape}{Delete}");
    expect(store.query({ prefab: "twigs" }).map((id) => store.hasTag(id, "held"))).toEqual([
      true,
      false,
    ]);
    expect(game).not.toHaveBeenCalled();
    await press("{ArrowLeft}{Shift>}{Enter}{/Shift}");
    expect([stored(me).join(""), stored(chest).join("")]).toEqual(["", "twigs3"]);
  });

  it("a pad moves, splits, sends and drops", async () => {
    const { me, chest, put, show, stored, placeOf } = createCamp(kind);
    const twigs = put("twigs", me, 0, 8);
    await show();
    focus(slotOf(me, 0));
    await pad("accept right accept");
    await pad("erase right accept");
    expect(stored(me)).toEqual(["", "twigs4", "twigs4", ""]);
    await pad("accept erase");
    expect(stored(chest)[0]).toBe("twigs4");
    await pad("left accept space");
    expect(placeOf(twigs).holder).toBeNull();
  });

  it("splitting again halves what is held, and at another slot puts one down", async () => {
    const { me, put, show, stored } = createCamp(kind);
    put("twigs", me, 0, 10);
    await show();
    focus(slotOf(me, 0));
    await press("{Backspace}{Backspace}");
    expect([spoken(), shown(me)[0]]).toEqual(["Picked up 3 twigs.", "twigs7"]);
    await press("{ArrowRight}{Backspace}{ArrowRight}{Backspace}{Backspace}");
    expect(stored(me)).toEqual(["twigs7", "twigs", "twigs2", ""]);
    expect(marked("data-held")).toEqual([]);
  });

  it("a mouse splits with Alt and sends with Shift", async () => {
    const { me, chest, put, show, stored } = createCamp(kind);
    put("twigs", chest, 0, 5);
    await show();
    const user = userEvent.setup();
    await user.keyboard("{Alt>}");
    await user.click(slotOf(chest, 0));
    await user.keyboard("{/Alt}");
    await user.click(slotOf(me, 2));
    await user.keyboard("{Shift>}");
    await user.click(slotOf(chest, 0));
    await settle();
    expect([stored(chest).join(""), stored(me)]).toEqual(["", ["", "", "twigs5", ""]]);
  });

  it("sending prefers a chest to a bag, and says when nothing is open", async () => {
    const { me, chest, put, show, change, stored } = createCamp(kind);
    const box = put("box", me, 3);
    [0, 1, 2].forEach((slot) => put("flint", me, slot));
    await change(Container.Open({ entity: box, doer: me }));
    await show();
    const send = (slot) => (focus(slotOf(me, slot)), pad("accept erase"));
    await send(0);
    await change(Container.Close({ entity: chest }));
    await send(1);
    await change(Container.Close({ entity: box }));
    await send(2);
    expect([chest, box].map((holder) => stored(holder).join(""))).toEqual(["flint", "flint"]);
    expect(screen.getByRole("alert")).toHaveTextContent("Nothing else is open.");
  });

  it("what lies in an open chest drops at the player's feet, in part or whole", async () => {
    const { store, me, chest, put, show, change, stored, placeOf } = createCamp(kind);
    const twigs = put("twigs", chest, 0, 5);
    await change(Transform.SetPosition({ entity: me, x: 2, y: 1 }));
    await show();
    focus(slotOf(chest, 0));
    await press("{Backspace}{Delete}");
    expect(stored(chest)[0]).toBe("twigs2");
    await press("{Delete}");
    expect(placeOf(twigs).holder).toBeNull();
    expect(store.get(twigs, Transform)).toMatchObject({ x: 2, y: 1 });
  });

  it("a lone slot trades with a bar", async () => {
    const { me, put, show, placeOf } = createCamp(kind);
    const hat = put("straw_hat", me, 0);
    await show(
      <>
        <InventoryBar />
        <ItemSlot holder={me} slot="head" data-testid="doll" />
      </>,
    );
    await click(slotOf(me, 0), screen.getByTestId("doll"));
    expect(placeOf(hat).slot).toBe("head");
  });

  describe("while an item is picked up, the slots that would take it show so", () => {
    it("by kind, by the container's hook, and as the world changes", async () => {
      const { me, chest, put, show, tag } = createCamp(kind);
      const hat = put("straw_hat", me, 0);
      await show();
      await click(slotOf(me, 0));
      const mine = ["1", "2", "3", "head"].map((slot) => [me, slot]);
      const theirs = ["0", "1", "2", "3"].map((slot) => [chest, slot]);
      expect(marked("data-accepts")).toEqual([...theirs, ...mine]);
      await tag(hat, "wet");
      expect(marked("data-accepts")).toEqual(mine);
      await press("{Escape}");
      expect(marked("data-accepts")).toEqual([]);
    });

    it("also in a container that opens meanwhile", async () => {
      const { me, put, show, change, tag } = createCamp(kind);
      const [flint, box] = [put("flint", me, 0), put("box", me, 1)];
      await show();
      await click(slotOf(me, 0));
      await change(Container.Open({ entity: box, doer: me }));
      expect(slotOf(box, 1)).toHaveAttribute("data-accepts");
      await tag(box, "locked");
      expect(slotOf(box, 1)).not.toHaveAttribute("data-accepts");
      expect(slotOf(me, 0)).toHaveAttribute("data-item", `${flint}`);
    });
  });

  describe("a bar", () => {
    it("hears number keys from anywhere but a field", async () => {
      const { me, put, show, stored, placeOf } = createCamp(kind);
      const hat = put("straw_hat", me, 0);
      put("flint", me, 1);
      await show(
        <>
          <input />
          <InventoryBar />
        </>,
      );
      await press("1");
      expect(placeOf(hat).slot).toBe("head");
      await press("24");
      expect(stored(me)).toEqual(["", "", "", "flint"]);
      await userEvent.type(screen.getByRole("textbox"), "4");
      expect(screen.getByRole("textbox")).toHaveValue("4");
      expect(marked("data-held")).toEqual([]);
    });

    it.each([true, false])(
      "is stepped along by the bumpers, with navigate %s",
      async (navigate) => {
        const { me, put, show, stored } = createCamp(kind);
        put("flint", me, 0);
        await show(<InventoryBar />);
        expect(widgetsHaveInput()).toBe(false);
        expect(await pad("accept", { navigate })).toBe(false);
        expect(await pad("next", { navigate })).toBe(true);
        expect(slotOf(me, 0)).toHaveFocus();
        expect(widgetsHaveInput()).toBe(true);
        await pad("accept next next accept", { navigate });
        expect(stored(me)[2]).toBe("flint");
        await pad("previous previous previous", { navigate });
        expect(slotOf(me, "head")).toHaveFocus();
        await pad("cancel", { navigate });
        expect(widgetsHaveInput()).toBe(false);
      },
    );

    it("leaves both to the game without `hotkeys`", async () => {
      const { me, put, show } = createCamp(kind);
      put("flint", me, 0);
      await show(<InventoryBar hotkeys={false} />);
      await press("1");
      expect(await pad("next", { navigate: false })).toBe(false);
      expect(marked("data-held")).toEqual([]);
    });
  });

  it("an open container closes by its button, by Escape and by cancel", async () => {
    const { store, me, chest, show, change } = createCamp(kind);
    await show();
    for (const close of [
      () => click(screen.getByRole("button", { name: "Close" })),
      () => press("{Escape}"),
      () => pad("cancel"),
    ]) {
      await change(Container.Open({ entity: chest, doer: me }));
      focus(slotOf(chest, 0));
      await close();
      expect(Container.isOpen(store, chest)).toBe(false);
      expect(screen.queryByRole("group")).toBeNull();
    }
  });

  describe("nothing is lost, and the hand is empty, when", () => {
    const mishaps = {
      "the chest closes": ({ store, chest }) => store.dispatch(Container.Close({ entity: chest })),
      "the chest is locked": ({ store, chest }) =>
        store.dispatch({ type: "store/AddTag", entity: chest, tag: "locked" }),
      "the chest is removed": ({ store, chest }) => store.remove(chest),
      "the player walks off": ({ store, me }) =>
        store.dispatch(Transform.SetPosition({ entity: me, x: 50, y: 0 })),
      "another takes the item": ({ store }, item) =>
        store.dispatch(Inventory.GiveItem({ entity: store.spawn("player"), item })),
      "the item is removed": ({ store }, item) => store.remove(item),
      "the window loses the focus": () => fireEvent.blur(window),
      ...(kind === "replica" && {
        "the connection drops": ({ wire }) => ((wire.isDown = true), wire.cut()),
      }),
    };
    it.each(Object.keys(mishaps))("%s", async (name) => {
      const camp = createCamp(kind);
      const { store, me, chest, put, show, change, stored } = camp;
      const twigs = put("twigs", chest, 0, 6);
      await show(
        <>
          <SlotGrid holder={chest} />
          <InventoryBar />
        </>,
      );
      focus(slotOf(chest, 0));
      await pad("erase");
      expect(marked("data-held")).toHaveLength(1);
      await change(() => mishaps[name](camp, twigs));
      expect([...marked("data-held"), ...marked("data-accepts")]).toEqual([]);
      await click(slotOf(me, 0));
      expect(stored(me).join("")).toBe("");
      expect(store.get(twigs, Stackable)?.count).toBe(name.includes("item is") ? undefined : 6);
    });

    it("its panel goes, and another widget says so", async () => {
      const { chest, put, show, change } = createCamp(kind);
      put("flint", chest, 0);
      await show();
      await click(slotOf(chest, 0));
      await change(Container.Close({ entity: chest }));
      expect(spoken()).toBe("Put back flint.");
      expect(marked("data-accepts")).toEqual([]);
    });
  });

  it("what is left of a stack moves, when others have taken from it meanwhile", async () => {
    const { me, chest, put, show, change, stored } = createCamp(kind);
    const twigs = put("twigs", chest, 0, 10);
    await show();
    focus(slotOf(chest, 0));
    await pad("erase");
    await change(Stackable.Consume({ entity: twigs, count: 7 }));
    await click(slotOf(me, 0));
    expect([stored(chest)[0], stored(me)[0]]).toEqual(["", "twigs3"]);
  });

  it("one move in a grid of 200 renders only the slots that it touches", async () => {
    const { store, me, put, show, stored } = createCamp(kind);
    const hoard = store.spawn("chest", { container: { size: 200 } });
    const items = Array.from({ length: 199 }, (_, slot) => put("flint", hoard, slot));
    store.dispatch(Container.Open({ entity: hoard, doer: me }));
    // Each slot, empty or not, makes its label when it renders.
    const label = vi.fn(({ slot }) => slot);
    await show(
      <WidgetProvider strings={{ items: { label } }}>
        <SlotGrid holder={hoard} />
      </WidgetProvider>,
    );
    const rendered = () => [...new Set(label.mock.calls.map(([{ slot }]) => slot))].sort();
    expect(rendered()).toHaveLength(200);
    label.mockClear();
    await click(slotOf(hoard, 0));
    expect(marked("data-accepts")).toHaveLength(199);
    await click(slotOf(hoard, 199));
    expect(Container.getSlots(store, hoard)[199]).toBe(items[0]);
    expect(stored(hoard)[0]).toBe("");
    expect(rendered()).toEqual(["slot 1", "slot 200"]);
  });
});

it("a bar leaves a number key with Control, Meta or Alt to the browser", async () => {
  const { me, put, show } = createCamp("store");
  put("flint", me, 0);
  await show(<InventoryBar />);
  const isLeftAlone = (held) =>
    fireEvent.keyDown(document.body, { key: "1", code: "Digit1", ...held });
  expect([{ ctrlKey: true }, { metaKey: true }, { altKey: true }, {}].map(isLeftAlone)).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
