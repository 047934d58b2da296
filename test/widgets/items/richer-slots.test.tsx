import { act, fireEvent, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { InventoryBar, ItemGrid, ItemGridGroup, OpenContainers, SlotGrid } from "inkpost";
import { widgetsHaveInput, WidgetProvider } from "inkpost";
import { Container, Stackable } from "inkpost/store";
import { Profiler, useState } from "react";
import { afterEach, describe, expect, it, vi } from "vitest";
import { click, createCamp, focus, pad, press, settle, slotOf, spoken } from "./camp";

afterEach(() => vi.useRealTimers());

const held = () => document.querySelector("[data-held]");
const menu = () => screen.queryAllByRole("menuitem").map(({ textContent }) => textContent);

/** Each shows a bar with 9 twigs and a flint, and a shop with 9 twigs. `done` lists the verbs that ran. */
const setUps = {
  async props({ verbs = [], details = {}, bar = (props) => props }) {
    const done = [];
    const twigs = { id: 1, name: "twigs", count: 9, ...details };
    const options = {
      onMove: () => void done.push("move"),
      tooltip: details.tooltip,
      verbs: () => verbs.map((label) => ({ label, onSelect: () => void done.push(label) })),
    };
    const Bar = () => (
      <ItemGrid
        id="bar"
        hotkeys
        items={[twigs, { id: 2, name: "flint" }, null, null]}
        {...bar({})}
      />
    );
    render(
      <ItemGridGroup {...options}>
        <Bar />
        <ItemGrid id="shop" fixed items={[twigs, null]} />
      </ItemGridGroup>,
    );
    return { done, bar: (slot) => slotOf("bar", slot), shop: (slot) => slotOf("shop", slot) };
  },
  async store({ verbs = [], details = {}, bar = (props) => props }) {
    const { store, me, chest, put, show } = createCamp("store");
    put("twigs", me, 0, 9);
    put("flint", me, 1);
    put("twigs", chest, 0, 9);
    store.setHooks(chest, Container, { canTake: () => false });
    const done = [];
    store.onCommit(({ actions = [], action = actions[0] }) => done.push(action?.tag ?? "move"));
    const items = {
      ...Object.fromEntries(["meter", "badge"].map((name) => [name, () => details[name]])),
      tooltip: details.tooltip,
      verbs: ({ item }) =>
        verbs.map((tag) => ({
          label: tag,
          action: { type: "store/AddTag", entity: item.id, tag },
        })),
      fixed: ({ holder }) => holder === chest,
    };
    const Bar = () => <InventoryBar {...bar({})} />;
    await show(
      <WidgetProvider items={items}>
        <Bar />
        <OpenContainers />
      </WidgetProvider>,
    );
    done.length = 0;
    return { done, bar: (slot) => slotOf(me, slot), shop: (slot) => slotOf(chest, slot) };
  },
};

describe.each(Object.entries(setUps))("from %s", (_, setUp) => {
  it("a meter and a badge are shown and heard, and the tooltip has the game's content", async () => {
    const meter = { value: 1, max: 5, label: "Freshness" };
    const { bar } = await setUp({ details: { meter, badge: 0, tooltip: () => <em>Burns.</em> } });
    expect(bar(0)).toHaveAccessibleName("twigs, 9, 0, Freshness 20%, slot 1");
    expect(bar(0).querySelector(".ink-item-meter[data-low]")).toHaveStyle({ "--ink-meter": "0.2" });
    expect(bar(0).querySelector(".ink-item-badge")).toHaveTextContent("0");
    await userEvent.hover(bar(0));
    expect(screen.getByRole("tooltip")).toHaveTextContent(/Burns\.Freshness 20%/);
  });

  it("a badge that is an element describes its slot", async () => {
    const { bar } = await setUp({ details: { badge: <b>Rare</b> } });
    expect(bar(0)).toHaveAccessibleDescription("Rare");
  });

  it("one verb is one press", async () => {
    const { bar, done } = await setUp({ verbs: ["burn"] });
    fireEvent.contextMenu(bar(0));
    await settle();
    expect([done, menu()]).toEqual([["burn"], []]);
  });

  const touch = (target) => userEvent.pointer({ keys: "[TouchA]", target });
  it.each(
    Object.entries({
      async mouse(slot) {
        await userEvent.pointer({ keys: "[MouseRight]", target: slot });
        await click(screen.getByRole("menuitem", { name: "snap" }));
      },
      keyboard: (slot) => (focus(slot), press(" {End}{ArrowUp}{Enter}")),
      hotkey: () => press("1{ArrowDown} "),
      pad: (slot) => (focus(slot), pad("space up up accept")),
      async tap(slot) {
        await touch(slot);
        await touch(screen.getByRole("button", { name: "snap" }));
      },
      async "long press"(slot) {
        const user = userEvent.setup();
        await user.pointer({ keys: "[TouchA>]", target: slot });
        const entry = await screen.findByRole("menuitem", { name: "snap" }, { timeout: 5000 });
        await user.pointer("[/TouchA]");
        await user.pointer({ keys: "[TouchA]", target: entry });
      },
    }),
  )("one of several verbs is chosen by %s", async (_, choose) => {
    const { bar, done } = await setUp({ verbs: ["burn", "snap", "plant"] });
    await choose(bar(0));
    await settle();
    expect([done, menu(), held()]).toEqual([["snap"], [], null]);
  });

  it("the menu closes without a verb, and gives the focus back", async () => {
    const { bar, done } = await setUp({ verbs: ["burn", "snap"] });
    focus(bar(0));
    expect(screen.getByRole("tooltip")).toHaveTextContent("Space Actions");
    for (const close of [() => press("{Escape}"), () => pad("cancel"), () => click(bar(1))]) {
      await press(" ");
      expect(screen.getByRole("menu", { name: "twigs" })).toContainElement(document.activeElement);
      await close();
      expect([menu(), held(), document.activeElement]).toEqual([[], null, bar(0)]);
    }
    expect(done).toEqual([]);
  });

  it("with a selection, keys, bumpers and presses choose a slot and use nothing", async () => {
    function useSelection() {
      const [selectedSlot, select] = useState(0);
      return { selectedSlot, onSelectSlot: ({ slot }) => select(slot) };
    }
    const { bar, done } = await setUp({ verbs: ["burn"], bar: useSelection });
    const selected = () => screen.getByRole("gridcell", { current: true });
    await press("2");
    expect([selected(), spoken()]).toEqual([bar(1), "Selected flint."]);
    await pad("previous previous", { navigate: false });
    expect([selected(), widgetsHaveInput()]).toEqual([bar(3), false]);
    await click(bar(0));
    await press("1");
    expect([selected(), held(), done]).toEqual([bar(0), null, []]);
    await click(bar(0));
    expect(held()).toBe(bar(0));
  });

  it("a fixed slot does its verb on a press, and nothing moves in or out", async () => {
    const { bar, shop, done } = await setUp({ verbs: ["buy"] });
    expect(shop(0)).not.toHaveAttribute("data-locked");
    await click(bar(1));
    expect(shop(1)).not.toHaveAttribute("data-accepts");
    await click(shop(1));
    fireEvent.click(bar(1), { shiftKey: true });
    focus(shop(0));
    await press("{Backspace}{Delete}{Shift>}{Enter}{/Shift}");
    expect([done, held()]).toEqual([[], null]);
    await click(shop(0));
    expect(done).toEqual(["buy"]);
  });
});

it("a menu closes when its item is gone", async () => {
  const verbs = () => ["a", "b"].map((label) => ({ label, onSelect() {} }));
  const { rerender } = render(<ItemGrid items={[{ id: 1, name: "axe" }]} verbs={verbs} />);
  await click(screen.getByRole("gridcell"));
  expect(menu()).toEqual(["a", "b"]);
  rerender(<ItemGrid items={[{ id: 2, name: "hat" }]} verbs={verbs} />);
  expect(screen.queryByRole("menu")).toBeNull();
});

it("when its verbs change, a menu runs no other than was meant", async () => {
  const done = [];
  const grid = (...labels) => (
    <ItemGrid
      items={[{ id: 1, name: "pie" }]}
      verbs={() => labels.map((label) => ({ label, onSelect: () => done.push(label) }))}
    />
  );
  const { rerender } = render(grid("Eat", "Sell for 3"));
  focus(screen.getByRole("gridcell"));
  await press(" {ArrowDown}");
  rerender(grid("Eat", "Sell for 4"));
  await press("{Enter} {ArrowDown}");
  rerender(grid("Eat", "Throw", "Sell for 4"));
  await press("{Enter}{ArrowUp}{Enter}");
  expect(done).toEqual(["Sell for 4", "Sell for 4"]);
});

it("on a replica, the game's callbacks can read the halves of a pending split", async () => {
  const { me, put, show, wire } = createCamp("replica");
  put("twigs", me, 0, 9);
  const countOf = ({ item, world }) => `${world.get(item.id, Stackable).count}g`;
  const verbs = (context) => [
    { label: countOf(context), action: Stackable.Consume({ entity: 0 }) },
  ];
  await show(<InventoryBar badge={countOf} tooltip={countOf} verbs={verbs} />);
  wire.isSlow = true;
  fireEvent.click(slotOf(me, 0), { altKey: true });
  await click(slotOf(me, 1));
  expect([0, 1].map((slot) => slotOf(me, slot).textContent)).toEqual(["twigs44g", "twigs55g"]);
  expect(screen.getByRole("tooltip")).toHaveTextContent(/5g.*5g/);
});

it("on a replica in a quiet world, a move does not start a finished cooldown again", async () => {
  const { me, put, show, store } = createCamp("replica");
  put("flint", me, 0);
  await show(<InventoryBar cooldown={() => ({ endsAt: 3, duration: 3 })} />);
  expect(slotOf(me, 0)).toHaveAttribute("data-cooling-down");
  vi.setSystemTime(Date.now() + 4000);
  store.tick(4);
  await click(slotOf(me, 0), slotOf(me, 1));
  expect(slotOf(me, 1)).toHaveAccessibleName("flint, slot 2");
});

it("on a store, more verbs follow the built-in one, and dropping can be turned off", async () => {
  const { me, put, show, placeOf } = createCamp("store");
  const hat = put("straw_hat", me, 0);
  const verbs = ({ item }) => [
    false,
    { label: "Eat", action: Stackable.Consume({ entity: item.id }) },
  ];
  await show(<InventoryBar verbs={verbs} allowDrop={false} />);
  await click(slotOf(me, 0), document.body);
  focus(slotOf(me, 0));
  await press("{Delete} ");
  expect(menu()).toEqual(["Equip", "Eat"]);
  await press("{Enter}");
  expect(placeOf(hat).slot).toBe("head");
});

describe("a cooldown renders once more, when it ends", () => {
  async function expectSweep(onRender, tick = () => {}) {
    const slot = screen.getByRole("gridcell", { name: /Not ready/ });
    onRender.mockClear();
    await act(async () => (tick(), vi.advanceTimersByTime(1999)));
    expect([onRender.mock.calls.length, slot.matches("[data-cooling-down]")]).toEqual([0, true]);
    await act(async () => vi.advanceTimersByTime(1));
    expect(slot.querySelector(".ink-item-cooldown")).toBeNull();
    expect(onRender).toHaveBeenCalledTimes(1);
  }

  it("from props", async () => {
    vi.useFakeTimers();
    const onRender = vi.fn();
    const cooldown = { endsAt: Date.now() + 2000, duration: 5000 };
    render(
      <Profiler id="" onRender={onRender}>
        <ItemGrid items={[{ id: 1, name: "axe", cooldown }]} />
      </Profiler>,
    );
    await expectSweep(onRender);
  });

  it("from a store, in the world's seconds", async () => {
    vi.useFakeTimers();
    const onRender = vi.fn();
    const { store, me, put, provide } = createCamp("store");
    put("flint", me, 0);
    store.tick(10);
    render(
      provide(
        <Profiler id="" onRender={onRender}>
          <SlotGrid holder={me} cooldown={() => ({ endsAt: 12, duration: 5 })} />
        </Profiler>,
      ),
    );
    await expectSweep(onRender, () => store.tick(1));
  });
});

it("a count of any size takes at most four characters", () => {
  const counts = [
    9999,
    10_000,
    999_999,
    1e6,
    1_590_000,
    25e6,
    7.2e9,
    999e12,
    Number.MAX_SAFE_INTEGER,
  ];
  render(<ItemGrid items={counts.map((count, id) => ({ id, name: "", count }))} />);
  expect(screen.getAllByRole("gridcell").map(({ textContent }) => textContent)).toEqual(
    "9999 10k 999k 1M 1.5M 25M 7.2B 999T 9e15".split(" "),
  );
});
