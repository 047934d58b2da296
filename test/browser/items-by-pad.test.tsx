import { render } from "@testing-library/react";
import { GamepadControls, GameProvider, InventoryBar, OpenContainers } from "inkpost";
import { Container } from "inkpost/store";
import { describe, expect, it } from "vitest";
import { createSuppliedStore, ITEMS, stock } from "../../stories/support/supplies";
import { createPlainGame, HEAD, PlainGame, PlainGrid } from "../support/plain-items";
import { frames, plugInPad } from "./fake-pad";
import { mountIn, PLACES } from "./places";

const BAR = { 0: ["twigs", 12], 1: "hat" };
const CHEST = { 0: ["flint", 4] };

/** Each gives its HUD, the chest's `data-holder`, the name of the head slot, and a way to open the chest. */
const GAMES = {
  bound() {
    const store = createSuppliedStore();
    const [player, chest] = [store.spawn("survivor"), store.spawn("chest")];
    stock(store, player, BAR);
    stock(store, chest, CHEST);
    return {
      widgets: (
        <GameProvider store={store} player={player}>
          <OpenContainers {...ITEMS} />
          <InventoryBar {...ITEMS} />
        </GameProvider>
      ),
      chest: `${chest}`,
      head: "head",
      open: () => store.dispatch(Container.Open({ entity: chest, doer: player })),
    };
  },
  plain: () => ({
    widgets: (
      <PlainGame game={createPlainGame({ bar: BAR, chest: CHEST })}>
        <PlainGrid id="chest" hidden />
        <PlainGrid id="bar" hotkeys />
      </PlainGame>
    ),
    chest: "chest",
    head: `slot ${HEAD + 1}`,
    open(hud) {
      hud.querySelector("[role=grid]").hidden = false;
      hud.querySelector(".ink-slot").focus();
    },
  }),
};

async function setUp(kind, mount = render) {
  const { widgets, chest, head, open } = GAMES[kind]();
  let hud;
  mount(
    <>
      <GamepadControls />
      <div
        ref={(element) => void (hud = element)}
        style={{ display: "grid", justifyItems: "center" }}
      >
        {widgets}
      </div>
    </>,
  );
  const pad = plugInPad();
  await frames(2);
  const labelOf = (slot) =>
    `${slot.dataset.holder === chest ? "chest" : "bar"}: ${slot.ariaLabel.replace(head, "head")}`;
  return {
    pad,
    hud,
    focused: () => labelOf(hud.getRootNode().activeElement),
    items: () => [...hud.querySelectorAll("[data-item]")].map(labelOf),
    async openChest() {
      open(hud);
      await frames(3);
    },
  };
}

describe.each(["bound", "plain"])("with %s widgets,", (kind) => {
  it.each(["the page", "a shadow root"])(
    "a pad carries things from the bar to a chest and back, in %s",
    async (place) => {
      const { pad, focused, items, openChest } = await setUp(kind, (hud) =>
        mountIn(PLACES[place](), hud),
      );
      await pad.press("RB");
      expect(focused()).toBe("bar: twigs, 12, slot 1");
      await openChest();
      expect(focused()).toBe("chest: flint, 4, slot 1");

      await pad.press("A", "Down", "Down");
      expect(focused()).toBe("bar: twigs, 12, slot 1");
      await pad.press("Right", "Right", "A");
      expect(focused()).toBe("bar: flint, 4, slot 3");

      await pad.press("LB", "LB", "A", "Up", "Down");
      expect(focused()).toBe("bar: twigs, 12, slot 1");
      await pad.press("Up", "A");
      expect(items()).toEqual([
        "chest: twigs, 12, slot 5",
        "bar: hat, slot 2",
        "bar: flint, 4, slot 3",
      ]);
    },
  );

  it("a pad splits, sends, equips and drops, and is told the buttons", async () => {
    const { pad, hud, items, openChest } = await setUp(kind);
    await openChest();
    await pad.press("RB", "X");
    expect(hud.querySelector(".ink-help").textContent).toMatch(/Put down.*Send.*Drop/);
    await pad.press("X", "A", "Y", "RB", "Y");
    expect(items()).toEqual([
      "chest: flint, 4, slot 1",
      "chest: twigs, 6, slot 2",
      "bar: hat, head",
    ]);
  });
});

it("B puts the item back, then closes the chest, and the focus goes back to the bar", async () => {
  const { pad, hud, focused, openChest } = await setUp("bound");
  await pad.press("RB");
  await openChest();
  await pad.press("A", "Right", "B");
  expect(hud.querySelector(".ink-held-item")).toBe(null);
  expect(hud.querySelector(".ink-container")).not.toBe(null);
  await pad.press("B");
  expect(hud.querySelector(".ink-container")).toBe(null);
  expect(focused()).toBe("bar: twigs, 12, slot 1");
});
