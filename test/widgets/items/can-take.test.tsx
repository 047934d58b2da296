import { act, fireEvent, screen } from "@testing-library/react";
import { InventoryBar, OpenContainers, useHeldItem } from "inkpost";
import { Container, definePrefab, refuse, Stackable, Transform } from "inkpost/store";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import {
  createCamp,
  defineItem,
  focus,
  KINDS,
  marked,
  pad,
  prefabs,
  settle,
  shown,
  slotOf,
  spoken,
} from "./camp";

const REASON = "Pay first.";
const untilPaid = ({ world, doer }) => world.hasTag(doer, "paid") || refuse("UNPAID", REASON);
const whileBanned = ({ world, doer }) => !world.hasTag(doer, "banned") || refuse("BANNED", REASON);
const eat = ({ item }) =>
  item.prefab === "twigs" && { label: "Eat", action: Stackable.Consume({ entity: item.id }) };

async function press(slot, key, more?) {
  fireEvent.keyDown(slot, { key, ...more });
  await settle();
}

/** A camp whose chest, and whose prefab `pouch`, have the hook `canTake`. */
function campWith(kind, canTake) {
  const container = Container.with({ data: { size: 4 }, hooks: { canTake } });
  const camp = createCamp(kind, {
    prefabs: [
      ...prefabs.filter(({ name }) => name !== "chest"),
      definePrefab({ name: "chest", components: [Transform, container] }),
      defineItem("pouch", container),
    ],
  });
  const hand = { held: null };
  function Scene() {
    hand.held = useHeldItem();
    return null;
  }
  const show = () =>
    camp.show(
      <>
        <OpenContainers verb={eat} />
        <InventoryBar />
        <Scene />
      </>,
    );
  const open = (entity) => camp.change(Container.Open({ entity, doer: camp.me }));
  return { ...camp, hand, show, open };
}

describe.each(KINDS)("on a %s", (kind) => {
  it("an item that may not be taken is locked, until what the hook reads changes", async () => {
    const { me, chest, put, show, tag } = campWith(kind, untilPaid);
    put("twigs", chest, 0, 3);
    put("flint", me, 0);
    await show();
    expect(marked("data-locked")).toEqual([[chest, "0"]]);
    expect(slotOf(chest, 0)).toHaveAccessibleName("twigs, 3, Locked, slot 1");
    focus(slotOf(chest, 0));
    expect(screen.getByRole("tooltip")).toHaveTextContent(/^twigsLocked$/);
    await tag(me, "paid");
    expect(marked("data-locked")).toEqual([]);
    expect(screen.getByRole("tooltip")).toHaveTextContent(/Pick up.*Eat/);
  });

  it.each([
    ["at most five", ({ count }) => count <= 5, "Backspace", "twigs4"],
    ["whole stacks", ({ count }) => count === 8, "Enter", "twigs8"],
    ["four at a time", ({ count }) => count === 4, "Backspace", "twigs4"],
  ])("a stack is not locked by a rule of %s", async (_, canTake, grip, taken) => {
    const { me, chest, put, show, stored } = campWith(kind, canTake);
    put("twigs", chest, 0, 8);
    await show();
    expect(marked("data-locked")).toEqual([]);
    await press(slotOf(chest, 0), grip);
    await press(slotOf(me, 0), "Enter");
    expect(stored(me)[0]).toBe(taken);
  });

  it("a verb counts as taking one", async () => {
    const { chest, put, show, stored } = campWith(kind, ({ count }) => count === 8);
    put("twigs", chest, 0, 8);
    await show();
    await press(slotOf(chest, 0), " ");
    expect(screen.getByRole("alert")).toHaveTextContent("You cannot take that.");
    expect(stored(chest)[0]).toBe("twigs8");
  });

  it.each(["twigs", "straw_hat", "leash", "box"])(
    "no device does anything with locked %s, and each gives the reason",
    async (prefab) => {
      const { store, chest, put, show } = campWith(kind, untilPaid);
      put(prefab, chest, 0);
      await show();
      const [slot, before] = [slotOf(chest, 0), store.getState()];
      focus(slot);
      const attempts = [
        ...["Enter", " ", "Backspace", "Delete"].map((key) => () => press(slot, key)),
        () => press(slot, "Enter", { shiftKey: true }),
        ...[{}, { shiftKey: true }, { altKey: true }].map(
          (keys) => () => fireEvent.click(slot, keys),
        ),
        () => fireEvent.contextMenu(slot),
        ...["accept", "space", "erase"].map((control) => () => pad(control)),
      ];
      for (const attempt of attempts) {
        await attempt();
        await settle();
        expect(screen.getByRole("alert")).toHaveTextContent(REASON);
        expect(marked("data-held")).toEqual([]);
        expect(store.getState()).toBe(before);
      }
    },
  );

  it("an item that becomes locked is put back, and useHeldItem cannot use it", async () => {
    const { store, me, chest, put, show, open, tag, hand } = campWith(kind, whileBanned);
    const pouch = put("pouch", me, 0);
    put("leash", pouch, 0);
    await show();
    await open(pouch);
    await press(slotOf(pouch, 0), "Enter");
    const { applyTo, drop } = hand.held;
    await tag(me, "banned");
    expect([hand.held, spoken()]).toEqual([null, "Put back leash."]);
    const before = store.getState();
    for (const attempt of [() => applyTo(chest), drop])
      expect(await act(attempt)).toMatchObject({ reason: "BANNED" });
    expect(store.getState()).toBe(before);
  });

  it("nothing goes into a locked bag, by a move or by a swap", async () => {
    const canTake = (taking) => !taking.world.get(taking.item, Container) || whileBanned(taking);
    const { me, chest, put, show, open, tag, stored } = campWith(kind, canTake);
    const box = put("box", chest, 0);
    put("straw_hat", box, 0);
    put("flint", me, 0);
    await show();
    await open(box);
    await tag(me, "banned");
    for (const [from, to] of [
      [slotOf(me, 0), slotOf(box, 1)],
      [slotOf(box, 0), slotOf(me, 0)],
    ]) {
      await press(from, "Enter");
      expect(to).not.toHaveAttribute("data-accepts");
      fireEvent.keyDown(to, { key: "Enter" });
      expect(shown(box)).toEqual(["straw hat", ""]);
      await settle();
      expect(screen.getByRole("alert")).toHaveTextContent(REASON);
      expect(stored(box)).toEqual(["straw hat", ""]);
    }
  });

  it("a hook that throws leaves the slots standing, and lets nothing out", async () => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const { me, chest, put, show, stored } = campWith(kind, () => {
      throw new Error("Oops");
    });
    put("twigs", chest, 0, 3);
    await show();
    focus(slotOf(chest, 0));
    expect(shown(chest)[0]).toBe("twigs3");
    expect(log).not.toHaveBeenCalled();
    await press(slotOf(chest, 0), " ");
    expect(screen.getByRole("alert")).toHaveTextContent("Oops");
    await press(slotOf(chest, 0), "Enter");
    await press(slotOf(me, 0), "Enter");
    expect(screen.getByRole("alert")).toHaveTextContent("Oops");
    expect(stored(chest)[0]).toBe("twigs3");
  });
});
