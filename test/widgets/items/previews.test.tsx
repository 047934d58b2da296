import { cleanup, fireEvent, screen } from "@testing-library/react";
import fc from "fast-check";
import { InventoryBar, useHeldItem } from "inkpost";
import { Container, Inventory, Stackable } from "inkpost/store";
import { expect, it } from "vitest";
import { createCamp, defineItem, KINDS, marked, prefabs, settle, shown, slotOf } from "./camp";

const key = (slot, key, more?) => fireEvent.keyDown(slot, { key, ...more });
const move = (from, to, grip = "Enter", release = "Enter") => (key(from, grip), key(to, release));

/** A replica whose requests wait for `wire.deliver`. */
async function slowCamp(fill, children?) {
  const camp = createCamp("replica");
  const filled = fill(camp);
  await camp.show(children);
  camp.wire.isSlow = true;
  return { ...camp, ...filled };
}

it("a move shows at once, and stays when the host agrees", async () => {
  const { me, chest, wire, stored } = await slowCamp(({ me, put }) => put("flint", me, 0));
  move(slotOf(me, 0), slotOf(chest, 1));
  expect([shown(me)[0], shown(chest)[1], stored(me)[0]]).toEqual(["", "flint", "flint"]);
  expect(marked("data-pending")).toEqual([
    [chest, "1"],
    [me, "0"],
  ]);
  await wire.deliver();
  expect([shown(chest)[1], stored(chest)[1]]).toEqual(["flint", "flint"]);
  expect(marked("data-pending")).toEqual([]);
});

it("a refused move goes back with the host's reason", async () => {
  const { store, me, chest, wire } = await slowCamp(({ me, put }) => put("twigs", me, 0, 6));
  store.setHooks(chest, Container, { canAccept: () => false });
  move(slotOf(me, 0), slotOf(chest, 0), "Backspace");
  expect([shown(me)[0], shown(chest)[0]]).toEqual(["twigs3", "twigs3"]);
  await wire.deliver();
  expect([shown(me)[0], shown(chest)[0]]).toEqual(["twigs6", ""]);
  expect(screen.getByRole("alert")).toHaveTextContent("That does not go in there.");
});

it("moves follow each other without waiting, and nothing jumps as the answers come", async () => {
  const { me, chest, wire, stored } = await slowCamp(({ me, put }) => {
    put("twigs", me, 0, 8);
    put("flint", me, 1);
  });
  move(slotOf(me, 0), slotOf(chest, 0));
  move(slotOf(chest, 0), slotOf(me, 1));
  move(slotOf(me, 1), slotOf(me, 2), "Backspace");
  move(slotOf(me, 1), slotOf(me, 2), "Backspace");
  const outcome = ["", "twigs2", "twigs6", "", "flint", "", "", ""];
  for (let answers = 0; answers <= 4; answers++) {
    expect([...shown(me), ...shown(chest)]).toEqual(outcome);
    await wire.deliver(1);
  }
  expect([...stored(me), ...stored(chest)]).toEqual(outcome);
});

it("a refusal takes back the moves that built on it, and no others", async () => {
  const { store, me, chest, wire, stored } = await slowCamp(({ me, put }) => {
    put("flint", me, 0);
    put("twigs", me, 2, 2);
  });
  store.setHooks(chest, Container, { canAccept: () => false });
  move(slotOf(me, 0), slotOf(chest, 0));
  move(slotOf(chest, 0), slotOf(chest, 1));
  move(slotOf(chest, 1), slotOf(chest, 2));
  move(slotOf(me, 2), slotOf(me, 3));
  await wire.deliver(1);
  expect([shown(me), shown(chest).join("")]).toEqual([["flint", "", "", "twigs2"], ""]);
  await wire.deliver();
  expect(shown(me)).toEqual(stored(me));
});

it("what was picked up from a move that is then refused is let go", async () => {
  const { store, me, chest, wire, item } = await slowCamp(({ chest, put }) => ({
    item: put("flint", chest, 0),
  }));
  move(slotOf(chest, 0), slotOf(me, 0));
  key(slotOf(me, 0), "Enter");
  expect(marked("data-held")).toEqual([[me, "0"]]);
  store.dispatch(Inventory.GiveItem({ entity: store.spawn("player"), item }));
  await wire.deliver();
  expect([marked("data-held"), shown(me)[0]]).toEqual([[], ""]);
  expect(screen.getByRole("alert")).toHaveTextContent("not carrying");
});

it("the game is told the count that the slot shows", async () => {
  const Held = () => <p data-testid="held">{useHeldItem()?.count}</p>;
  const { me } = await slowCamp(
    ({ me, put }) => [0, 1].forEach((slot) => put("twigs", me, slot, 4)),
    <>
      <Held />
      <InventoryBar />
    </>,
  );
  move(slotOf(me, 0), slotOf(me, 1));
  key(slotOf(me, 1), "Enter");
  expect(screen.getByTestId("held")).toHaveTextContent("8");
});

it("a move goes back when the connection drops before its answer", async () => {
  const { me, wire } = await slowCamp(({ me, put }) => put("flint", me, 0));
  move(slotOf(me, 0), slotOf(me, 1));
  wire.isDown = true;
  wire.cut();
  await settle();
  expect([shown(me), marked("data-pending")]).toEqual([["flint", "", "", ""], []]);
});

it("whatever is pressed, what shows at once is what the host then does", async () => {
  const slot = fc.nat(100);
  const presses = fc.array(
    fc.tuple(slot, slot, fc.constantFrom("move", "move", "split", "one", "send", "drop", "verb")),
    { minLength: 6, maxLength: 12 },
  );
  let previewed = 0;
  await fc.assert(
    fc.asyncProperty(presses, async (presses) => {
      const { wire, leave } = await slowCamp(({ me, chest, put }) => {
        put("twigs", me, 0, 7);
        put("twigs", me, 1, 6);
        put("straw_hat", me, 2);
        put("twigs", chest, 0, 9);
        put("straw_hat", chest, 1);
        put("flint", chest, 2);
      });
      const slots = [...document.querySelectorAll(".ink-slot")];
      const labels = () => slots.map((slot) => slot.getAttribute("aria-label"));
      try {
        for (const [which, where, command] of presses) {
          const filled = slots.filter((slot) => slot.hasAttribute("data-item"));
          const [from = slots[0], to] = [
            filled[which % filled.length],
            slots[where % slots.length],
          ];
          if (command === "move") move(from, to);
          if (command === "split") move(from, to, "Backspace");
          if (command === "one") move(from, to, "Enter", "Backspace");
          if (command === "send") key(from, "Enter", { shiftKey: true });
          if (command === "drop") move(from, from, "Backspace", "Delete");
          if (command === "verb") key(from, " ");
          if (marked("data-held").length > 0) key(from, "Escape");
        }
        const foreseen = labels();
        previewed += marked("data-pending").length;
        await wire.deliver();
        expect(marked("data-pending")).toEqual([]);
        expect(labels()).toEqual(foreseen);
      } finally {
        cleanup();
        leave();
      }
    }),
    { seed: 15, numRuns: 30 },
  );
  expect(previewed).toBeGreaterThan(60);
});

it("a stack that is over its usual max has no room for what was split off it", async () => {
  const { me, wire, stored } = await slowCamp(({ me, put }) => {
    put("twigs", me, 0, undefined, { stackable: { count: 16, max: 16, usualMax: 10 } });
    put("twigs", me, 2, 5);
  });
  move(slotOf(me, 0), slotOf(me, 1), "Backspace");
  move(slotOf(me, 2), slotOf(me, 0));
  move(slotOf(me, 2), slotOf(me, 1));
  const outcome = ["twigs10", "twigs10", "twigs", ""];
  expect(shown(me)).toEqual(outcome);
  await wire.deliver();
  expect(stored(me)).toEqual(outcome);
});

it.each(KINDS)(
  "on a %s, a weight limit marks its slots by the count that is held",
  async (kind) => {
    const hooks = { canAccept: ({ count }) => count <= 4 };
    const purse = defineItem("purse", Container.with({ data: { size: 1 }, hooks }));
    const { store, me, put, show, change } = createCamp(kind, { prefabs: [...prefabs, purse] });
    const [twigs, holder] = [put("twigs", me, 0, 8), put("purse", me, 1)];
    store.dispatch(Container.Open({ entity: holder, doer: me }));
    await show();
    key(slotOf(me, 0), "Enter");
    expect(slotOf(holder, 0)).not.toHaveAttribute("data-accepts");
    key(slotOf(me, 0), "Backspace");
    expect(slotOf(holder, 0)).toHaveAttribute("data-accepts");
    // Fewer are left than were picked up.
    await change(Stackable.Consume({ entity: twigs, count: 5 }));
    expect(slotOf(holder, 0)).toHaveAttribute("data-accepts");
  },
);

it("a replica that was given no prefabs shows the count of a stack", async () => {
  const { me, put, show } = createCamp("replica", { prefabs }, {});
  put("twigs", me, 0, 3);
  await show();
  expect(shown(me)[0]).toBe("twigs3");
});
