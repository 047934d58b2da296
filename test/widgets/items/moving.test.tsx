import { fireEvent, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { InventoryBar, ItemSlot, SlotGrid, WidgetProvider, widgetsHaveInput } from "inkpost";
import { Container, Inventory, Stackable, Transform } from "inkpost/store";
import { describe, expect, it, vi } from "vitest";
import { click, createCamp, focus, KINDS, marked, pad, press, slotOf, spoken } from "./camp";

describe.each(KINDS)("on a %s", (kind) => {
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
