import { render } from "@testing-library/react";
import { Console } from "inkpost";
import { describe, expect, it } from "vitest";
import { page, userEvent } from "vitest/browser";
import { LuaConsole } from "../../stories/widgets/lua-console";
import { emoji, keys, mountField, nextFrame, options } from "./support";

it.each(["gg :P", "gg :)", "at 19:30", ":hearts:"])(
  "sends %s unchanged on the first Enter",
  async (line) => {
    const { submitted } = await mountField({ dictionaries: [emoji] });
    await keys(`${line}{Enter}`);
    expect(submitted()).toEqual([line]);
  },
);

describe("the list", () => {
  const dictionaries = [emoji];
  const list = () => page.getByRole("listbox").element();

  async function pickLastRow(input) {
    await keys(":smi");
    const row = page.getByRole("option").last();
    const { x, y, width, height } = row.element().getBoundingClientRect();
    expect(document.elementFromPoint(x + width / 2, y + height / 2)).toBe(row.element());
    await row.click();
    expect(input.value).toBe(":smirk:");
  }

  it("is clickable in a fullscreen game", async () => {
    const { input, container } = await mountField({ dictionaries });
    await container.requestFullscreen();
    await userEvent.click(input);
    await pickLastRow(input);
    await document.exitFullscreen();
  });

  it("is clickable in a low modal that hides overflow", async () => {
    const style = { overflow: "hidden", height: 50, transform: "translateZ(0)" };
    const Modal = ({ children }) => (
      <dialog style={style} ref={(dialog) => dialog?.showModal()}>
        {children}
      </dialog>
    );
    await pickLastRow((await mountField({ dictionaries }, Modal)).input);
  });

  it.each([
    [{ transform: "scale(0.5)" }, 0.5],
    [{ scale: 2 }, 2],
    [{ zoom: 2 }, 2],
    [{ zoom: 0.5, scale: 3, direction: "rtl" }, 1.5],
  ])("has the scale of a HUD with %j, and touches the field", async (style, scale) => {
    const Hud = ({ children }) => (
      <div style={{ width: 200, margin: 40, overflow: "hidden", transformOrigin: "0 0", ...style }}>
        {children}
      </div>
    );
    const { input } = await mountField({ dictionaries }, Hud);
    await keys(":smi");
    const [field, box] = [input.getBoundingClientRect(), list().getBoundingClientRect()];
    for (const gap of [box.top - field.bottom, box.left - field.left, box.width - field.width])
      expect(gap).toBeCloseTo(0, 0);
    expect(box.height / list().offsetHeight).toBeCloseTo(scale, 1);
  });

  it("opens upwards at the bottom of the screen, and follows a field that moves", async () => {
    const { input } = await mountField({
      dictionaries,
      style: { position: "fixed", bottom: 0, width: 200 },
    });
    await keys(":smi");
    input.closest(".ink-field").style.bottom = "10px";
    await nextFrame();
    await nextFrame();
    expect(list().getBoundingClientRect().bottom).toBeCloseTo(input.getBoundingClientRect().top, 0);
  });

  it("goes out of sight with its field", async () => {
    const Scroller = ({ children }) => (
      <div data-testid="scroller" style={{ height: 100, marginTop: 200, overflow: "auto" }}>
        <div style={{ height: 500 }}>{children}</div>
      </div>
    );
    await mountField({ dictionaries }, Scroller);
    await keys(":smi");
    const shown = list();
    page.getByTestId("scroller").element().scrollTop = 150;
    await expect.element(shown).not.toBeVisible();
  });

  it("gets more results as it is scrolled", async () => {
    await mountField({ dictionaries: [Array.from({ length: 35 }, (_, n) => `word${n}`)] });
    await keys("wo");
    expect(options()).toHaveLength(10);
    await expect.poll(() => (list().scrollTo(0, 1e4), options().length)).toBe(35);
  });
});

describe("a console", () => {
  async function mountConsole() {
    const suggestions = {
      prefixes: ["give", "spawn"],
      delimiters: ["'"],
      words: ["axe", "giver", "pig"],
    };
    render(
      <Console
        onRun={() => {}}
        history={["god", "give axe", "give'a"]}
        suggestions={suggestions}
      />,
    );
    await page.getByRole("combobox").click();
    return page.getByRole("combobox").element();
  }

  it("walks its history with the list shut", async () => {
    const input = await mountConsole();
    await keys("{ArrowUp}");
    expect([input.value, options()]).toEqual(["give'a", []]);
    await keys("{ArrowUp}{ArrowUp}");
    expect([input.value, options()]).toEqual(["god", []]);
  });

  it("gives the draft back", async () => {
    const input = await mountConsole();
    await keys("spawn pi{ArrowUp}{ArrowDown}");
    expect(input.value).toBe("spawn pi");
  });

  it("completes real Lua and spawns an entity", async () => {
    render(<LuaConsole />);
    await page.getByRole("combobox").click();
    await keys("TheWorld:Sp{Tab}");
    await expect
      .element(page.getByRole("region", { name: "Completer state" }))
      .toHaveTextContent("SpawnPrefab");
    await keys('"kit{Tab}');
    await expect.element(page.getByRole("combobox")).toHaveValue('TheWorld:SpawnPrefab("kitcoon")');
    await keys("{Enter}while true do end{Enter}");
    await expect.element(page.getByText("Kitcoon", { exact: true })).toBeVisible();
    await expect.element(page.getByText("The line ran too long.")).toBeVisible();
  });
});
