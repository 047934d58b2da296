import { act, render } from "@testing-library/react";
import { GameProvider, Nameplates, WorldLayer } from "inkpost";
import { createGameStore, Speaker } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
import { cdp } from "vitest/browser";

const emulate = (features) => cdp().send("Emulation.setEmulatedMedia", { features });

it.each([
  ["no-preference", 1],
  ["reduce", 0],
])("with prefers-reduced-motion: %s, a fading bubble has %i animations", async (value, count) => {
  await emulate([{ name: "prefers-reduced-motion", value }]);
  onTestFinished(async () => void (await emulate([])));
  const store = createGameStore({ components: [Speaker] });
  const entity = store.spawn("kitcoon");
  store.addComponent(entity, Speaker);
  const { container } = render(
    <GameProvider store={store}>
      <WorldLayer project={() => ({ x: 100, y: 100 })}>
        <Nameplates bubbleDurationMs={Infinity} />
      </WorldLayer>
    </GameProvider>,
  );
  act(() => void store.dispatch(Speaker.Say({ entity, text: "Mew" })));
  const bubble = container.querySelector<HTMLElement>(".ink-bubble");
  expect(getComputedStyle(bubble).opacity).toBe("1");
  bubble.dataset.fading = "true";
  expect(bubble.getAnimations()).toHaveLength(count);
});
