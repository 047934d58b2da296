import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { CYRILLIC, QWERTY, sendControl, TextEdit, useControls, WidgetProvider } from "inkpost";
import { useRef } from "react";
import { describe, expect, it, vi } from "vitest";
import { settle } from "./settle";

const send = (...controls) => controls.forEach((control) => act(() => void sendControl(control)));
const field = () => screen.getByLabelText("Field");
const keyboard = () => screen.queryByRole("group", { name: "On-screen keyboard" });
const key = (name) => screen.getByRole("button", { name });

describe("without an on-screen keyboard", () => {
  const Field = (props) => <TextEdit label="Field" keyboard="never" {...props} />;

  it("accept starts editing and then submits, and cancel leaves", () => {
    const calls = [];
    render(
      <Field
        onEditingChange={(editing) => calls.push(editing)}
        onSubmit={() => calls.push("submit")}
        onCancel={() => calls.push("cancel")}
      />,
    );
    send("down", "accept", "accept", "accept", "cancel");
    expect(calls).toEqual([true, "submit", false, true, "cancel", false]);
    expect(field()).toHaveFocus();
  });

  it("accept is a newline in a field of several lines, and menu submits", () => {
    const onSubmit = vi.fn();
    render(<Field allowNewline onSubmit={onSubmit} />);
    send("down", "accept", "accept", "space", "menu");
    expect(onSubmit).toHaveBeenCalledExactlyOnceWith("\n ");
  });

  it("the dropdown follows the pad", () => {
    render(<Field dictionaries={[{ delimiter: " ", minChars: 0, words: ["a", "b"] }]} />);
    send("down", "accept", "space", "down", "accept");
    expect(field()).toHaveValue(" b");
  });

  it("the screen gets only the controls that are passed to it", () => {
    const heard = [];
    const onSubmit = vi.fn();
    function Screen() {
      const ref = useRef(null);
      useControls(ref, ({ control }) => heard.push(control) > 0);
      return (
        <div ref={ref}>
          <Field ignoreControls={["menu"]} passControls={["previous"]} onSubmit={onSubmit} />
        </div>
      );
    }
    render(<Screen />);
    send("down", "accept", "menu", "up", "previous");
    expect([heard, onSubmit.mock.calls]).toEqual([["previous"], []]);
  });
});

describe("the on-screen keyboard", () => {
  it("disables the keys that the field would refuse, and obeys its limit", () => {
    render(<TextEdit label="Field" validChars="et" limit={2} />);
    send("down", "accept", "accept", "left", "accept", "right", "accept", "accept");
    expect(field()).toHaveValue("ee");
    expect(
      [key("q"), key("Space"), key("t")].map((each) => each.getAttribute("aria-disabled")),
    ).toEqual(["true", "true", null]);
  });

  it("is a number pad for digits", () => {
    render(<TextEdit label="Field" validChars={/\d/} format="*-*" />);
    send("down", "accept", "accept", "down", "accept");
    expect(field()).toHaveValue("1-4");
  });

  it("switches between the provider's layouts", () => {
    render(
      <WidgetProvider keyboardLayouts={[QWERTY, CYRILLIC]}>
        <TextEdit label="Field" />
      </WidgetProvider>,
    );
    send("down", "accept", "up", "accept");
    act(() => key("ж").click());
    expect(field()).toHaveValue("ж");
  });
});

describe("a platform's keyboard", () => {
  function mount(open) {
    const onSubmit = vi.fn();
    const view = render(
      <TextEdit
        label="Field"
        defaultValue="old"
        upperCase
        limit={4}
        keyboard={{ open }}
        onSubmit={onSubmit}
      />,
    );
    send("down", "accept");
    return { ...view, onSubmit };
  }

  it("takes the built-in one's place, and its answer goes through the rules", async () => {
    const { onSubmit } = mount(async ({ text }) => `${text}est`);
    expect(keyboard()).toBeNull();
    await settle();
    expect(onSubmit).toHaveBeenCalledExactlyOnceWith("OLDE");
  });

  it("is aborted when the field unmounts", () => {
    const open = vi.fn(() => new Promise(() => {}));
    const { unmount } = mount(open);
    const { signal } = open.mock.lastCall[0];
    expect(signal.aborted).toBe(false);
    unmount();
    expect(signal.aborted).toBe(true);
  });

  it("gives way to the built-in one if it fails", async () => {
    mount(() => Promise.reject(new Error("No overlay")));
    await settle();
    expect(keyboard()).toBeVisible();
  });
});

describe("a pad in a field that a click began editing", () => {
  async function clickInto(keys) {
    const onSubmit = vi.fn();
    render(<TextEdit label="Field" defaultValue="hi" onSubmit={onSubmit} />);
    await userEvent.click(field());
    if (keys) await userEvent.keyboard(keys);
    return onSubmit;
  }

  it.each([
    ["accept", ""],
    ["down", "!"],
  ])("opens the keyboard on %s after typing %j", async (control, keys) => {
    const onSubmit = await clickInto(keys);
    send(control);
    expect(keyboard()).toBeInTheDocument();
    expect(field()).toHaveValue(`hi${keys}`);
    expect(onSubmit).not.toHaveBeenCalled();
  });

  it("submits what has been typed on accept", async () => {
    const onSubmit = await clickInto("!");
    send("accept");
    expect(onSubmit).toHaveBeenCalledExactlyOnceWith("hi!");
  });
});

it("the keyboard shows capitals to a field that takes only those", () => {
  render(<TextEdit label="Field" validChars={/[0-9A-F]/} />);
  send("down", "accept", "accept");
  expect(field()).toHaveValue("E");
});
