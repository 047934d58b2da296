import { render } from "@testing-library/react";
import { Button } from "inkpost";
import { expect, it, onTestFinished } from "vitest";
import { cdp, page, userEvent } from "vitest/browser";
import { BesidePhaser } from "../../stories/game/beside-phaser";
import { frames } from "./fake-pad";
import { keys, mountField } from "./support";

/** Listens as an engine does, and cancels what it hears. */
function listenAsGame(target, ...types) {
  const heard = [];
  const lifetime = new AbortController();
  onTestFinished(() => lifetime.abort());
  const listener = (event) => {
    heard.push(`${event.type} ${event.key ?? ""}`.trim());
    event.preventDefault();
  };
  for (const type of types) target.addEventListener(type, listener, lifetime);
  return heard;
}

it.each(["window", "document"])(
  "keeps typing from a game on the %s, until the field is left",
  async (name) => {
    const { shown } = await mountField();
    const heard = listenAsGame(globalThis[name], "keydown", "keypress", "keyup");
    await keys("a b{ArrowLeft}");
    expect(shown()).toBe("a |b");
    await keys("wasd{Escape}w");
    expect(heard).toEqual(["keydown w", "keyup w"]);
  },
);

it("lets the game have the release of a key that was down before", async () => {
  const heard = listenAsGame(window, "keydown", "keyup");
  const send = (type, more?) =>
    cdp().send("Input.dispatchKeyEvent", { type, key: "w", code: "KeyW", ...more });
  await send("keyDown", { text: "w" });
  const { input } = await mountField();
  await send("keyDown", { text: "w", autoRepeat: true });
  await send("keyUp");
  expect([heard, input.value]).toEqual([["keydown w", "keyup w"], ""]);
});

it("passes the keys and controls that it is told to", async () => {
  const { input } = await mountField({ passKeys: ["`"], passControls: ["cancel"] });
  const heard = listenAsGame(window, "keydown");
  await keys("a`{Escape}");
  expect([heard, input.value, document.activeElement]).toEqual([
    ["keydown `", "keydown Escape"],
    "a",
    input,
  ]);
});

it("keeps clicks on widgets from the scene", async () => {
  const heard = listenAsGame(window, "pointerdown", "pointerup", "mousedown", "mouseup", "click");
  await mountField();
  render(<Button>Go</Button>);
  await page.getByRole("button").click();
  expect(heard).toEqual([]);
});

it("shares a page with a real Phaser scene", async () => {
  let scene;
  render(<BesidePhaser onScene={(latest) => (scene = latest)} />);
  await expect.poll(() => scene.hedgehog?.x).toBe(320);
  await keys("{d>}");
  await expect.poll(() => scene.hedgehog.x).not.toBe(320);
  await page.getByRole("textbox").click();
  await keys("{/d}");
  // The host has the last word on where the walk ended.
  for (let last; last !== scene.hedgehog.x; await frames(30)) last = scene.hedgehog.x;

  const { x, y } = scene.hedgehog;
  await keys("w a{s>}");
  await frames(5);
  await keys("{/s}");
  await expect.element(page.getByRole("textbox")).toHaveValue("w as");
  expect(scene.hedgehog).toMatchObject({ x, y, scale: 1 });
  await userEvent.click(scene.game.canvas, { position: { x: 50, y: 50 } });
  await expect.element(page.getByRole("textbox")).not.toHaveFocus();
});

it("picks berries into the hotbar over a Phaser scene, beside a second player", async () => {
  render(<BesidePhaser />);
  await expect.element(page.getByText("Thistle", { exact: true })).toBeInTheDocument();
  await expect.element(page.getByRole("button", { name: /Pick up/ })).toBeVisible();
  await keys("e");
  await expect.element(page.getByRole("gridcell", { name: /berries/ })).toBeVisible();
});

it("keeps a name over a Phaser sprite in every frame of a walk", async () => {
  let scene;
  render(<BesidePhaser onScene={(latest) => (scene = latest)} />);
  await expect.element(page.getByText("Bramble")).toBeVisible();
  const name = page.getByText("Bramble").element();
  const gaps = [];
  scene.game.events.on("postrender", () => {
    const { left, width } = name.getBoundingClientRect();
    const spriteX = scene.hedgehog.x - scene.cameras.main.worldView.x;
    gaps.push(
      Math.abs(left + width / 2 - scene.game.canvas.getBoundingClientRect().left - spriteX),
    );
  });
  await keys("{d>}");
  await expect.poll(() => scene.hedgehog.x).toBeGreaterThan(400);
  await keys("{/d}");
  expect(gaps.length).toBeGreaterThan(0);
  expect(Math.max(...gaps)).toBeLessThan(1);
});
