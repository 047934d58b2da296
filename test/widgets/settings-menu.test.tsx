import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import {
  Button,
  Checkbox,
  Dialog,
  NativeFieldKeyboard,
  sendControl,
  Slider,
  Tabs,
  TextEdit,
} from "inkpost";
import { createRef, StrictMode } from "react";
import { describe, expect, it, onTestFinished, vi } from "vitest";

const send = (...controls) => controls.forEach((control) => act(() => void sendControl(control)));
const focus = (element) => act(() => element.focus());
const tab = (name) => screen.getByRole("tab", { name });
const selected = () =>
  screen
    .getAllByRole("tab", { selected: true })
    .map((each) => each.textContent)
    .join();

const tabsWith = (content) => [
  { id: "a", label: "A", content },
  { id: "b", label: "B", disabled: true },
  { id: "c", label: "C", content: "Only words" },
  { id: "d", label: "D", content: <Checkbox label="Hints" name="hints" defaultChecked /> },
];
const TABS = tabsWith(<Slider label="Music" />);

describe.each([
  ["slider", Slider, "{ArrowUp}{ArrowDown}"],
  ["checkbox", Checkbox, " {Enter}"],
])("a %s", (role, Widget, keys) => {
  it("gives its ref and its native props to a labelled input", () => {
    const ref = createRef();
    render(<Widget ref={ref} label="Music" id="own" name="music" disabled />);
    expect(screen.getByRole(role, { name: "Music" })).toBe(ref.current);
    expect(ref.current).toMatchObject({ id: "own", name: "music", disabled: true });
  });

  it("keeps its presses and its keys from the game, and lets other keys through", async () => {
    const [heard, onClick] = [[], vi.fn()];
    const listening = new AbortController();
    onTestFinished(() => listening.abort());
    for (const type of ["pointerdown", "pointerup", "click", "keydown", "keyup"])
      window.addEventListener(type, ({ key }) => heard.push(key ?? type), listening);
    render(<Widget label="Music" showLabel onClick={onClick} />);
    await userEvent.click(screen.getByText("Music"));
    expect(onClick).toHaveBeenCalledOnce();
    await userEvent.keyboard(`${keys}w`);
    expect(heard).toEqual(["w", "w"]);
  });
});

describe("tabs", () => {
  it("name their list and their panels, and show one panel", () => {
    render(<Tabs label="Settings" tabs={TABS} defaultValue="c" />);
    expect(screen.getByRole("tablist", { name: "Settings" })).toBeVisible();
    expect(screen.getByRole("tabpanel")).toHaveAccessibleName("C");
    expect(tab("C")).toHaveAttribute("aria-controls", screen.getByRole("tabpanel").id);
  });

  it.each([
    ["ltr", "{ArrowRight}", "C"],
    ["ltr", "{ArrowLeft}", "D"],
    ["rtl", "{ArrowLeft}", "C"],
    ["ltr", "{End}", "D"],
    ["ltr", "{End}{ArrowRight}", "A"],
    ["ltr", "{End}{Home}", "A"],
  ])("in %s, %s selects and focuses %s", async (direction, keys, expected) => {
    render(<Tabs tabs={TABS} style={{ direction }} />);
    await userEvent.keyboard(`{Tab}${keys}`);
    expect(selected()).toBe(expected);
    expect(tab(expected)).toHaveFocus();
  });

  it("make a panel a tab stop only if it has no control", async () => {
    render(<Tabs tabs={TABS} />);
    await userEvent.keyboard("{Tab}{Tab}");
    expect(screen.getByRole("slider")).toHaveFocus();
    await userEvent.click(tab("C"));
    await userEvent.tab();
    expect(screen.getByRole("tabpanel")).toHaveFocus();
  });

  it("wait for the game when they are controlled, and then take the focus along", () => {
    const onChange = vi.fn();
    const { rerender } = render(<Tabs tabs={TABS} value="a" onChange={onChange} />);
    focus(screen.getByRole("slider"));
    send("next");
    expect([selected(), onChange.mock.calls]).toEqual(["A", [["c"]]]);
    expect(screen.getByRole("slider")).toHaveFocus();
    rerender(<Tabs tabs={TABS} value="d" />);
    expect(tab("D")).toHaveFocus();
  });

  it.each(["b", "gone"])("show the first tab in place of %s", (value) => {
    render(<Tabs tabs={TABS} value={value} />);
    expect(selected()).toBe("A");
  });

  it("submit the inputs of a hidden panel", () => {
    render(
      <form aria-label="Form">
        <Tabs tabs={TABS} />
      </form>,
    );
    expect(new FormData(screen.getByRole("form")).get("hints")).toBe("on");
  });

  it("name an id that is used twice", () => {
    expect(() => render(<Tabs tabs={[...TABS, TABS[0]]} />)).toThrow('two tabs with the id "a"');
  });
});

describe("a pad in tabs", () => {
  const show = (content) =>
    render(
      <StrictMode>
        <NativeFieldKeyboard />
        <Dialog title="Menu">
          <Tabs tabs={tabsWith(content)} />
          <Button>Done</Button>
        </Dialog>
      </StrictMode>,
    );

  it("steps with the d-pad, which does not wrap", () => {
    show();
    send("right", "right", "right");
    expect(selected()).toBe("D");
  });

  it("changes tabs from the rest of the dialog, where the focus stays", () => {
    show();
    focus(screen.getByRole("button", { name: "Done" }));
    send("previous");
    expect(selected()).toBe("D");
    expect(screen.getByRole("button", { name: "Done" })).toHaveFocus();
  });

  it("changes one tab for a held bumper", () => {
    show();
    send("next");
    act(() => void sendControl("next", { repeat: true }));
    expect(selected()).toBe("C");
  });

  it.each([
    ["TextEdit", <TextEdit key="" label="Name" defaultValue="ab" />],
    ["native field", <input key="" aria-label="Name" defaultValue="ab" />],
  ])("leaves the bumpers to a %s while it is being edited", (_, content) => {
    show(content);
    const field = screen.getByLabelText("Name");
    send("up");
    focus(field);
    send("accept", "previous");
    expect([selected(), field.selectionStart]).toEqual(["A", 1]);
    send("cancel", "next");
    expect(tab("C")).toHaveFocus();
  });

  it("does not take a field's Tab key for a bumper", async () => {
    show(<TextEdit label="Name" />);
    await userEvent.type(screen.getByLabelText("Name"), "a{Tab}");
    expect(selected()).toBe("A");
  });

  it("leaves the tabs alone under another dialog", () => {
    render(
      <Tabs
        tabs={tabsWith(
          <Dialog title="Sure?">
            <Button>Yes</Button>
          </Dialog>,
        )}
      />,
    );
    send("next");
    expect(selected()).toBe("A");
  });

  it("changes the nearest of nested tabs, or from outside both the outermost", () => {
    show(<Tabs tabs={["X", "Y"].map((id) => ({ id, label: id }))} />);
    focus(tab("X"));
    send("next");
    expect(selected()).toBe("A,Y");
    focus(screen.getByRole("button", { name: "Done" }));
    send("next");
    expect(selected()).toBe("C");
  });
});
