import { act, fireEvent, render, screen } from "@testing-library/react";
import {
  bindName,
  ChatBox,
  GameProvider,
  InventoryBar,
  TextEdit,
  WidgetProvider,
  WriteableScreen,
} from "inkpost";
import {
  createGameStore,
  definePrefab,
  Inventory,
  InventoryItem,
  Player,
  refuse,
  Speaker,
  Transform,
  Writeable,
} from "inkpost/store";
import { expect, it } from "vitest";
import { page, userEvent } from "vitest/browser";

const GREEN = "0,64,32";
const find = (selector) => document.querySelector(selector);
const no = () => refuse("NO", "Wait for your turn.");

/** A dark skin that says nothing of `paper`, since it has art for everything. */
function darkSkin() {
  const canvas = Object.assign(document.createElement("canvas"), { width: 12, height: 12 });
  Object.assign(canvas.getContext("2d"), { fillStyle: `rgb(${GREEN})` }).fillRect(0, 0, 12, 12);
  const part = { image: canvas.toDataURL(), insets: 4 };
  const parts = { tooltip: part, slot: part, field: part, log: part, panel: part, button: part };
  return { ...parts, colors: { text: "#fff", accent: "#fc6" } };
}

function show(children) {
  const store = createGameStore({
    prefabs: [
      definePrefab({
        name: "player",
        components: [Transform, Player, Speaker, Inventory.with({ data: { size: 2 } })],
      }),
      definePrefab({ name: "card", components: [InventoryItem.with({ hooks: { canMove: no } })] }),
    ],
  });
  const player = store.spawn("player", { player: { userId: "KU_1", name: "Willow" } });
  store.spawn("card", { inventoryitem: { holder: player, slot: 0 } });
  render(
    <GameProvider store={store} player={player}>
      <WidgetProvider skin={darkSkin()}>
        <div style={{ padding: "100px 20px" }}>{children}</div>
      </WidgetProvider>
    </GameProvider>,
  );
  return { store, player };
}

/** The colour that most of `element` has on the screen. */
async function groundOf(element) {
  const base64 = await page.screenshot({ element, save: false });
  const bitmap = await createImageBitmap(await (await fetch(`data:;base64,${base64}`)).blob());
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
  context.drawImage(bitmap, 0, 0);
  const { data } = context.getImageData(0, 0, bitmap.width, bitmap.height);
  const pixels = Array.from({ length: data.length / 4 }, (_, at) =>
    String(data.slice(4 * at, 4 * at + 3)),
  );
  return Object.entries(Object.groupBy(pixels, String)).sort(
    ([, a], [, b]) => b.length - a.length,
  )[0][0];
}

const NOTES = {
  async "a slot's refusal"() {
    show(<InventoryBar />);
    fireEvent.keyDown(find(".ink-slot"), { key: "Delete" });
    return screen.findByRole("alert");
  },
  async "the name over the touch buttons"() {
    show(<InventoryBar />);
    const finger = { pointerType: "touch", isPrimary: true, pointerId: 1 };
    fireEvent.pointerDown(find(".ink-slot"), finger);
    fireEvent.pointerUp(find(".ink-slot"), finger);
    fireEvent.click(find(".ink-slot"), { detail: 1 });
    await expect.poll(() => find(".ink-item-actions")).not.toBeNull();
    return find(".ink-item-actions").firstElementChild;
  },
  async "a field's refusal"() {
    show(<TextEdit label="Name" bind={{ ...bindName(1), write: () => ({ type: "none" }) }} />);
    await userEvent.type(find("input, textarea"), "a{Enter}");
    return screen.findByRole("alert");
  },
  async "a chat box's refusal"() {
    show(<ChatBox />);
    await userEvent.type(find("input, textarea"), "/nothing {Enter}");
    return screen.findByRole("alert");
  },
  async "the writing screen's refusal"() {
    const { store, player } = show(<WriteableScreen />);
    act(
      () =>
        void store.dispatch(Writeable.BeginWriting({ entity: store.spawn("sign"), doer: player })),
    );
    store.setHooks(store.query({ prefab: "sign" })[0], Writeable, {
      onWritten() {
        throw new Error("No ink.");
      },
    });
    await userEvent.type(find("input, textarea"), "a{Enter}");
    return screen.findByRole("alert");
  },
};

it.each(Object.keys(NOTES))("%s is drawn on the skin's tooltip", async (name) => {
  const note = await NOTES[name]();
  await expect.poll(() => find('[data-images="loading"]')).toBeNull();
  expect(await groundOf(note)).toBe(GREEN);
});
