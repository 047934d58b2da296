import { act, render } from "@testing-library/react";
import {
  Button,
  Console,
  Dialog,
  Panel,
  ProgressBar,
  sendControl,
  TextEdit,
  WidgetProvider,
} from "inkpost";
import { describe, expect, it } from "vitest";
import { cdp, page, userEvent } from "vitest/browser";
import { pixelSkin } from "../../stories/support/pixel-skin/pixel-skin";
import { emoji, keys } from "./support";

const find = (selector) => document.querySelector(selector);
const styleOf = (selector) => getComputedStyle(find(selector));
const loaded = () => expect.poll(() => find('[data-images="loading"]')).toBeNull();

function swatch(color) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 24, height: 24 });
  Object.assign(canvas.getContext("2d"), { fillStyle: color }).fillRect(0, 0, 24, 24);
  return canvas.toDataURL();
}

const FORMS = {
  "one image": (color) => ({ image: swatch(color), insets: 8 }),
  "a cap and a filler": (color) => ({ cap: swatch(color), filler: swatch(color) }),
};
const [RED, GREEN, BLUE, BLACK] = ["255,0,0", "0,255,0", "0,0,255", "0,0,0"];

/** The colour on the screen just inside the top edge of `element`. */
async function colorOf(element) {
  const base64 = await page.screenshot({ element, save: false });
  const bitmap = await createImageBitmap(await (await fetch(`data:;base64,${base64}`)).blob());
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
  context.drawImage(bitmap, 0, 0);
  return String(context.getImageData(bitmap.width / 2, 2, 1, 1).data.slice(0, 3));
}

/** Half of a click. The test's frame is scaled to fit the page. */
function sendMouse(element, type) {
  const frame = window.frameElement.getBoundingClientRect();
  const scale = frame.width / innerWidth;
  const box = element.getBoundingClientRect();
  const x = frame.x + (box.x + box.width / 2) * scale;
  const y = frame.y + (box.y + box.height / 2) * scale;
  return cdp().send("Input.dispatchMouseEvent", { type, x, y, button: "left", clickCount: 1 });
}

async function wear(skin, content) {
  const view = render(content, {
    wrapper: ({ children }) => <WidgetProvider skin={skin}>{children}</WidgetProvider>,
  });
  await loaded();
  return view;
}

describe.each(Object.entries(FORMS))("a part of %s", (_, form) => {
  const part = form("red");
  it.each([
    ["bar", ".ink-progress", <ProgressBar label="Health" value={0} />],
    ["fill", ".ink-progress-fill", <ProgressBar label="Health" value={1} />],
    ["field", ".ink-field-box", <TextEdit label="Name" />],
    ["panel", ".ink-panel", <Panel>Bag</Panel>],
    ["panel", "dialog", <Dialog title="Paused" />],
    ["log", "[role=log]", <Console onRun={() => {}} />],
  ])("is drawn as the %s of %s", async (name, selector, content) => {
    await wear(
      { [name]: part },
      <div style={{ "--ink-field-tint-idle": "none", "--ink-field-tint-hover": "none" }}>
        {content}
      </div>,
    );
    expect(await colorOf(find(selector))).toBe(RED);
  });

  it.each([
    ["dropdown", "[role=listbox]", "never"],
    ["panel", ".ink-keyboard", "always"],
    ["key", ".ink-keyboard-row:last-of-type > :last-child", "always"],
  ])("is drawn as the %s of a field's %s", async (name, selector, keyboard) => {
    await wear(
      { [name]: part },
      <TextEdit label="Say" dictionaries={[emoji]} keyboard={keyboard} />,
    );
    await page.getByLabelText("Say").click();
    await keys(":sm");
    await loaded();
    expect(await colorOf(find(selector))).toBe(RED);
  });

  it("gives a button images for its states, all loaded before they are needed", async () => {
    const button = { ...part, hover: form("lime"), pressed: form("blue"), disabled: form("black") };
    const ui = (disabled) => (
      <fieldset disabled={disabled}>
        <Button style={{ margin: 20, outline: 0 }}>Go</Button>
        <p>Elsewhere</p>
      </fieldset>
    );
    const { rerender } = await wear({ button }, ui(false));
    const go = find("button");
    expect(go.querySelectorAll('[data-images="ready"]')).toHaveLength(4);
    await page.getByText("Elsewhere").hover();
    expect(await colorOf(go)).toBe(RED);
    await userEvent.hover(go);
    expect(await colorOf(go)).toBe(GREEN);
    go.focus();
    await keys("{Space>}");
    expect(await colorOf(go)).toBe(BLUE);
    await keys("{/Space}");
    rerender(ui(true));
    expect(await colorOf(go)).toBe(BLACK);
  });

  it("gives a key images for its states", async () => {
    const key = { ...part, hover: form("lime"), pressed: form("blue"), disabled: form("black") };
    await wear({ key }, <TextEdit label="Name" keyboard="always" invalidChars="mM" />);
    await page.getByLabelText("Name").click();
    await loaded();
    const [b, m] = ["b", "m"].map((name) =>
      page.getByRole("button", { name, exact: true }).element(),
    );
    expect(await colorOf(b)).toBe(RED);
    await userEvent.hover(b);
    expect(await colorOf(b)).toBe(GREEN);
    await sendMouse(b, "mousePressed");
    expect(await colorOf(b)).toBe(BLUE);
    await sendMouse(b, "mouseReleased");
    await userEvent.hover(m, { force: true });
    expect(await colorOf(m)).toBe(BLACK);
  });
});

it("shows a pad's press on a button and on a key, for a moment", async () => {
  await wear(
    pixelSkin,
    <>
      <Button autoFocus>Go</Button>
      <TextEdit label="Name" />
    </>,
  );
  const pressed = () =>
    Array.from(document.querySelectorAll('[data-state="pressed"]'))
      .filter((layer) => layer.checkVisibility({ visibilityProperty: true }))
      .map((layer) => layer.parentElement.textContent);
  const pad = (control) => act(() => void sendControl(control));
  pad("accept");
  expect(pressed()).toEqual(["Go"]);
  await expect.poll(pressed).toEqual([]);
  pad("next");
  if (!find(".ink-keyboard")) pad("accept");
  await loaded();
  pad("accept");
  expect(pressed()).toEqual(["q"]);
});

it("draws a panel from an upright three-slice before one that lies down", async () => {
  const strip = FORMS["a cap and a filler"];
  await wear({ panel: strip("red"), vertical: { panel: strip("blue") } }, <Panel>Bag</Panel>);
  expect(await colorOf(find(".ink-panel"))).toBe(BLUE);
});

it("pads a panel as its image asks, unless the game's CSS says otherwise", async () => {
  await wear(
    { scale: 2, panel: FORMS["one image"]("red") },
    <Panel id="outer">
      <Panel id="inner" style={{ padding: 3 }} />
    </Panel>,
  );
  expect([styleOf("#outer").padding, styleOf("#inner").padding]).toEqual(["16px", "3px"]);
});

it("keeps the default panel's corners at one size", () => {
  render(<Panel style={{ width: 800, height: 100 }} />);
  expect(styleOf(".ink-slice")).toMatchObject({
    borderImageSource: expect.stringContaining("data:image/svg"),
    borderImageWidth: "32px",
  });
});

it("colours the default log and dropdown by their CSS variables", async () => {
  render(
    <div style={{ "--ink-color-paper": "blue", "--ink-color-line": "blue" }}>
      <Console onRun={() => {}} />
      <TextEdit label="Say" dictionaries={[emoji]} />
    </div>,
  );
  await page.getByLabelText("Say").click();
  await keys(":sm");
  expect(await colorOf(find("[role=log]"))).toBe(BLUE);
  expect(styleOf("[role=listbox]")).toMatchObject({
    backgroundColor: "rgb(0, 0, 255)",
    borderTopColor: "rgb(0, 0, 255)",
  });
});

it("writes in the skin's font and colours", async () => {
  await wear(
    { font: "cursive", colors: { text: "red", onWood: "blue" } },
    <>
      <Button>Go</Button>
      <TextEdit label="Name" />
      <Panel />
    </>,
  );
  expect(styleOf("button")).toMatchObject({ color: "rgb(0, 0, 255)", fontFamily: "cursive" });
  for (const selector of ["input", ".ink-panel"])
    expect(styleOf(selector)).toMatchObject({ color: "rgb(255, 0, 0)", fontFamily: "cursive" });
});
