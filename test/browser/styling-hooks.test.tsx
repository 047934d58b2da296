import { render } from "@testing-library/react";
import {
  Button,
  CompleterDebug,
  Console,
  GameProvider,
  ProgressBar,
  TextEdit,
  ThreeSlice,
  WidgetProvider,
  WriteableScreen,
} from "inkpost";
import css from "../../src/entries/styles.css?inline";
import { Writeable } from "inkpost/store";
import { createTextCompleter } from "inkpost/text";
import { describe, expect, it } from "vitest";
import { page } from "vitest/browser";
import { createScene } from "../support/scene";
import { emoji, keys } from "./support";

// What version 0.1 offered to a game's CSS. These lists may grow, and never shrink.
const VARIABLES = `anchor-width backdrop color color-accent color-focus color-focus-halo
  color-highlight color-line color-muted color-on-wood color-paper color-primary console-height
  dropdown-height dropdown-width end end-size field-color field-color-editing field-color-hover
  field-color-idle field-color-prompt field-padding field-tint field-tint-editing field-tint-hover
  field-tint-idle fill-inset filler filler-size font font-code font-size keyboard-width room
  screen-width share start start-size thickness tile`.split(/\s+/);

const SELECTORS = {
  "at rest": [
    "button.ink-button[data-primary] > .ink-slice[data-part=button] > .ink-slice-middle",
    ".ink-slice[data-orientation=horizontal][data-fit][data-reverse][data-mirror][data-images]",
    ".ink-progress .ink-progress-room > .ink-progress-fill",
    ".ink-progress .ink-progress-text",
    ".ink-field[data-state=idle][data-disabled] > label.ink-label",
    ".ink-field[data-readonly] > label.ink-unseen",
    ".ink-field > .ink-field-box > .ink-slice.ink-field-frame[data-part=field]",
    ".ink-field-box > input.ink-field-input",
    ".ink-field > .ink-field-footer .ink-counter",
    ".ink-console .ink-console-log[role=log] > [data-kind=input]",
    ".ink-debug",
  ],
  dropdown: [
    ".ink-field[data-state=editing] .ink-dropdown[role=listbox][data-side] > .ink-option mark",
  ],
  keyboard: [
    ".ink-keyboard[data-side] > .ink-slice.ink-keyboard-panel[data-part=panel]",
    ".ink-keyboard > .ink-keyboard-row > .ink-key",
    ".ink-keyboard > .ink-help",
  ],
  screen: [
    "dialog.ink-screen[data-modal] > h2.ink-screen-prompt",
    ".ink-screen > .ink-slice.ink-screen-panel[data-part=panel][data-orientation=vertical]",
    ".ink-screen .ink-screen-buttons > .ink-button",
  ],
};

const find = (selector) => document.querySelector(selector);
const styleOf = (selector) => getComputedStyle(find(selector));
const missing = (selectors) => selectors.filter((selector) => !find(selector));
const src = "data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='8' height='8'/>";
const strip = { cap: src, filler: src };

async function offerWords(props = {}, sheet = "") {
  render(
    <>
      <style>{sheet}</style>
      <TextEdit label="Say" dictionaries={[emoji]} {...props} />
    </>,
  );
  await page.getByLabelText("Say").click();
  await keys(":sm");
}

function openScreen(skin = undefined, sheet = "") {
  const { store, willow: doer, sign: entity } = createScene();
  store.dispatch(Writeable.BeginWriting({ entity, doer }));
  render(
    <GameProvider store={store} player={doer}>
      <style>{sheet}</style>
      <WidgetProvider skin={skin}>
        <WriteableScreen />
      </WidgetProvider>
    </GameProvider>,
  );
}

it("reads every CSS variable that it ever did", () => {
  const isRead = (name) => new RegExp(`var\\(\\s*--ink-${name}\\s*[,)]`).test(css);
  expect(VARIABLES.filter((name) => !isRead(name))).toEqual([]);
});

describe("classes and data attributes stay", () => {
  it("on widgets at rest", async () => {
    render(
      <>
        <Button primary>Go</Button>
        <ThreeSlice {...strip} reverse />
        <ProgressBar label="Health" value={1}>
          Full
        </ProgressBar>
        <TextEdit label="Off" showLabel disabled />
        <TextEdit label="Fixed" readOnly counter limit={5} />
        <Console onRun={() => {}} />
        <CompleterDebug completer={createTextCompleter({})} />
      </>,
    );
    find(".ink-console input").focus();
    await keys("a{Enter}");
    expect(missing(SELECTORS["at rest"])).toEqual([]);
  });

  it("on the dropdown", async () => {
    await offerWords();
    expect(missing(SELECTORS.dropdown)).toEqual([]);
  });

  it("on the keyboard", async () => {
    await offerWords({ keyboard: "always" });
    expect(missing(SELECTORS.keyboard)).toEqual([]);
  });

  it("on the writing screen", () => {
    openScreen();
    expect(missing(SELECTORS.screen)).toEqual([]);
  });
});

describe("a game's CSS takes effect", () => {
  it("on the dropdown, whose frame follows it", async () => {
    await offerWords(
      {},
      ".ink-dropdown { background: red; border: 5px solid blue; max-height: 30px }",
    );
    expect(styleOf(".ink-dropdown")).toMatchObject({
      backgroundColor: "rgb(255, 0, 0)",
      borderTop: "5px solid rgb(0, 0, 255)",
      height: "30px",
    });
    expect(styleOf(".ink-dropdown + .ink-slice").height).toBe("30px");
  });

  it("on the writing screen", () => {
    openScreen(
      undefined,
      `.ink-screen { display: grid; padding: 3px }
       .ink-screen-prompt { font-size: 10px }
       .ink-screen > .ink-slice.ink-screen-panel { inset: 7px }`,
    );
    expect(styleOf(".ink-screen")).toMatchObject({ display: "grid", padding: "3px" });
    expect(styleOf("h2").fontSize).toBe("10px");
    expect(styleOf(".ink-screen > .ink-slice").top).toBe("7px");
  });
});

describe("the writing screen in a skin of strips", () => {
  it("leaves `panel` to the keyboard", () => {
    openScreen({ panel: strip });
    expect(find(".ink-screen > .ink-slice").dataset.images).toBeUndefined();
  });

  it("wears `vertical.panel`, with room for its caps", () => {
    openScreen({ panel: strip, vertical: { panel: strip } });
    expect(find(".ink-screen > .ink-slice[data-images]").dataset.orientation).toBe("vertical");
    expect(styleOf(".ink-screen").padding).toBe("44px 44px 50px");
  });
});

it("a field's text takes a colour utility, and no other colour that is meant for its label", async () => {
  const colorsWith = (className) => {
    const { container, unmount } = render(
      <div style={{ color: "rgb(1, 1, 1)" }}>
        <style>{".text-red-700, .mine { color: rgb(200, 0, 0) }"}</style>
        <TextEdit label="Name" showLabel className={className} />
      </div>,
    );
    const colors = ["label", "input"].map(
      (part) => getComputedStyle(container.querySelector(part)).color,
    );
    unmount();
    return colors;
  };
  const [page, ink] = colorsWith("");
  expect(colorsWith("m-4 text-red-700")).toEqual(["rgb(200, 0, 0)", "rgb(200, 0, 0)"]);
  expect(colorsWith("mine")).toEqual(["rgb(200, 0, 0)", ink]);
  expect(colorsWith("text-sm")).toEqual([page, ink]);
});
