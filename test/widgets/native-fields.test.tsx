import { act, render, screen } from "@testing-library/react";
import { NativeFieldKeyboard, sendControl } from "inkpost";
import { expect, it, vi } from "vitest";

const send = (...controls) => controls.forEach((control) => act(() => void sendControl(control)));
const keyboards = () => screen.queryAllByRole("group", { name: "On-screen keyboard" });

function mount(props) {
  const heard = [];
  render(
    <>
      <NativeFieldKeyboard />
      <input aria-label="Field" onChange={({ target }) => heard.push(target.value)} {...props} />
    </>,
  );
  return heard;
}

it("a game's own input system types in a native field", () => {
  const heard = mount({ defaultValue: "a🐝" });
  send("down", "accept", "erase", "previous", "accept", "space", "cancel");
  expect(heard).toEqual(["a", "qa", "q a"]);
  expect([keyboards(), document.activeElement]).toEqual([[], screen.getByLabelText("Field")]);
});

it("keeps to maxLength in a field that has no caret", () => {
  const heard = mount({ type: "email", maxLength: 2 });
  send("down", "accept", "accept", "accept", "accept", "previous", "erase");
  expect(heard).toEqual(["q", "qq", "q"]);
});

it("opens once, however many are mounted", () => {
  render(<NativeFieldKeyboard />);
  mount({});
  send("down", "accept");
  expect(keyboards()).toHaveLength(1);
});

it("does not open for a keyboard's accept", () => {
  mount({});
  send("down");
  act(() => void sendControl("accept", { device: "keyboard" }));
  expect(keyboards()).toEqual([]);
});

it("leaves accept in a textarea to the game where none is mounted", () => {
  render(<textarea />);
  send("down");
  expect(sendControl("accept")).toBe(false);
});

it("spares a game whose renderer has no DOM elements", () => {
  mount({});
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  const createElement = vi.spyOn(document, "createElement").mockImplementation(() => {
    throw new Error("Div is not part of the THREE namespace.");
  });
  send("down", "accept");
  createElement.mockRestore();
  expect(logged).toHaveBeenCalled();
  logged.mockRestore();
  expect([keyboards(), document.activeElement]).toEqual([[], screen.getByLabelText("Field")]);
  expect(sendControl("cancel")).toBe(false);
});
