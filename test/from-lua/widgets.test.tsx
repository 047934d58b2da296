import { act, fireEvent, render, screen, waitFor } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { Console, sendControl, TextEdit, ThreeSlice } from "inkpost";
import { readFileSync } from "node:fs";
import { createRef } from "react";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { settle } from "../widgets/settle";

const sized = (src, width) => ({ src, width, height: 8 });
const images = { cap: sized("cap.png", 10), filler: sized("fill.png", 20) };

afterEach(() => void vi.unstubAllGlobals());

/** Renders one widget under its stylesheet, and gives its outermost element. */
function draw(sheet, widget) {
  // jsdom reads a nested combinator only after an ampersand.
  const css = readFileSync(`src/widgets/${sheet}.css`, "utf8").replace(/^ +>/gm, "& >");
  const { container } = render(widget);
  container.append(Object.assign(document.createElement("style"), { textContent: css }));
  return container.firstChild;
}

describe("a slice", () => {
  const slice = (props) => draw("slices/styles/three-slice", <ThreeSlice {...images} {...props} />);

  it.each([
    [{}, "row"],
    [{ reverse: true }, "row-reverse"],
    [{ orientation: "vertical" }, "column"],
  ])("with %j flows as a %s", (props, flow) =>
    expect(getComputedStyle(slice(props)).flexDirection || "row").toBe(flow),
  );

  it.each([
    [undefined, true, "cap.png"],
    ["cap.png", true, "cap.png"],
    ["end.png", false, "end.png"],
  ])(
    "paints plain URLs, and with the end cap %s is mirrored: %s",
    async (endCap, isMirrored, end) => {
      // jsdom loads no images.
      vi.stubGlobal(
        "Image",
        class {
          naturalWidth = 8;
          naturalHeight = 8;
          constructor() {
            queueMicrotask(() => this.onload());
          }
        },
      );
      const root = slice({ cap: "cap.png", filler: "fill.png", endCap });
      await waitFor(() => expect(root).toHaveAttribute("data-images", "ready"), {
        timeout: 30_000,
      });
      expect(root.hasAttribute("data-mirror")).toBe(isMirrored);
      expect(
        ["start", "filler", "end"].map((part) => root.style.getPropertyValue(`--ink-${part}`)),
      ).toEqual(["cap.png", "fill.png", end].map((name) => `url("${name}")`));
    },
  );

  it("looks its images up in its atlas", async () => {
    const frames = { cap: { frame: { x: 0, y: 0, w: 8, h: 8 } } };
    vi.stubGlobal("fetch", async () => Response.json({ frames, meta: { image: "ui.png" } }));
    const onError = vi.fn();
    slice({ atlas: "/ui.json", cap: "cop", filler: "cop", onError });
    await waitFor(() => expect(onError).toHaveBeenCalled(), { timeout: 30_000 });
    expect(onError.mock.lastCall[0].message).toContain('Did you mean "cap"?');
  });

  it.each([
    [{ width: 200, height: 30 }, "200px", "30px"],
    [{ width: 200, fillers: 2 }, "60px", ""],
    [{ width: 200, fillers: 0 }, "20px", ""],
    [{ height: 200, fillers: 0, orientation: "vertical" }, "", "16px"],
  ])("with %j is %j by %j", (props, width, height) => {
    const { style } = slice(props);
    expect([style.width, style.height]).toEqual([width, height]);
  });
});

describe("a field", () => {
  const field = () => screen.getByLabelText("Field");
  function mount(props = {}) {
    const [handle, onSubmit, onChange] = [createRef(), vi.fn(), vi.fn()];
    const root = draw(
      "text-edit/text-edit",
      <TextEdit label="Field" {...{ handle, onSubmit, onChange }} {...props} />,
    );
    return { root, handle: handle.current, onSubmit, onChange };
  }

  it("submits once for an Enter that is held, and goes on editing", async () => {
    const { handle, onSubmit } = mount();
    await userEvent.type(field(), "a{Enter>4/}");
    expect([onSubmit.mock.calls, handle.isEditing()]).toEqual([[["a"]], true]);
  });

  it("does not submit for the held Enter that opened it", () => {
    const { onSubmit } = mount({ autoFocus: true });
    fireEvent.keyDown(field(), { key: "Enter", code: "Enter", repeat: true });
    expect(onSubmit).not.toHaveBeenCalled();
  });

  it("takes a paste as one edit", async () => {
    const { onChange } = mount({ autoFocus: true, conversions: { _: " " } });
    await userEvent.paste("a_b");
    expect(onChange.mock.calls).toEqual([["a b"]]);
    await userEvent.keyboard("{Control>}z{/Control}");
    expect(field()).toHaveValue("");
  });

  it("can be edited in the middle of its format", async () => {
    mount({ format: "**-***", defaultValue: "1345", autoFocus: true });
    await userEvent.keyboard("{Home}{ArrowRight}2");
    expect(field()).toHaveValue("12-345");
  });

  it("cuts what would overflow its box under `regionLimit`", async () => {
    // jsdom lays nothing out, so this box is three characters wide.
    const spies = [
      vi.spyOn(Element.prototype, "clientWidth", "get").mockReturnValue(3),
      vi.spyOn(Element.prototype, "scrollWidth", "get").mockImplementation(function () {
        return this.value.length;
      }),
    ];
    onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
    mount({ regionLimit: true });
    await userEvent.type(field(), "abcde");
    expect(field()).toHaveValue("abc");
  });

  it("starts editing on accept although accept does not submit", () => {
    const { handle, onSubmit } = mount({ acceptSubmits: false, keyboard: "never" });
    for (const control of ["down", "accept", "accept"]) act(() => void sendControl(control));
    expect([handle.isEditing(), onSubmit.mock.calls]).toEqual([true, []]);
  });

  it("takes the focus back under `forceEdit`", async () => {
    mount({ forceEdit: true });
    await userEvent.click(document.body);
    await userEvent.keyboard("xy");
    expect(field()).toHaveFocus();
  });

  it("shows every key to `onKeyDown`, and only `passKeys` to the game", async () => {
    const [seen, passed] = [[], []];
    const listener = ({ key }) => passed.push(key);
    window.addEventListener("keydown", listener);
    onTestFinished(() => window.removeEventListener("keydown", listener));
    mount({ passKeys: ["~"], onKeyDown: ({ key }) => seen.push(key) });
    await userEvent.type(field(), "a~");
    expect([field().value, seen, passed]).toEqual(["a", ["a", "~"], ["~"]]);
  });

  it("has a prompt and help in the game's words, and submits and stops by its handle", async () => {
    const help = { edit: "Write", apply: "Send", cancel: "Leave" };
    const { handle, onSubmit } = mount({ prompt: "Say it", help });
    await userEvent.type(screen.getByPlaceholderText("Say it"), "a");
    expect(handle.getHelpText()).toBe("Enter Send  Esc Leave");
    act(() => handle.submit());
    act(() => handle.setEditing(false));
    expect([onSubmit.mock.calls, handle.getHelpText()]).toEqual([[["a"]], "Enter Write"]);
  });

  it.each([
    ["idle", () => {}],
    ["hover", () => userEvent.hover(field())],
    ["editing", () => userEvent.click(field())],
  ])("has its own colour, tint and frame while %s", async (state, enter) => {
    const { root } = mount({ frames: { [state]: images } });
    await enter();
    const style = getComputedStyle(root);
    for (const hook of ["--ink-field-color", "--ink-field-tint"])
      expect(style.getPropertyValue(hook)).toContain(`${hook}-${state}`);
    const frame = root.querySelector(".ink-field-frame");
    expect(getComputedStyle(frame).filter).toBe("var(--ink-field-tint)");
    expect(frame.style.getPropertyValue("--ink-start-size")).toBe("10px");
  });

  it.each([
    ["keys", () => userEvent.keyboard("{Tab}{Tab}a"), false],
    ["a pad", () => act(() => void sendControl("down")), true],
  ])("after %s, `setEditing(true)` opens the platform's keyboard or not", async (_, use, opens) => {
    const open = vi.fn(() => new Promise(() => {}));
    const { handle } = mount({ keyboard: { open } });
    await use();
    await act(async () => handle.setEditing(true));
    expect([handle.isEditing(), open.mock.calls.length > 0]).toEqual([true, opens]);
  });
});

it("a console offers `maxSuggestions`, moves by the arrows, and shows its state under `debug`", async () => {
  const suggestions = { prefixes: ["give"], delimiters: ["'"], words: ["a1", "a2", "a3"] };
  render(<Console debug onRun={() => {}} maxSuggestions={2} suggestions={suggestions} />);
  await userEvent.type(screen.getByRole("combobox"), "give'a{ArrowDown}");
  expect(screen.getAllByRole("option")).toHaveLength(2);
  await settle();
  expect(screen.getByText("highlight").nextSibling).toHaveTextContent("1");
  await userEvent.keyboard("{Tab}");
  expect(screen.getByRole("combobox")).toHaveValue("give'a2'");
});
