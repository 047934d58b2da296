import { render } from "@testing-library/react";
import {
  GamepadControls,
  GameProvider,
  InteractionPrompt,
  WorldLayer,
  WriteableScreen,
} from "inkpost";
import { createGameStore } from "inkpost/store";
import { expect, it, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { plugInPad } from "./fake-pad";

function show(prefab, { navigate = true } = {}) {
  const store = createGameStore();
  const player = store.spawn("player");
  const thing = store.spawn(prefab);
  const [onScenePress, onUnhandled] = [vi.fn(), vi.fn()];
  render(
    <GameProvider store={store} player={player}>
      <div style={{ position: "fixed", inset: 0 }} onPointerDown={onScenePress}>
        <input aria-label="Chat" />
        <WorldLayer project={() => ({ x: 200, y: 100 })}>
          <InteractionPrompt />
        </WorldLayer>
      </div>
      <WriteableScreen />
      <GamepadControls navigate={navigate} onUnhandled={onUnhandled} />
    </GameProvider>,
  );
  return { onScenePress, onUnhandled, isHeld: () => store.hasTag(thing, "held") };
}

it("hangs under its thing, and a click on it leaves a field and does not reach the scene", async () => {
  const { onScenePress, isHeld } = show("lantern");
  const button = page.getByRole("button", { name: /Pick up/ });
  const { x, y, width } = button.element().getBoundingClientRect();
  expect([Math.round(x + width / 2), y]).toEqual([200, 100]);
  page.getByRole("textbox").element().focus();
  await button.click();
  expect([isHeld(), document.activeElement]).toEqual([true, document.body]);
  expect(onScenePress).not.toHaveBeenCalled();
});

it("does not type its key into the field that it opens", async () => {
  show("sign");
  await userEvent.keyboard("e");
  await expect.element(page.getByRole("dialog").getByRole("textbox")).toHaveFocus();
  await userEvent.keyboard("Soup here");
  await expect.element(page.getByRole("dialog").getByRole("textbox")).toHaveValue("Soup here");
});

it.each([true, false])(
  "takes a pad's A with navigate %s, until nothing is near",
  async (navigate) => {
    const { isHeld, onUnhandled } = show("lantern", { navigate });
    const pad = plugInPad();
    await pad.press("A");
    expect([isHeld(), onUnhandled.mock.calls.length]).toEqual([true, 0]);
    await pad.press("A");
    expect(onUnhandled).toHaveBeenCalledOnce();
  },
);
