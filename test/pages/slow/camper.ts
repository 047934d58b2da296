import { expect } from "vitest";

const PAD_BUTTONS = { A: 0, B: 1, X: 2, Y: 3, LB: 4, RB: 5, Start: 9, Down: 13, Right: 15 };

/** A page of the camp, and what a player does and sees there. */
export async function openCamp(open, { server = "", ...device } = {}) {
  const options = { viewport: { width: 800, height: 540 }, reducedMotion: "reduce", ...device };
  const page = await open(options, `?camp=${server}`);
  page.setDefaultTimeout(20_000);
  await page.getByRole("grid", { name: "Inventory" }).waitFor();

  const button = (name) => page.getByRole("button", { name, exact: true });
  /** A place such as "bar 0", "bar head" or "chest 2". */
  const slot = (place) =>
    page.locator(
      place
        .replace(/ (\w+)/, ' [data-slot="$1"]')
        .replace("bar", ".ink-inventory-bar")
        .replace("chest", ".ink-container"),
    );
  async function centreOf(locator) {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }
  return {
    page,
    button,
    slot,
    centreOf,
    me: (rest = "") => page.locator(`.camp-actor[data-own]${rest}`),
    actors: (prefab) => page.locator(`.camp-actor[data-prefab="${prefab}"]`),
    /** The saplings around the fire are the first four. */
    sapling: (index) =>
      page.locator('.camp-actor[data-prefab="sapling"]').nth(index).getByRole("button"),
    prompt: (text) => page.locator(".ink-prompt-button", { hasText: text }),
    bubble: (text) => page.locator(".ink-bubble", { hasText: text }),
    toast: (text) => page.locator(".ink-toast", { hasText: text }),
    nameplate: (text) => page.locator(".ink-nameplate-name", { hasText: text }),
    logged: (text) => page.getByRole("log").getByText(text),
    expectIn: (place, label) =>
      expect.poll(() => slot(place).getAttribute("aria-label")).toMatch(label),
    async enter(text) {
      await page.locator("input:focus, textarea:focus").waitFor();
      await page.keyboard.type(text);
      await page.keyboard.press("Enter");
    },
    async drag(from, to) {
      const [start, end] = [await centreOf(from), await centreOf(to)];
      await page.mouse.move(start.x, start.y);
      await page.mouse.down();
      await page.mouse.move(end.x, end.y, { steps: 2 });
      await page.mouse.up();
    },
    /**
     * Holds keys until `selector` shows `text`. The page itself lets go, since a busy machine could
     * leave the player to walk on.
     */
    async walk(keys, selector, text = "") {
      await page.evaluate(
        async ([keys, selector, text]) => {
          const send = (type) =>
            keys.forEach((code) =>
              document.body.dispatchEvent(new KeyboardEvent(type, { code, bubbles: true })),
            );
          send("keydown");
          while (!document.querySelector(selector)?.textContent.includes(text))
            await new Promise(requestAnimationFrame);
          send("keyup");
        },
        [keys, selector, text],
      );
    },
  };
}

/** Connects a pad. Each press lasts until the game has polled it. */
export async function plugInPad(page) {
  await page.evaluate(() => {
    const buttons = Array.from({ length: 17 }, () => ({ pressed: false }));
    window.pad = { id: "Pad", index: 0, mapping: "standard", axes: [0, 0], buttons };
    navigator.getGamepads = () => [window.pad];
    dispatchEvent(new Event("gamepadconnected"));
  });
  return {
    press: (...names) =>
      page.evaluate(
        async (numbers) => {
          for (const number of numbers)
            for (const pressed of [true, false, false]) {
              window.pad.buttons[number].pressed = pressed;
              await new Promise(requestAnimationFrame);
            }
        },
        names.map((name) => PAD_BUTTONS[name]),
      ),
    /** Leans the stick until the prompt shows `text`. */
    walk: (axes, text) =>
      page.evaluate(
        async ([axes, text]) => {
          window.pad.axes = axes;
          while (!document.querySelector(".ink-prompt-button")?.textContent.includes(text))
            await new Promise(requestAnimationFrame);
          window.pad.axes = [0, 0];
        },
        [axes, text],
      ),
  };
}
