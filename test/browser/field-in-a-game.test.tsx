import { render } from "@testing-library/react";
import { Console, GameProvider, TextEdit, WriteableScreen } from "inkpost";
import { Writeable } from "inkpost/store";
import { StrictMode, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { cdp, page } from "vitest/browser";
import { createScene } from "../support/scene";
import { emoji, ime, keys, mountField, nextFrame, paste } from "./support";

const UNDO = "{ControlOrMeta>}z{/ControlOrMeta}";
const count = () => document.querySelector(".ink-counter").textContent.match(/\d+/)[0];

function attached(tag) {
  const element = document.body.appendChild(document.createElement(tag));
  onTestFinished(() => element.remove());
  return element;
}

function inShadow(ui, lang = "en") {
  const host = Object.assign(attached("div"), { lang });
  const container = host.attachShadow({ mode: "open" }).appendChild(document.createElement("div"));
  render(ui, { container });
  container.querySelector("input").focus();
  return container;
}

describe("in another language", () => {
  it.each([
    ["tr", "İZMİR"],
    ["en", "IZMIR"],
    ["en_US", "IZMIR"],
    ["", "IZMIR"],
  ])("makes the capitals of lang=%j, also across a shadow root", async (lang, capitals) => {
    const root = inShadow(<TextEdit label="City" upperCase />, lang);
    await keys("izmir");
    expect(root.querySelector("input").value).toBe(capitals);
  });

  it("takes an IME's full-width digits", async () => {
    const { input } = await mountField({ format: "***-****", validChars: "0123456789" });
    await ime.compose("１２３４５６７");
    await ime.commit("１２３４５６７");
    expect(input.value).toBe("123-4567");
  });
});

describe("null", () => {
  it("is like a prop that is left out", async () => {
    const names =
      "limit validChars invalidChars conversions value defaultValue format help bind dictionaries keyboard frames";
    const handle = { current: null };
    const { input } = await mountField({
      ...Object.fromEntries(names.split(" ").map((name) => [name, null])),
      handle,
    });
    await keys("null");
    handle.current.insert(null);
    expect(input.value).toBe("null");
    handle.current.setText(null);
    expect(input.value).toBe("");
  });

  it("empties a field that had a value", () => {
    const { rerender, getByRole } = render(<TextEdit label="Name" value="Mo" />);
    rerender(<TextEdit label="Name" value={null} />);
    expect(getByRole("textbox").value).toBe("");
  });
});

describe("the key that opens a field", () => {
  function Game({ children }) {
    const [isOpen, setOpen] = useState(false);
    useEffect(() => {
      const open = () => setOpen(true);
      window.addEventListener("keydown", open, true);
      return () => window.removeEventListener("keydown", open, true);
    }, []);
    return isOpen && children;
  }
  const t = (type, more = {}) =>
    cdp().send("Input.dispatchKeyEvent", { type, key: "t", code: "KeyT", ...more });

  it.each([
    ["autoFocus", <TextEdit key="" label="Chat" autoFocus />],
    ["forceEdit", <TextEdit key="" label="Chat" forceEdit />],
    ["a console", <Console key="" onRun={() => {}} fieldProps={{ autoFocus: true }} />],
  ])("is not typed, though the next ones are: %s", async (_, field) => {
    render(
      <StrictMode>
        <button>Play</button>
        <Game>{field}</Game>
      </StrictMode>,
    );
    await page.getByRole("button").click();
    await t("keyDown", { text: "t" });
    await t("keyDown", { text: "t", autoRepeat: true });
    await t("keyUp");
    expect(document.querySelector("input").value).toBe("");
    await keys("the");
    expect(document.querySelector("input").value).toBe("the");
  });

  it.each(["t", "{Enter}"])("is not written on a sign: %s", async (key) => {
    const { store, sign, willow } = createScene();
    render(
      <StrictMode>
        <GameProvider store={store} player={willow}>
          <p>Meadow</p>
          <WriteableScreen />
        </GameProvider>
      </StrictMode>,
    );
    await page.getByText("Meadow").click();
    const open = () => store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow }));
    window.addEventListener("keydown", open, { once: true });
    await keys(`${key}to camp`);
    expect(page.getByRole("textbox").element().value).toBe("to camp");
  });
});

describe("a text that code sets on the element", () => {
  it("is counted and held to the rules, and is no edit until an event says so", async () => {
    const onChange = vi.fn();
    const { input } = await mountField({ limit: 5, upperCase: true, counter: true, onChange });
    input.value = "abc";
    await expect.poll(count).toBe("3");
    input.setRangeText("defg", 3, 3, "end");
    await expect.poll(count).toBe("5");
    await keys("x");
    expect([input.value, onChange.mock.calls]).toEqual(["ABCDE", []]);
    input.value = "hi";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    expect(onChange.mock.calls).toEqual([["HI"]]);
  });
});

describe("a form's own onChange", () => {
  async function mountInForm(props, Field = TextEdit) {
    const heard = [];
    const Form = ({ children }) => (
      <form onChange={({ target }) => heard.push(target.value)}>{children}</form>
    );
    return { heard, ...(await mountField(props, Form, Field)) };
  }

  it("hears a rule, an undo and an insertion once each, and no refused key", async () => {
    const handle = { current: null };
    const { heard, input } = await mountInForm({
      upperCase: true,
      invalidChars: "!",
      counter: true,
      handle,
    });
    await keys(`a!b${UNDO}`);
    handle.current.insert("c");
    input.form.reset();
    await expect.poll(count).toBe("0");
    await nextFrame();
    await keys("c");
    expect(heard).toEqual(["A", "AB", "", "C", "C"]);
  });

  it("hears a suggestion", async () => {
    const { heard } = await mountInForm({ dictionaries: [emoji] });
    await keys(":he{Tab}");
    expect(heard).toEqual([":", ":h", ":he", ":hearts:"]);
  });

  it("hears an on-screen key", async () => {
    const { heard } = await mountInForm({ keyboard: "always" });
    await page.getByRole("button", { name: "q", exact: true }).click();
    expect(heard).toEqual(["q"]);
  });

  it("hears an edit that the parent rewrites", async () => {
    function Shouted(props) {
      const [value, setValue] = useState("");
      return (
        <TextEdit {...props} value={value} onChange={(text) => setValue(text.toUpperCase())} />
      );
    }
    const { heard } = await mountInForm({}, Shouted);
    await keys("ab");
    expect(heard).toEqual(["A", "AB"]);
  });
});

describe("the player's place", () => {
  const selected = (input) => [
    input.value.slice(input.selectionStart, input.selectionEnd),
    input.selectionDirection,
  ];

  it("stays when the value grows on either side", () => {
    const lines = "a\n".repeat(20) + "here" + "\nb".repeat(20);
    const field = (value) => <TextEdit label="Notes" allowNewline autoFocus value={value} />;
    const { rerender, getByRole } = render(field(lines));
    const input = getByRole("textbox");
    input.setSelectionRange(40, 44, "backward");
    input.scrollTop = 100;
    for (const value of [`${lines} more`, `first ${lines} more`]) {
      rerender(field(value));
      expect([...selected(input), input.scrollTop]).toEqual(["here", "backward", 100]);
    }
  });

  it.each([
    ["a rule", { defaultValue: "1234", validChars: /\d/ }],
    ["the parent", { value: "1234", onChange() {} }],
  ])("stays when %s refuses a paste", async (_, props) => {
    const { input } = await mountField(props);
    input.setSelectionRange(1, 3, "backward");
    await paste("xyz");
    await expect.poll(() => selected(input)).toEqual(["23", "backward"]);
  });
});

describe("away from the game's own document", () => {
  it("opens the list upwards at the bottom of a frame", async () => {
    const frame = Object.assign(attached("iframe"), { height: 300 });
    const { head, body } = frame.contentDocument;
    for (const sheet of document.querySelectorAll("style")) head.append(sheet.cloneNode(true));
    render(
      createPortal(
        <TextEdit
          label="Chat"
          regionLimit
          dictionaries={[emoji]}
          style={{ position: "fixed", bottom: 0, width: 200 }}
        />,
        body,
      ),
    );
    const input = body.querySelector("input");
    input.focus();
    await keys(":sm");
    const list = body.querySelector("[role=listbox]").getBoundingClientRect();
    expect(list.top).toBeGreaterThanOrEqual(0);
    expect(list.bottom).toBeLessThanOrEqual(input.getBoundingClientRect().top + 1);
    await keys("w".repeat(30));
    expect(input.value.length).toBeLessThan(30);
  });

  it("shuts the list when the caret leaves the word in a shadow root", async () => {
    const root = inShadow(<TextEdit label="Chat" dictionaries={[emoji]} />);
    await keys(":sm");
    expect(root.querySelector("[role=listbox]")).not.toBeNull();
    await keys("{ArrowLeft}{ArrowLeft}");
    await expect.poll(() => root.querySelector("[role=listbox]")).toBeNull();
  });
});
