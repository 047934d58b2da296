import { act, render, screen, within } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import {
  GameProvider,
  InventoryBar,
  ItemSlot,
  OpenContainers,
  SlotGrid,
  WidgetProvider,
} from "inkpost";
import {
  createBareStore,
  createGameStore,
  defineComponent,
  definePrefab,
  Equippable,
  Inventory,
  InventoryItem,
  Named,
  Transform,
  UseableItem,
} from "inkpost/store";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import * as v from "valibot";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { createCamp, defineItem, focus, KINDS, pad, settle, shown, slotOf, spoken } from "./camp";

afterEach(() => vi.restoreAllMocks());

describe.each(KINDS)("on a %s", (kind) => {
  it("a slot shows an item's name, and the count of several", async () => {
    const { me, put, show, change } = createCamp(kind);
    put("twigs", me, 0, 7);
    put("twigs", me, 1, 1);
    put("straw_hat", me, 3);
    await show();
    expect(shown(me)).toEqual(["twigs7", "twigs", "", "straw hat"]);
    expect(slotOf(me, "head")).toHaveTextContent("head");
    await change(() => put("flint", me, 2, undefined, { named: { name: "<b>Edge</b>" } }));
    expect(shown(me)[2]).toBe("<b>Edge</b>");
  });

  it("an icon is a URL, an atlas's frame or any node, or else the name", async () => {
    const { me, put, show } = createCamp(kind);
    ["twigs", "flint", "straw_hat", "leash"].forEach((prefab, slot) => put(prefab, me, slot));
    vi.stubGlobal(
      "fetch",
      vi.fn(() => new Promise(() => {})),
    );
    onTestFinished(() => void vi.unstubAllGlobals());
    const sources = vi.spyOn(HTMLImageElement.prototype, "src", "set");
    const icons = {
      twigs: `/${kind}.png`,
      flint: { atlas: `/${kind}.json`, image: "flint" },
      straw_hat: <svg data-testid="hat" />,
    };
    await show(<InventoryBar icon={({ item }) => icons[item.prefab]} />);
    await settle();
    expect(shown(me)).toEqual(["", "", "", "leash"]);
    for (const slot of [0, 1]) expect(slotOf(me, slot).querySelector(".ink-icon")).not.toBeNull();
    expect(sources).toHaveBeenCalledWith(expect.stringContaining(`/${kind}.png`));
    await act(vi.dynamicImportSettled); // The atlas reader is loaded on demand.
    expect(String(fetch.mock.calls[0]?.[0])).toContain(`/${kind}.json`);
    expect(slotOf(me, 2)).toContainElement(screen.getByTestId("hat"));
  });

  it("a provider's icon serves the widgets that have none", async () => {
    const { me, chest, put, show } = createCamp(kind);
    put("flint", me, 0);
    put("flint", chest, 0);
    await show(
      <WidgetProvider items={{ icon: () => <i>shared</i> }}>
        <OpenContainers />
        <InventoryBar icon={() => <i>own</i>} />
      </WidgetProvider>,
    );
    expect([shown(chest)[0], shown(me)[0]]).toEqual(["shared", "own"]);
  });

  it("a slot says what is in use, locked or someone else's", async () => {
    const { me, put, show, change } = createCamp(kind);
    const linked = (ownerUserId, ownerName) => ({ linkeditem: { ownerUserId, ownerName } });
    const [lantern, hat] = [put("lantern", me, "hands"), put("straw_hat", me, "head")];
    put("amulet", me, 0, undefined, linked("KU_2", "Wendy"));
    put("amulet", me, 1, undefined, linked("KU_1", "Willow"));
    await show();
    expect(document.querySelector("[data-in-use], [data-locked]")).toBeNull();
    await change(UseableItem.StartUsingItem({ entity: lantern }));
    await change(Equippable.SetPreventUnequipping({ entity: hat, value: true }));
    for (const [slot, attribute, name] of [
      ["hands", "data-in-use", "lantern, In use, hands"],
      ["head", "data-locked", "straw hat, Locked, head"],
      [0, "data-foreign", "amulet, Belongs to Wendy, slot 1"],
    ]) {
      expect([...document.querySelectorAll(`[${attribute}]`)]).toEqual([slotOf(me, slot)]);
      expect(slotOf(me, slot)).toHaveAccessibleName(name);
    }
  });

  it("a tooltip has the name, description and owner, on hover and on focus", async () => {
    const { me, put, show } = createCamp(kind);
    put("amulet", me, 0, undefined, { linkeditem: { ownerUserId: "KU_2", ownerName: "Wendy" } });
    put("flint", me, 1);
    await show();
    await userEvent.hover(slotOf(me, 0));
    expect(screen.getByRole("tooltip")).toHaveTextContent(
      /amulet.*It knows its owner.*Belongs to .?Wendy.*Equip/,
    );
    await userEvent.unhover(slotOf(me, 0));
    expect(screen.queryByRole("tooltip")).toBeNull();
    focus(slotOf(me, 1));
    expect(slotOf(me, 1)).toHaveAccessibleDescription(/Sharp\./);
    await userEvent.keyboard("{Escape}");
    expect(screen.queryByRole("tooltip")).toBeNull();
  });

  it("a grid has rows, cells and one tab stop, which follows the arrows", async () => {
    const { me, chest, show } = createCamp(kind);
    await show(
      <>
        <SlotGrid holder={chest} />
        <InventoryBar />
      </>,
    );
    const rows = within(screen.getByRole("grid", { name: "chest" })).getAllByRole("row");
    expect(rows.map((row) => within(row).getAllByRole("gridcell").length)).toEqual([2, 2]);
    expect(screen.getByRole("grid", { name: "Inventory" })).toContainElement(slotOf(me, "head"));
    for (const [keys, holder, slot] of [
      ["{Tab}", chest, 0],
      ["{ArrowRight}{ArrowRight}", chest, 1],
      ["{ArrowDown}", chest, 3],
      ["{Tab}", me, 0],
      ["{End}", me, "head"],
      ["{Shift>}{Tab}{/Shift}", chest, 3],
      ["{Control>}{Home}{/Control}", chest, 0],
    ]) {
      await userEvent.keyboard(keys);
      expect(slotOf(holder, slot)).toHaveFocus();
      expect(document.querySelectorAll('.ink-slot[tabindex="0"]')).toHaveLength(2);
    }
  });

  it("moves are announced, with the count that really went", async () => {
    const { me, chest, put, show } = createCamp(kind);
    put("twigs", me, 0, 7);
    put("twigs", chest, 1, 8);
    await show();
    focus(slotOf(me, 0));
    await pad("accept");
    expect(slotOf(me, 0)).toHaveAttribute("aria-selected", "true");
    expect(spoken()).toBe("Picked up 7 twigs.");
    await pad("cancel");
    expect(spoken()).toBe("Put back 7 twigs.");
    await pad("accept");
    focus(slotOf(chest, 1));
    await pad("accept");
    expect(spoken()).toBe("Moved 2 twigs to chest, slot 2.");
    await pad("accept space");
    expect(spoken()).toBe("Dropped 10 twigs.");
  });

  it("every text can be replaced", async () => {
    const { me, chest, put, show } = createCamp(kind);
    put("twigs", me, 0, 7);
    const items = {
      inventory: "Gepäck",
      name: ({ prefab }) => ({ twigs: "Zweige", chest: "Truhe" })[prefab],
      slot: ({ slot }) => `Fach ${slot}`,
      label: ({ slot, name }) => `${slot}: ${name ?? "leer"}`,
      count: ({ count }) => `×${count}`,
      close: "Schließen",
      take: "Nehmen",
      split: "Teilen",
      send: "Senden",
      drop: "Ablegen",
      shortcut: ({ command }) => `F${["take", "split", "send", "drop"].indexOf(command)}`,
      done: ({ kind, name }) => `${name} ${kind === "took" ? "genommen" : "bewegt"}`,
    };
    await show(
      <WidgetProvider strings={{ items, refusal: ({ reason }) => `Nein: ${reason}` }}>
        <OpenContainers />
        <InventoryBar />
      </WidgetProvider>,
    );
    expect(screen.getByRole("grid", { name: "Gepäck" })).toBeVisible();
    expect(screen.getByRole("button", { name: "Schließen" })).toBeVisible();
    expect(screen.getByRole("grid", { name: "Truhe" })).toContainElement(slotOf(chest, 0));
    expect(shown(me)[0]).toBe("Zweige×7");
    expect(slotOf(me, 1)).toHaveAccessibleName("Fach 1: leer");
    focus(slotOf(me, 0));
    await userEvent.keyboard("{Home}");
    expect(screen.getByRole("tooltip").textContent).toMatch(
      /^(Zweige|F\d|Nehmen|Teilen|Senden|Ablegen|\W)+$/,
    );
    await userEvent.keyboard("{Enter}");
    expect(spoken()).toBe("Zweige genommen");
    await userEvent.keyboard("{End}{Enter}");
    await settle();
    expect(screen.getByRole("alert")).toHaveTextContent("Nein: NOT_EQUIPPABLE");
  });

  it("a grid has no slots while its holder is absent", async () => {
    const { store, chest, show, change } = createCamp(kind);
    await show(
      <>
        <SlotGrid holder={chest} />
        <SlotGrid holder={999} />
        <SlotGrid holder={null} />
        <ItemSlot holder={999} slot={0} />
      </>,
    );
    expect(screen.getAllByRole("grid")).toHaveLength(1);
    await change(() => store.remove(chest));
    expect(screen.queryByRole("grid")).toBeNull();
    await userEvent.click(screen.getByRole("button", { name: "Empty, slot 1" }));
    expect(spoken()).toBe("");
  });
});

it("a replica's bar fills when its world arrives", async () => {
  const { me, put, provide } = createCamp("replica");
  put("flint", me, 0);
  render(provide(<InventoryBar />));
  expect(screen.queryByRole("grid")).toBeNull();
  await settle();
  await userEvent.click(slotOf(me, 0));
  expect(spoken()).toBe("Picked up flint.");
});

it("without a player, slots only show", async () => {
  const { store, chest, put } = createCamp("store");
  put("flint", chest, 0);
  render(
    <GameProvider store={store}>
      <SlotGrid holder={chest} />
    </GameProvider>,
  );
  await userEvent.click(slotOf(chest, 0));
  await userEvent.click(slotOf(chest, 1));
  expect(shown(chest)).toEqual(["flint", "", "", ""]);
});

it("the server's markup hydrates, and then works", async () => {
  const errors = vi.spyOn(console, "error");
  const { me, chest, put, provide, stored } = createCamp("store");
  put("twigs", me, 0, 3);
  const app = provide(
    <>
      <OpenContainers />
      <ItemSlot holder={chest} slot={0} />
      <InventoryBar />
    </>,
  );
  const page = document.body.appendChild(document.createElement("div"));
  page.innerHTML = renderToString(app);
  expect(shown(me)[0]).toBe("twigs3");
  const root = await act(async () => hydrateRoot(page, app, { onRecoverableError: errors }));
  onTestFinished(() => (act(() => root.unmount()), page.remove()));
  await userEvent.click(slotOf(me, 0));
  await userEvent.click(slotOf(chest, 0));
  expect(stored(chest)[0]).toBe("twigs3");
  expect(errors).not.toHaveBeenCalled();
});

describe("the widgets work", () => {
  const hero = definePrefab({ name: "hero", components: [Inventory.with({ data: { size: 2 } })] });
  const own = (name) =>
    defineComponent({
      name,
      schema: v.object({ count: v.number(), name: v.string() }),
      defaults: { count: 9, name: "Wrong" },
    });
  const stone = (...components) => [hero, defineItem("stone", ...components)];

  it.each([
    ["in a store with no Stackable", () => createGameStore({ prefabs: stone() })],
    [
      "beside a game's own `stackable`",
      () => createGameStore({ prefabs: stone(own("stackable")) }),
    ],
    ["in a bare store", () => createBareStore({ prefabs: stone() })],
    [
      "in a bare store whose components have the built-ins' names",
      () =>
        createBareStore({
          components: [Transform, Inventory, InventoryItem],
          prefabs: stone(...[Named.name, "container", "equippable", "inspectable"].map(own)),
        }),
    ],
  ])("%s", async (_, create) => {
    const store = create();
    const me = store.spawn("hero");
    const item = store.spawn("stone", { inventoryitem: { holder: me, slot: 0 } });
    render(
      <GameProvider store={store} player={me}>
        <OpenContainers />
        <InventoryBar />
      </GameProvider>,
    );
    focus(slotOf(me, 0));
    expect(screen.getByRole("tooltip")).not.toHaveTextContent(/Split|Open|Equip|Wrong/);
    await userEvent.keyboard("{Backspace}{ArrowRight}{Enter}");
    expect(shown(me)).toEqual(["", "stone"]);
    await userEvent.keyboard("{Delete}");
    expect(store.get(item, InventoryItem).holder).toBeNull();
  });
});
