import {
  Dialog,
  GameProvider,
  InventoryBar,
  OpenContainers,
  SlotGrid,
  useHeldItem,
  WidgetProvider,
} from "inkpost";
import { Container, InventoryItem, Stackable, UseableTargetedItem } from "inkpost/store";
import { StrictMode } from "react";
import { createPortal } from "react-dom";
import css from "../../../src/entries/styles.css?inline";
import { createSuppliedStore, ITEMS, stock } from "../../../stories/support/supplies";
import { createPlainGame, PlainChest, PlainGame, PlainGrid } from "../../support/plain-items";

const PRESSES =
  "pointerdown pointerup mousedown mouseup touchstart touchend click auxclick contextmenu keydown keyup";

/** The kitcoon is in the scene's top left corner. */
function Aim({ kitcoon }) {
  useHeldItem({ findTarget: ({ at }) => (at && at.x < 100 && at.y < 100 ? kitcoon : null) });
  return null;
}

const BAR = { 0: ["twigs", 12], 1: "hat", 2: "kitcoon_nametag", 3: ["berries", 7] };
const CHEST = { 0: ["flint", 4] };
const UNWRAPPED = { maxWidth: "none", width: "max-content" };

function createBoundItems({ columns, scene }) {
  const store = createSuppliedStore();
  const [player, chest, kitcoon] = ["survivor", "chest", "kitcoon"].map((name) =>
    store.spawn(name),
  );
  stock(store, player, BAR);
  stock(store, chest, CHEST);
  store.dispatch(Container.Open({ entity: chest, doer: player }));
  return {
    /** Such as ["bar 0: 12", "ground: 1"]. */
    placesOf: (prefab) =>
      store
        .query({ prefab })
        .map((item) => {
          const { holder, slot } = store.get(item, InventoryItem);
          const place =
            holder === null ? "ground" : `${holder === chest ? "chest" : "bar"} ${slot}`;
          return `${place}: ${store.get(item, Stackable)?.count ?? 1}`;
        })
        .sort(),
    isNaming: () =>
      store.get(store.query({ prefab: "kitcoon_nametag" })[0], UseableTargetedItem).inUse,
    chest: <OpenContainers {...ITEMS} id="chest" />,
    bar: <InventoryBar {...ITEMS} id="bar" />,
    grid: <SlotGrid {...ITEMS} id="bar" holder={player} columns={columns} style={UNWRAPPED} />,
    provide: (children) => (
      <GameProvider store={store} player={player}>
        <Aim kitcoon={kitcoon} />
        <WidgetProvider items={{ scene }}>{children}</WidgetProvider>
      </GameProvider>
    ),
  };
}

function createPlainItems({ columns, scene, fixed }) {
  const game = createPlainGame({ bar: BAR, chest: CHEST });
  const barWith = (props) => (
    <div id="bar">
      <PlainGrid id="bar" {...props} />
    </div>
  );
  return {
    placesOf: game.placesOf,
    chest: <PlainChest id="chest" />,
    bar: barWith({ hotkeys: true }),
    grid: barWith({ columns, fixed, style: UNWRAPPED }),
    provide: (children) => <PlainGame {...{ game, scene, children }} />,
  };
}

/**
 * A bar and an open chest over a canvas, with `widgets` that are "bound" to a store or "plain". With
 * `box`, the bar is a grid in a box of that style. `window.game` tells where things are and what the
 * game heard.
 */
export async function showItems({ widgets, style, dir, inDialog, inShadow, box, ...options } = {}) {
  const items = (widgets === "plain" ? createPlainItems : createBoundItems)(options);
  const heard = [];
  window.game = { heard, placesOf: items.placesOf, isNaming: items.isNaming };

  const slots = (
    <div dir={dir} style={{ display: "grid", gap: 8, justifyItems: "center" }}>
      {items.chest}
      {box ? (
        <div id="box" style={{ pointerEvents: "auto", ...box }}>
          {items.grid}
        </div>
      ) : (
        items.bar
      )}
    </div>
  );
  const hud = items.provide(
    inDialog ? (
      <Dialog title="Belongings">{slots}</Dialog>
    ) : (
      <div style={{ position: "fixed", inset: "auto 0 8px", pointerEvents: "none", ...style }}>
        {slots}
      </div>
    ),
  );
  const shadow =
    inShadow &&
    document.body.appendChild(document.createElement("div")).attachShadow({ mode: "open" });
  if (shadow) shadow.appendChild(document.createElement("style")).textContent = css;

  await window.show(
    <StrictMode>
      <canvas tabIndex={0} style={{ position: "fixed", inset: 0, width: "100%", height: "100%" }} />
      {shadow ? createPortal(hud, shadow) : hud}
    </StrictMode>,
  );
  const canvas = document.querySelector("canvas");
  canvas.focus();
  for (const [name, target] of Object.entries({ window, canvas }))
    for (const type of PRESSES.split(" "))
      target.addEventListener(type, ({ key }) => {
        if (key !== "Shift" && key !== "Alt") heard.push(`${name} ${type}`);
      });
}
