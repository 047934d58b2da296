import { Dialog, GameProvider, InventoryBar, OpenContainers, SlotGrid, useHeldItem } from "inkpost";
import { Container, InventoryItem, Stackable, UseableTargetedItem } from "inkpost/store";
import { StrictMode } from "react";
import { createPortal } from "react-dom";
import css from "../../../src/entries/styles.css?inline";
import { createSuppliedStore, ITEMS, stock } from "../../../stories/support/supplies";

const PRESSES =
  "pointerdown pointerup mousedown mouseup touchstart touchend click auxclick contextmenu keydown keyup";

/** The kitcoon is in the scene's top left corner. */
function Aim({ kitcoon }) {
  useHeldItem({ findTarget: ({ at }) => (at && at.x < 100 && at.y < 100 ? kitcoon : null) });
  return null;
}

/**
 * A bar and an open chest over a canvas. With `box`, the bar is a grid in a box of that style.
 * `window.game` tells where things are and what the game heard.
 */
export async function showItems({ style, dir, inDialog, inShadow, box, columns } = {}) {
  const store = createSuppliedStore();
  const [player, chest, kitcoon] = ["survivor", "chest", "kitcoon"].map((name) =>
    store.spawn(name),
  );
  stock(store, player, { 0: ["twigs", 12], 1: "hat", 2: "kitcoon_nametag", 3: ["berries", 7] });
  stock(store, chest, { 0: ["flint", 4] });
  store.dispatch(Container.Open({ entity: chest, doer: player }));

  const heard = [];
  window.game = {
    heard,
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
  };

  const widgets = (
    <div dir={dir} style={{ display: "grid", gap: 8, justifyItems: "center" }}>
      <OpenContainers {...ITEMS} id="chest" />
      {box ? (
        <div id="box" style={{ pointerEvents: "auto", ...box }}>
          <SlotGrid
            {...ITEMS}
            id="bar"
            holder={player}
            columns={columns}
            style={{ maxWidth: "none", width: "max-content" }}
          />
        </div>
      ) : (
        <InventoryBar {...ITEMS} id="bar" />
      )}
    </div>
  );
  const hud = (
    <GameProvider store={store} player={player}>
      <Aim kitcoon={kitcoon} />
      {inDialog ? (
        <Dialog title="Belongings">{widgets}</Dialog>
      ) : (
        <div style={{ position: "fixed", inset: "auto 0 8px", pointerEvents: "none", ...style }}>
          {widgets}
        </div>
      )}
    </GameProvider>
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
