// What a newcomer sees before styling anything.
import { render } from "@testing-library/react";
import { ChatView, Console, GameProvider, InteractionPrompt, ItemGrid } from "inkpost";
import { WorldAnchor, WorldLayer } from "inkpost";
import { createGameStore } from "inkpost/store";
import { expect, it } from "vitest";

it("logs do not take a page's centred text, which Vite's template has", () => {
  const { getAllByRole } = render(
    <div style={{ textAlign: "center" }}>
      <ChatView lines={[{ id: 1, text: "Hello" }]} />
      <Console onRun={() => {}} />
    </div>,
  );
  const alignments = getAllByRole("log").map((log) => getComputedStyle(log).textAlign);
  expect(alignments).toEqual(["start", "start"]);
});

it.each([
  ["blueberries", 1],
  ["wooden spear", 2],
  ["木の槍と盾", 2],
])("a slot without an icon keeps each word of %s on one line, inside the slot", (name, count) => {
  const { getByRole } = render(<ItemGrid items={[{ id: 1, name }]} />);
  const slot = getByRole("gridcell");
  const text = slot.querySelector(".ink-item-name");
  const range = document.createRange();
  range.selectNodeContents(text);
  expect(new Set([...range.getClientRects()].map(({ top }) => top)).size).toBe(count);
  expect(text.getBoundingClientRect().width).toBeLessThan(slot.getBoundingClientRect().width);
});

it("a prompt lies over the labels of nearer things", async () => {
  const store = createGameStore();
  const player = store.spawn("player");
  store.spawn("lantern");
  const { getByRole } = render(
    <GameProvider store={store} player={player}>
      <WorldLayer project={({ y }) => ({ x: 200, y: 100 + 50 * y })}>
        <InteractionPrompt />
        <WorldAnchor at={{ x: 0, y: 1 }}>
          <button style={{ width: 200, height: 100 }}>A label</button>
        </WorldAnchor>
      </WorldLayer>
    </GameProvider>,
  );
  await expect.element(getByRole("button", { name: "A label" })).toBeVisible();
  await new Promise(requestAnimationFrame);
  expect(document.elementFromPoint(200, 120).closest("button")).toHaveTextContent("Pick up");
});
