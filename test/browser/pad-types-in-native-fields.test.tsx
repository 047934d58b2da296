import { render } from "@testing-library/react";
import {
  CYRILLIC,
  Dialog,
  GamepadControls,
  TextEdit,
  WidgetProvider,
  widgetsHaveInput,
} from "inkpost";
import { StrictMode, useState } from "react";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { frames, plugInPad } from "./fake-pad";
import { mountIn, PLACES, unstylePage } from "./places";

const keyboard = () => page.getByRole("group", { name: "On-screen keyboard" }).query();
const key = (name) => page.getByRole("button", { name, exact: true });
const field = () => page.getByLabelText("Field").element();

function mount(content, settings = {}) {
  const Shell = ({ children }) => (
    <StrictMode>
      <WidgetProvider {...settings}>
        <GamepadControls />
        <div style={{ display: "grid", justifyItems: "start" }}>{children}</div>
      </WidgetProvider>
    </StrictMode>
  );
  return { ...render(content, { wrapper: Shell }), pad: plugInPad() };
}

async function edit(content, settings?) {
  const mounted = mount(content, settings);
  await mounted.pad.press("Down", "A");
  return mounted;
}

function Controlled({ as: Tag = "input", rewrite = (text) => text, ...props }) {
  const [text, setText] = useState("");
  const onChange = ({ target }) => setText(rewrite(target.value));
  return (
    <>
      <Tag aria-label="Field" value={text} onChange={onChange} {...props} />
      <output>{text}</output>
    </>
  );
}
const state = () => document.querySelector("output").textContent;

describe("typing", () => {
  it.each([
    ...["text", "search", "email", "url", "password", "unknown"].map((type) => ({ type })),
    { as: "textarea" },
  ])("reaches React's state from %j", async (props) => {
    const { pad } = await edit(<Controlled {...props} />);
    await pad.press("A", "Right", "A", "A", "X");
    expect([state(), document.activeElement]).toEqual(["qw", field()]);
  });

  it.each([{ type: "number" }, { type: "tel" }, { inputMode: "numeric" }])(
    "%j gets the number pad",
    async (props) => {
      const { pad } = await edit(<Controlled {...props} />);
      await pad.tap("-", "1", ".", "5");
      expect(state()).toBe("-1.5");
    },
  );

  it("keeps to maxLength, and to the parent's rewriting", async () => {
    const { pad } = await edit(<Controlled maxLength={2} rewrite={(text) => text.toUpperCase()} />);
    await pad.press("A", "A", "A");
    expect(state()).toBe("QQ");
  });

  it("can be refused in beforeinput", async () => {
    const { pad } = await edit(<Controlled />);
    field().addEventListener(
      "beforeinput",
      (event) => event.data === "w" && event.preventDefault(),
    );
    await pad.tap("q", "w", "e");
    expect(state()).toBe("qe");
  });

  it("has a newline only in a textarea", async () => {
    const { pad, rerender } = await edit(<Controlled />);
    expect([!!keyboard(), key("New line").query()]).toEqual([true, null]);
    await pad.press("B");
    rerender(<Controlled as="textarea" />);
    await pad.press("Down", "A");
    await pad.tap("q", "New line", "w");
    expect(state()).toBe("q\nw");
  });

  it("goes on from the caret where the player left it", async () => {
    const { pad } = await edit(<input aria-label="Field" defaultValue="ab" />);
    await pad.press("LB", "B", "A", "Y");
    expect(field().value).toBe("a b");
  });

  it("does so in an editable element too", async () => {
    const { pad } = await edit(
      <div role="textbox" aria-label="Field" contentEditable tabIndex={0} />,
    );
    await pad.press("A", "A", "LB", "B", "A", "Y");
    expect(field().textContent).toBe("q q");
  });

  it("never lands in another field that has taken the focus", async () => {
    const { pad } = await edit([<Controlled key="own" />, <input key="other" id="other" />]);
    const other = document.querySelector("#other");
    field().addEventListener("beforeinput", () => other.focus());
    await pad.press("A");
    expect([state(), other.value]).toEqual(["q", ""]);
  });

  it("uses the provider's layouts and colours", async () => {
    const skin = { colors: { keyFocus: "rgb(1, 2, 3)" } };
    const { pad } = await edit(<Controlled />, { keyboardLayouts: [CYRILLIC], skin });
    await pad.press("A");
    const { backgroundColor } = getComputedStyle(key("й").element());
    expect([state(), backgroundColor]).toEqual(["й", "rgb(1, 2, 3)"]);
  });

  it("takes the capitals of the field's language", async () => {
    const { pad } = await edit(<Controlled lang="tr" />);
    await pad.tap("Shift", "İ");
    expect(state()).toBe("İ");
  });
});

describe("done", () => {
  function mountForm(content) {
    const heard = [];
    const hear = (event) => {
      if (event.type === "submit") event.preventDefault();
      heard.push(event.key ?? event.type);
    };
    const { pad } = mount(
      // eslint-disable-next-line jsx-a11y/no-noninteractive-element-interactions
      <form onSubmit={hear} onKeyDown={hear}>
        {content}
      </form>,
    );
    document.querySelector("form").addEventListener("change", hear);
    return { pad, heard };
  }

  it("is Enter in a field of one line", async () => {
    const { pad, heard } = mountForm(<input />);
    await pad.press("Down", "A", "A", "Start");
    expect([heard, keyboard()]).toEqual([["Enter", "change", "submit"], null]);
    expect(document.documentElement.dataset.inkDevice).toBe("gamepad");
  });

  it("submits nothing if the game has taken that Enter", async () => {
    const { pad, heard } = mountForm(<input onKeyDown={(event) => event.preventDefault()} />);
    await pad.press("Down", "A", "Start");
    expect(heard).toEqual(["Enter"]);
  });

  it("only ends the typing in a textarea", async () => {
    const { pad, heard } = mountForm(<textarea />);
    await pad.press("Down", "A", "A");
    await pad.tap("Done");
    expect([heard, keyboard()]).toEqual([["change"], null]);
  });
});

describe("the keyboard closes", () => {
  it("on cancel, which keeps the text and the dialog", async () => {
    const onClose = vi.fn();
    const { pad } = mount(
      <Dialog title="Options" onClose={onClose}>
        <Controlled style={{ display: "block" }} />
        <button>Out</button>
      </Dialog>,
    );
    await pad.press("A", "A", "B", "Down");
    expect([state(), document.activeElement.textContent, keyboard()]).toEqual(["q", "Out", null]);
    expect(onClose).not.toHaveBeenCalled();
  });

  it.each([
    ["is removed", ({ rerender }) => rerender(null)],
    ["is disabled", ({ rerender }) => rerender(<Controlled disabled />)],
    ["is made read-only", ({ rerender }) => rerender(<Controlled readOnly />)],
    ["is hidden", ({ rerender }) => rerender(<Controlled hidden />)],
    ["loses the focus", () => field().blur()],
    ["gets a real key", () => userEvent.keyboard("a")],
  ])("when its field %s", async (_, act) => {
    const mounted = await edit(<Controlled />);
    expect([!!keyboard(), widgetsHaveInput()]).toEqual([true, true]);
    await act(mounted);
    await frames(3);
    expect([document.querySelector(".ink-keyboard"), widgetsHaveInput()]).toEqual([null, false]);
  });

  it("and leaves the page as it was", async () => {
    const { pad } = mount(<input />);
    const before = document.body.innerHTML;
    await pad.press("Down", "A");
    expect(document.body.innerHTML).not.toBe(before);
    await pad.press("B");
    expect(document.body.innerHTML).toBe(before);
  });
});

describe("no keyboard opens", () => {
  it.each([
    ["a read-only field", { readOnly: true }],
    ["inputMode none", { inputMode: "none" }],
    ["a click that the game cancels", { onClick: (event) => event.preventDefault() }],
    ["a click that moves the focus", { onClick: ({ target }) => target.blur() }],
    ["a checkbox", { type: "checkbox" }],
    ["keyboard never", {}, { keyboard: "never" }],
  ])("for %s, which is still clicked", async (_, props, settings?) => {
    const { pad } = mount(<Controlled {...props} />, settings);
    const onClick = vi.fn();
    field().addEventListener("click", onClick);
    await pad.press("Down", "A");
    expect([keyboard(), widgetsHaveInput(), onClick.mock.calls.length]).toEqual([null, false, 1]);
  });

  it("for a TextEdit that passes accept on", async () => {
    await edit(<TextEdit label="Field" passControls={["accept"]} />);
    expect(keyboard()).toBeNull();
  });
});

describe("a platform's keyboard", () => {
  const Name = () => (
    <label>
      Field
      <input type="password" defaultValue="old" maxLength={5} />
    </label>
  );

  it.each([
    ["Wendy Carter", "Wendy"],
    ["", ""],
    [null, "old"],
  ])("that answers %j leaves %j", async (answer, expected) => {
    const open = vi.fn(async () => answer);
    await edit(<Name />, { keyboard: { open } });
    expect(open).toHaveBeenLastCalledWith(
      expect.objectContaining({ text: "old", label: "Field", limit: 5, password: true }),
    );
    expect([field().value, keyboard(), widgetsHaveInput()]).toEqual([expected, null, false]);
  });

  it("keeps the pad until cancel aborts it", async () => {
    const open = vi.fn(() => new Promise(() => {}));
    const { pad } = await edit([<Name key="name" />, <button key="out">Out</button>], {
      keyboard: { open },
    });
    const [{ signal }] = open.mock.lastCall;
    await pad.press("Down");
    expect([document.activeElement, signal.aborted]).toEqual([field(), false]);
    await pad.press("B");
    expect(signal.aborted).toBe(true);
  });

  it("that fails gives way to the built-in one", async () => {
    const { pad } = await edit(<Name />, { keyboard: { open: () => Promise.reject(new Error()) } });
    await pad.press("A");
    expect(field().value).toBe("oldq");
  });
});

describe("wherever the field is", () => {
  it.each(Object.keys(PLACES))("the keyboard is drawn with it in %s", async (name) => {
    unstylePage();
    const place = PLACES[name]();
    const { pad } = mount(null);
    // A widget makes a second window known.
    mountIn(place, [<input key="native" />, <TextEdit key="widget" label="Widget" />]);
    const input = place.querySelector("input");
    input.focus();
    await pad.press("A", "A");
    const drawn = place.getRootNode().querySelector(".ink-keyboard");
    expect([input.value, drawn.matches(":popover-open")]).toEqual(["q", true]);
    expect(drawn.ownerDocument.defaultView.getComputedStyle(drawn).display).toBe("flex");
  });

  it.each(["a shadow root", "a frame"])("it stays outside %s with no stylesheet", async (name) => {
    const place = PLACES[name]();
    place.previousElementSibling.remove();
    place.innerHTML = "<input>";
    const { pad } = mount(null);
    await pad.press("Down", "A", "A");
    const { display } = getComputedStyle(document.querySelector(".ink-keyboard"));
    expect([place.firstChild.value, display]).toEqual(["q", "flex"]);
  });

  it("a click works its keys in a modal outside React, and never reaches the game", async () => {
    const dialog = document.body.appendChild(document.createElement("dialog"));
    dialog.innerHTML = "<label>Field <input></label>";
    dialog.showModal();
    const heard = [];
    const lifetime = new AbortController();
    onTestFinished(() => (dialog.remove(), lifetime.abort()));
    const { pad } = mount(null);
    await pad.press("A");
    for (const type of ["pointerdown", "pointerup", "mousedown", "mouseup", "click"])
      window.addEventListener(type, () => heard.push(type), lifetime);
    await userEvent.click(key("e"));
    await userEvent.click(key("Backspace"));
    await userEvent.click(key("w"));
    expect([field().value, document.activeElement, heard]).toEqual(["w", field(), []]);
  });

  it("a click on its keys reaches a controlled field, and no React handler around it", async () => {
    const heard = vi.fn();
    render(
      <div role="presentation" onPointerDown={heard} onMouseDown={heard} onClick={heard}>
        <GamepadControls />
        <Controlled />
      </div>,
    );
    await plugInPad().press("Down", "A");
    heard.mockClear();
    await userEvent.click(key("e"));
    await userEvent.click(key("w"));
    expect([state(), field().value, heard.mock.calls]).toEqual(["ew", "ew", []]);
  });

  it("it takes the field's theme, and leaves its neighbours' selectors alone", async () => {
    await edit(
      <div data-ink-theme="dark">
        <p>
          <input aria-label="Field" />
        </p>
      </div>,
    );
    expect(keyboard().closest("[data-ink-theme]").dataset.inkTheme).toBe("dark");
    expect(field().matches(":only-child")).toBe(true);
  });

  it("it takes no form for a shadow root, though that has a field named host", async () => {
    await edit(
      <form>
        <input aria-label="Field" name="host" />
      </form>,
    );
    expect([!!keyboard(), field().matches(":only-child")]).toEqual([true, true]);
  });

  it.each(["auxclick", "dblclick", "contextmenu", "wheel"])(
    "it keeps %s from the game",
    async (type) => {
      await edit(<input aria-label="Field" />);
      const heard = vi.fn();
      window.addEventListener(type, heard);
      keyboard().dispatchEvent(new MouseEvent(type, { bubbles: true }));
      window.removeEventListener(type, heard);
      expect(heard).not.toHaveBeenCalled();
    },
  );

  it.each(["top", "bottom"])("it keeps clear of a field at the %s", async (edge) => {
    await edit(<input aria-label="Field" style={{ position: "fixed", [edge]: 10 }} />);
    const [input, keys] = [field(), keyboard()].map((each) => each.getBoundingClientRect());
    expect(keys.top >= input.bottom || keys.bottom <= input.top).toBe(true);
  });
});
