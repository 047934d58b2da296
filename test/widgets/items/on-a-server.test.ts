import { GameProvider, InventoryBar, ItemSlot, OpenContainers } from "inkpost";
import { Container, createGameStore } from "inkpost/store";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { expect, test } from "vitest";

test("the inventory widgets render where there is no document", () => {
  const store = createGameStore();
  const player = store.spawn("player");
  const pack = store.spawn("backpack", { inventoryitem: { holder: player, slot: "body" } });
  store.spawn("lantern", { inventoryitem: { holder: pack, slot: 1 } });
  store.dispatch(Container.Open({ entity: pack, doer: player }));
  const html = renderToString(
    createElement(
      GameProvider,
      { store, player },
      createElement(InventoryBar),
      createElement(OpenContainers),
      createElement(ItemSlot, { holder: pack, slot: 1 }),
    ),
  );
  expect(html).toContain('aria-label="backpack, body"');
  expect(html.match(/aria-label="lantern, slot 2"/g)).toHaveLength(2);
});
