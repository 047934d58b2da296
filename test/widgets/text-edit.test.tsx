import { act, fireEvent, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { bindName, bindText, Console, GameProvider, TextEdit } from "inkpost";
import { Named, Player, Writeable } from "inkpost/store";
import { createWordPredictor } from "inkpost/text";
import { createRef, useState } from "react";
import { describe, expect, it, vi } from "vitest";
import { createScene } from "../support/scene";
import { settle } from "./settle";

const field = () => screen.getByLabelText("Field");
const type = (keys) => userEvent.type(field(), keys);
const options = () => screen.queryAllByRole("option").map((option) => option.textContent);
const emoji = { delimiter: ":", postfix: ":", words: ["smile", "smoke"] };

describe("a field", () => {
  it("reports only lawful text, and counts it", async () => {
    const [onChange, onSubmit, onOverflow] = [vi.fn(), vi.fn(), vi.fn()];
    render(
      <TextEdit
        label="Field"
        limit={2}
        counter
        upperCase
        invalidChars="B"
        {...{ onChange, onSubmit, onOverflow }}
      />,
    );
    await type("abcd{Enter}");
    expect(onChange.mock.calls).toEqual([["A"], ["AC"]]);
    expect(onSubmit).toHaveBeenCalledExactlyOnceWith("AC");
    expect(onOverflow).toHaveBeenCalledOnce();
    expect(screen.getByText("2/2")).toBeVisible();
    fireEvent.change(field(), { target: { value: "xyz" } });
    expect(field()).toHaveValue("XY");
  });

  it("sends a word that is typed in full on the first Enter, although longer ones match", async () => {
    const onSubmit = vi.fn();
    render(<TextEdit label="Field" dictionaries={[["sign", "signal"]]} onSubmit={onSubmit} />);
    await type("sign{Enter}");
    expect(onSubmit).toHaveBeenCalledExactlyOnceWith("sign");
  });

  it("takes Shift+Enter as a newline where Enter submits", async () => {
    const onSubmit = vi.fn();
    render(<TextEdit label="Field" allowNewline acceptSubmits onSubmit={onSubmit} />);
    await type("a{Shift>}{Enter}{/Shift}b{Enter}");
    expect(onSubmit).toHaveBeenCalledExactlyOnceWith("a\nb");
  });

  it("takes a drag within itself as one edit", async () => {
    const onChange = vi.fn();
    render(
      <TextEdit
        label="Field"
        format="***-***"
        validChars={/\d/}
        defaultValue="123456"
        onChange={onChange}
      />,
    );
    fireEvent.input(field(), { target: { value: "3-456" }, inputType: "deleteByDrag" });
    fireEvent.input(field(), { target: { value: "3-45612" }, inputType: "insertFromDrop" });
    expect(onChange.mock.calls).toEqual([["345-612"]]);
    await type("{Control>}z{/Control}");
    expect(field()).toHaveValue("123-456");
  });

  it("counts a formatted text against its format", async () => {
    render(<TextEdit label="Field" format="(**) **." counter />);
    await type("123");
    expect(screen.getByText("6/7")).toBeVisible();
  });

  it.each([
    ["has no room", { limit: 6 }, 1],
    ["is filtered out", { validChars: /[ -~]/ }, 0],
  ])("keeps what was typed when a suggestion %s", async (_, rules, overflows) => {
    const family = { delimiter: ":", keepDelimiter: false, words: ["family"], insert: () => "👨‍👩‍👧‍👦" };
    const onOverflow = vi.fn();
    render(<TextEdit label="Field" dictionaries={[family]} onOverflow={onOverflow} {...rules} />);
    await type("a :fam{Tab}");
    expect(field()).toHaveValue("a :fam");
    expect(field()).toHaveFocus();
    expect(onOverflow).toHaveBeenCalledTimes(overflows);
  });

  it("goes through idle, hover and editing, with help for each", async () => {
    const [handle, onEditingChange] = [createRef(), vi.fn()];
    const { container } = render(
      <TextEdit label="Field" help={{ apply: "Send" }} {...{ handle, onEditingChange }} />,
    );
    const look = () => [container.firstChild.dataset.state, handle.current.getHelpText()];
    expect(look()).toEqual(["idle", "Enter Edit"]);
    await userEvent.click(field());
    expect(look()).toEqual(["editing", "Enter Send  Esc Back"]);
    await userEvent.keyboard("{Escape}");
    expect(look()).toEqual(["hover", "Enter Edit"]);
    expect(onEditingChange.mock.calls).toEqual([[true], [false]]);
  });

  it("follows a parent that clears, rewrites or turns down its text", async () => {
    function Parent() {
      const [value, setValue] = useState("");
      return (
        <TextEdit
          label="Field"
          value={value}
          onChange={(text) => text.includes("!") || setValue(text.toLowerCase())}
          onSubmit={() => setValue("")}
        />
      );
    }
    render(<Parent />);
    await type("AB{ArrowLeft}XY");
    expect(field()).toHaveValue("axyb");
    await type("!c");
    expect(field()).toHaveValue("axybc");
    await type("{Enter}");
    expect(field()).toHaveValue("");
  });

  it("submits and resets with its form", async () => {
    const sent = [];
    render(
      <form
        onSubmit={(event) => (
          event.preventDefault(),
          sent.push(new FormData(event.target).get("code"))
        )}
      >
        <TextEdit label="Field" name="code" format="*-*" defaultValue="a" counter />
        <button type="reset">Reset</button>
      </form>,
    );
    await type("b{Enter}");
    expect(sent).toEqual(["a-b"]);
    await userEvent.click(screen.getByText("Reset"));
    await settle();
    expect(field()).toHaveAccessibleDescription("1/3");
    expect(field()).toHaveValue("a");
  });

  it("takes newlines, and then submits on Ctrl+Enter", async () => {
    const onSubmit = vi.fn();
    render(<TextEdit label="Field" allowNewline onSubmit={onSubmit} />);
    await type("a{Enter}b{Control>}{Enter}{/Control}");
    expect(onSubmit).toHaveBeenCalledExactlyOnceWith("a\nb");
  });

  it.each([(ref) => ref, (ref) => () => ref.current])(
    "tabs to the field that it is given (%#)",
    async (wrap) => {
      const ref = createRef();
      render([
        <TextEdit key={0} label="Field" nextField={wrap(ref)} />,
        <input key={1} />,
        <TextEdit key={2} label="Last" ref={ref} />,
      ]);
      await type("{Tab}");
      expect(screen.getByLabelText("Last")).toHaveFocus();
    },
  );

  it.each(["disabled", "readOnly"])("that is %s is not edited or submitted", async (prop) => {
    const onSubmit = vi.fn();
    render(<TextEdit label="Field" defaultValue="x" onSubmit={onSubmit} {...{ [prop]: true }} />);
    await type("a{Enter}");
    expect([field().value, onSubmit.mock.calls]).toEqual(["x", []]);
  });

  it("keeps a password from its predictor, and its text when it is unmasked", async () => {
    const predictor = createWordPredictor();
    const { rerender } = render(
      <TextEdit label="Field" password predictor={predictor} dictionaries={[emoji]} />,
    );
    await type(":smi");
    expect([field().type, options(), predictor.getState().text]).toEqual(["password", [], ""]);
    rerender(<TextEdit label="Field" allowNewline />);
    expect(field()).toHaveValue(":smi");
  });

  it("can be driven through its handle", () => {
    const handle = createRef();
    render(<TextEdit label="Field" handle={handle} dictionaries={[emoji]} limit={9} />);
    act(() => handle.current.setEditing(true));
    act(() => handle.current.setText("a "));
    act(() => void handle.current.insert(":sm"));
    act(() => expect(handle.current.applyPrediction(1)).toBe(true));
    expect([handle.current.getText(), handle.current.isEditing()]).toEqual(["a :smoke:", true]);
  });
});

describe("a bound field", () => {
  it("follows the store until it is edited, and dispatches on Enter", async () => {
    const { store, kit, willow } = createScene();
    render(
      <GameProvider store={store} player={willow}>
        <TextEdit label="Field" bind={bindName(kit)} />
      </GameProvider>,
    );
    act(() => void store.dispatch(Named.SetName({ entity: kit, name: "Soot" })));
    await type("y{Escape}");
    expect(field()).toHaveValue("Soot");
    await type("ie{Enter}");
    expect(store.get(kit, Named)).toMatchObject({ name: "Sootie", author: "KU_1" });
  });

  it("shows a refusal and keeps the text", async () => {
    const { store, willow } = createScene();
    const sign = store.spawn("sign", { writeable: { layout: { limit: 1 } } });
    store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow }));
    render(
      <GameProvider store={store} player={willow}>
        <TextEdit label="Field" bind={bindText(sign)} />
      </GameProvider>,
    );
    await type("ab{Enter}");
    expect(field()).toHaveValue("ab");
    expect(field()).toHaveAccessibleDescription(/longer than 1/);
  });
});

describe("the predictor's dropdown", () => {
  it("is a combobox that marks the match and announces itself", async () => {
    render(
      <TextEdit label="Field" dictionaries={[{ delimiter: "@", words: ["<b>Zoë</b>", "zoo"] }]} />,
    );
    await type("@zoe");
    const option = screen.getByRole("option", { name: "@<b>Zoë</b>", selected: true });
    expect(option.querySelector("mark")).toHaveTextContent(/^Zoë$/);
    expect(screen.getByRole("combobox", { expanded: true })).toHaveAttribute(
      "aria-activedescendant",
      option.id,
    );
    expect(screen.getByRole("status")).toHaveTextContent("1 suggestion");
  });

  it.each([
    ["both", "{ArrowDown}{Enter}", ":smoke:"],
    ["both", "{ArrowUp}{ArrowUp}{Tab}", ":smile:"],
    ["both", "{Escape}{Enter}", ":sm"],
    ["enter", "{Tab}", ":sm"],
    ["tab", "{Enter}", ":sm"],
    ["pointer", "{Enter}", ":sm"],
  ])("that accepts with %s answers %s with %s", async (acceptWith, keys, expected) => {
    render(<TextEdit label="Field" dictionaries={[emoji]} acceptWith={acceptWith} />);
    await type(`:sm${keys}`);
    expect([field().value, options()]).toEqual([expected, []]);
  });

  it("follows the players present while it is open", async () => {
    const { store, wendy } = createScene();
    const words = (world) =>
      world.query({ tag: "present" }).map((id) => world.get(id, Player).name);
    render(
      <GameProvider store={store}>
        <TextEdit label="Field" dictionaries={[{ delimiter: "@", minChars: 1, words }]} />
      </GameProvider>,
    );
    await type("@w");
    expect(options()).toEqual(["@Wendy", "@Willow"]);
    act(() => store.remove(wendy));
    await userEvent.click(screen.getByRole("option"));
    expect(field()).toHaveValue("@Willow");
    expect(field()).toHaveFocus();
  });
});

it("a console logs lines, results and errors as text, and hands its history over", async () => {
  const onHistoryChange = vi.fn();
  const onRun = async (line) => (line === "bad" ? JSON.parse("") : `<i>${line}</i>`);
  render(<Console fieldProps={{ label: "Field" }} {...{ onRun, onHistoryChange }} />);
  await type("good{Enter}{Enter}bad{Enter}{ArrowUp}{ArrowUp}");
  const lines = [...screen.getByRole("log").children];
  expect(lines.map(({ dataset }) => dataset.kind)).toEqual(["input", "output", "input", "error"]);
  expect(lines[1]).toHaveTextContent("<i>good</i>");
  expect(onHistoryChange).toHaveBeenLastCalledWith(["good", "bad"]);
  expect(field()).toHaveValue("good");
});
