import { act, fireEvent, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { ItemGrid, ItemGridGroup, WidgetProvider } from "inkpost";
import { Profiler, StrictMode, useState } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, describe, expect, it, vi } from "vitest";
import { click, focus, pad, press, settle, shown, slotOf, spoken } from "./camp";

afterEach(() => vi.restoreAllMocks());

const twigs = (count, more?) => ({ id: `twigs${count}`, name: "twigs", count, ...more });
const [axe, hat] = ["axe", "hat"].map((name, id) => ({ id, name }));
const marked = (attribute) =>
  [...document.querySelectorAll<HTMLElement>(`[${attribute}]`)].map(
    ({ dataset }) => `${dataset.holder}${dataset.slot}`,
  );

/** A group with a grid for each list. Its handlers wait until the test answers them. */
function showGrids(grids, options = {}, gridOptions = {}) {
  const answers = [];
  const onMove = vi.fn(() => new Promise((...answer) => answers.push(answer)));
  const app = (lists) => (
    <StrictMode>
      <ItemGridGroup onMove={onMove} {...options}>
        {Object.entries(lists).map(([id, items]) => (
          <ItemGrid key={id} id={id} label={id} items={items} {...gridOptions[id]} />
        ))}
      </ItemGridGroup>
    </StrictMode>
  );
  const { rerender } = render(app(grids));
  return {
    onMove,
    update: (lists) => (rerender(app({ ...grids, ...lists })), settle()),
    answer: (at, value?) => act(async () => answers[at][0](value)),
    fail: (at, error) => act(async () => answers[at][1](error)),
  };
}

describe("a move that waits for its server", () => {
  it("shows at once, and then the game's own items show", async () => {
    const { onMove, update, answer } = showGrids({ a: [axe, null], b: [null] });
    await click(slotOf("a", 0), slotOf("b", 0));
    const [from, to] = ["a", "b"].map((grid) => ({ grid, slot: 0 }));
    expect(onMove.mock.calls).toEqual([[{ item: axe, from, to, count: 1 }]]);
    expect([shown("a"), shown("b"), marked("data-pending")]).toEqual([
      ["", ""],
      ["axe"],
      ["a0", "b0"],
    ]);
    await update({ a: [null, hat], b: [{ ...axe, name: "old axe" }] });
    expect([shown("a"), shown("b")]).toEqual([["", "hat"], ["axe"]]);
    await answer(0);
    expect([shown("b"), marked("data-pending")]).toEqual([["old axe"], []]);
    expect(spoken()).toBe("Moved axe to b, slot 1.");
  });

  it.each([
    ["a refusal", ({ answer }) => answer(0, { ok: false, message: "Too heavy." }), "Too heavy."],
    ["a refusal with no message", ({ answer }) => answer(0, { ok: false }), "failed to do"],
    [
      "a refusal whose message is no text",
      ({ answer }) => answer(0, { ok: false, message: { code: 7 } }),
      "failed to do",
    ],
    [
      "a thrown message that is no text",
      ({ fail }) => fail(0, { message: { code: 7 } }),
      "failed to do",
    ],
    ["a plain object thrown", ({ fail }) => fail(0, { message: "Rejected." }), "Rejected."],
    ["an error", ({ fail }) => fail(0, new Error("No network.")), "No network."],
  ])("goes back on %s, with the moves that built on it", async (_, refuse, message) => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const server = showGrids({ a: [axe, null, null, hat, null] });
    await click(...[0, 1, 1, 2, 3, 4].map((slot) => slotOf("a", slot)));
    expect(shown("a")).toEqual(["", "", "axe", "", "hat"]);
    await refuse(server);
    expect(shown("a")).toEqual(["axe", "", "", "", "hat"]);
    expect(screen.getByRole("alert")).toHaveTextContent(message);
  });

  it("shows no item twice when answers come out of order", async () => {
    const { update, answer } = showGrids({ a: [axe, null, null] });
    await click(...[0, 1, 1, 2].map((slot) => slotOf("a", slot)));
    await update({ a: [null, null, axe] });
    await answer(1);
    expect(shown("a")).toEqual(["", "", "axe"]);
  });

  it("never shows the old place between the answer and the game's render", async () => {
    const seen = [];
    let answer;
    function Game() {
      const [items, setItems] = useState([axe, null]);
      const onMove = () => new Promise((go) => (answer = go)).then(() => setItems([null, axe]));
      return (
        <Profiler id="" onRender={() => seen.push(shown("a").join())}>
          <ItemGrid id="a" items={items} onMove={onMove} />
        </Profiler>
      );
    }
    render(<Game />);
    await click(slotOf("a", 0), slotOf("a", 1));
    seen.length = 0;
    await act(async () => answer());
    expect([new Set(seen), marked("data-pending")]).toEqual([new Set([",axe"]), []]);
  });

  it.each([
    ["merges like stacks", twigs(5), twigs(3), 5, ["", "twigs8"]],
    ["merges what fits", twigs(5), twigs(3, { maxCount: 4 }), 1, ["twigs4", "twigs4"]],
    ["swaps with a full stack", twigs(2), twigs(4, { maxCount: 4 }), 2, ["twigs4", "twigs2"]],
    ["swaps other kinds", twigs(5), axe, 5, ["axe", "twigs5"]],
    ["swaps namesakes that have no count", axe, { ...axe, id: 9 }, 1, ["axe", "axe"]],
  ])("%s", async (_, item, other, count, result) => {
    const { onMove } = showGrids({ a: [item, other] });
    await click(slotOf("a", 0), slotOf("a", 1));
    expect([onMove.mock.calls[0][0].count, shown("a")]).toEqual([count, result]);
  });

  it("splits, but not onto another kind, and the new stack waits for its id", async () => {
    const { onMove } = showGrids({ a: [twigs(5), axe, null] });
    focus(slotOf("a", 0));
    await press("{Backspace}");
    await click(slotOf("a", 1));
    expect(screen.getByRole("alert")).toHaveTextContent("That slot is taken.");
    await press("{Backspace}");
    await click(slotOf("a", 2), slotOf("a", 2));
    expect([shown("a"), marked("data-held")]).toEqual([["twigs2", "axe", "twigs3"], []]);
    expect(onMove).toHaveBeenCalledTimes(1);
  });
});

it("while a split is pending, handlers get the count that is shown", async () => {
  const { onMove } = showGrids({ a: [twigs(12), null, null] });
  fireEvent.click(slotOf("a", 0), { altKey: true });
  await click(slotOf("a", 1), slotOf("a", 0), slotOf("a", 2));
  expect(onMove.mock.calls[1][0]).toMatchObject({ item: twigs(12, { count: 6 }), count: 6 });
});

it("a move that is answered at once shows, even in a slot that awaits another answer", async () => {
  const { onMove, update } = showGrids({ a: [axe, hat, null] });
  await click(slotOf("a", 0), slotOf("a", 2));
  onMove.mockImplementation(() => {});
  await click(slotOf("a", 1), slotOf("a", 0));
  await update({ a: [hat, null, axe] });
  expect(shown("a")).toEqual(["hat", "", "axe"]);
});

it("no swap takes an item from a grid that has no onMove", async () => {
  const onMove = vi.fn();
  showGrids({ a: [axe], b: [hat, null] }, { onMove: undefined }, { a: { onMove } });
  await click(slotOf("a", 0));
  expect(marked("data-accepts")).toEqual(["b1"]);
});

it.each([
  [5, 4],
  [2, 2],
  [3, 3],
])("when the list gets shorter, the focus goes from slot %i to slot %i", async (from, to) => {
  const wares = Array.from({ length: 6 }, (_, id) => ({ id, name: "hat" }));
  const { update } = showGrids({ a: wares });
  focus(slotOf("a", from));
  await update({ a: wares.slice(1) });
  expect(slotOf("a", to)).toHaveFocus();
});

it("a handler that answers at once shows no move of its own", async () => {
  showGrids({ a: [axe, null] }, { onMove: () => {} });
  await click(slotOf("a", 0), slotOf("a", 1));
  expect(shown("a")).toEqual(["axe", ""]);
});

it("canMove marks the slots, gives its reason, and is asked both ways about a swap", async () => {
  const canMove = ({ item, to }) =>
    to.grid !== "head" || item === hat || { ok: false, message: "Hats only." };
  const { onMove, update } = showGrids({ bag: [axe, null], head: [hat] }, { canMove });
  await click(slotOf("head", 0));
  expect(marked("data-accepts")).toEqual(["bag1"]);
  await update({ bag: [null, axe] });
  expect(marked("data-accepts")).toEqual(["bag0"]);
  await click(slotOf("bag", 1));
  expect(screen.getByRole("alert")).toHaveTextContent("Hats only.");
  expect(onMove).not.toHaveBeenCalled();
});

it("a locked item is neither picked up, swapped, sent nor dropped", async () => {
  const onDrop = vi.fn();
  const { onMove } = showGrids({ a: [{ ...axe, locked: true }, hat], b: [null] }, { onDrop });
  await click(slotOf("a", 1), slotOf("a", 0));
  focus(slotOf("a", 0));
  await press("{Enter}{Delete}{Shift>}{Enter}{/Shift}");
  expect([onMove.mock.calls, onDrop.mock.calls, marked("data-held")]).toEqual([[], [], []]);
  expect(screen.getByRole("alert")).toHaveTextContent("You cannot take that.");
});

it.each([
  ["the newest grid", { belt: [axe], bag: [null], chest: [hat, null] }, "chest 1"],
  ["a hotbar last", { bag: [axe], chest: [null], belt: [null] }, "chest 0"],
  ["a grid with room", { bag: [axe], belt: [null], chest: [hat] }, "belt 0"],
  ["a stack with room", { bag: [twigs(2)], chest: [null, twigs(3, { maxCount: 5 })] }, "chest 1"],
  ["no fixed or hidden grid", { bag: [axe], belt: [null], shop: [null], shut: [null] }, "belt 0"],
])("sending picks %s", async (_, grids, target) => {
  const options = { belt: { hotkeys: true }, shop: { fixed: true }, shut: { hidden: true } };
  const { onMove } = showGrids(grids, {}, options);
  fireEvent.click(slotOf(Object.keys(grids)[0], 0), { shiftKey: true });
  await settle();
  expect(onMove.mock.calls.map(([{ to }]) => `${to.grid} ${to.slot}`)).toEqual([target]);
});

it.each([
  ["is gone", [null, null]],
  ["is another", [hat, null]],
  ["is locked", [{ ...axe, locked: true }, null]],
  ["has no slot", []],
])("the hand empties when the held item %s", async (_, a) => {
  const { update } = showGrids({ a: [axe, null] });
  await click(slotOf("a", 0));
  await update({ a: [{ ...axe }, null] });
  expect(marked("data-held")).toEqual(["a0"]);
  await update({ a });
  expect([...marked("data-held"), ...marked("data-accepts")]).toEqual([]);
});

describe("what has no handler is not offered", () => {
  it("a lone grid that only moves neither sends nor drops, by any device", async () => {
    render(<ItemGrid id="a" items={[twigs(4), null]} onMove={() => {}} />);
    focus(slotOf("a", 0));
    expect(screen.getByRole("tooltip")).toHaveTextContent(/^twigsEnter Pick up Backspace Split$/);
    await press("{Delete}{Shift>}{Enter}{/Shift}");
    expect([spoken(), screen.queryByRole("alert")]).toEqual(["", null]);
    await pad("accept space erase");
    expect(document.querySelector(".ink-help")).toHaveTextContent(/^A Put down B Back$/);
    await pad("cancel");
    await userEvent.pointer({ keys: "[TouchA]", target: slotOf("a", 0) });
    expect(screen.getAllByRole("button").map((each) => each.textContent)).toEqual(["Split"]);
    await click(document.body);
    expect(spoken()).toBe("Put back 4 twigs.");
  });

  it("a grid that only drops takes no item in", async () => {
    const onDrop = vi.fn();
    render(<ItemGrid id="a" items={[axe, null]} onDrop={onDrop} />);
    await click(slotOf("a", 0));
    expect(marked("data-accepts")).toEqual([]);
    await click(slotOf("a", 1), slotOf("a", 0), document.body);
    expect(onDrop.mock.calls).toEqual([[{ item: axe, from: { grid: "a", slot: 0 }, count: 1 }]]);
  });

  it("a grid with no handler only shows", async () => {
    render(<ItemGrid items={[axe]} />);
    await click(screen.getByRole("gridcell", { name: "axe, slot 1" }));
    expect(marked("data-held")).toEqual([]);
  });
});

it("without a layout, a bare element is the scene, and a panel is not", async () => {
  const onDrop = vi.fn();
  render(
    <div data-testid="hud">
      <p>Gold: 5</p>
      <div data-testid="scene" />
      <ItemGrid id="a" items={[axe]} onDrop={onDrop} />
    </div>,
  );
  await click(slotOf("a", 0), screen.getByTestId("hud"), slotOf("a", 0), screen.getByText(/Gold/));
  expect(onDrop).not.toHaveBeenCalled();
  await click(slotOf("a", 0), screen.getByTestId("scene"));
  expect(onDrop).toHaveBeenCalledTimes(1);
});

it("a press on a grid outside the group puts the held item back", async () => {
  const onMove = vi.fn();
  render(["a", "b"].map((id) => <ItemGrid key={id} id={id} items={[axe]} onMove={onMove} />));
  await click(slotOf("a", 0), slotOf("b", 0));
  expect([marked("data-held").includes("a0"), onMove.mock.calls]).toEqual([false, []]);
});

it("of 200 slots whose items and callbacks are all new, only those that changed render", () => {
  const label = vi.fn(({ slot }) => slot);
  const strings = { items: { label } };
  const item = (id) => ({
    id,
    name: "gem",
    icon: id % 2 ? <b className="gem">{id}</b> : <i style={{ color: "red" }} />,
    meter: { value: 1, max: 2, label: "Shine" },
    owner: { cycle: globalThis },
  });
  const app = (ids) => (
    <WidgetProvider strings={strings}>
      <ItemGridGroup onMove={() => {}}>
        <ItemGrid items={ids.map((id) => (id === null ? null : item(id)))} verbs={() => []} />
      </ItemGridGroup>
    </WidgetProvider>
  );
  const ids = [...Array(199).keys(), null];
  const { rerender } = render(app(ids));
  label.mockClear();
  rerender(app(ids.with(0, null).with(199, 0)));
  expect(new Set(label.mock.calls.map(([{ slot }]) => slot))).toEqual(
    new Set(["slot 1", "slot 200"]),
  );
});

it("an item that is changed in place shows on the next render", () => {
  const items = [twigs(2, { meter: { value: 1, max: 2, label: "Dry" } })];
  const { rerender } = render(<ItemGrid items={items} />);
  items[0].meter.value = 2;
  rerender(<ItemGrid items={items} />);
  expect(screen.getByRole("gridcell")).toHaveAccessibleName("twigs, 2, Dry 100%, slot 1");
});

it("renders on a server", () => {
  expect(renderToString(<ItemGrid items={[twigs(3)]} />)).toContain("twigs, 3, slot 1");
});

it.each([
  [<ItemGrid key={0} />, /ItemGrid needs `items`/],
  [<ItemGrid key={0} items={[]} columns={0} />, /ItemGrid's columns/],
  [
    <ItemGridGroup key={0}>
      <ItemGrid id="a" items={[]} />
      <ItemGrid id="a" items={[]} />
    </ItemGridGroup>,
    /have the id "a"/,
  ],
])("a misuse is named (%#)", (app, message) => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  expect(() => {
    try {
      render(app);
    } catch (error) {
      throw error.errors?.[0] ?? error; // StrictMode runs an effect twice.
    }
  }).toThrow(message);
});
