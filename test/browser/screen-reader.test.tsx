import { act, render, screen } from "@testing-library/react";
import { ChatView, Dialog, ItemGrid, TextEdit, Toasts } from "inkpost";
import { createRef } from "react";
import { createPortal } from "react-dom";
import { expect, it, onTestFinished } from "vitest";
import { userEvent } from "vitest/browser";
import { listen } from "../support/announcements";

function attach(tag) {
  const element = document.body.appendChild(document.createElement(tag));
  onTestFinished(() => element.remove());
  return element;
}

it("a widget is heard from inside a modal dialog that is in a shadow root", async () => {
  const root = attach("div").attachShadow({ mode: "open" });
  const [heard, handle] = [listen(), createRef()];
  render(
    <>
      <Toasts handle={handle} />
      {createPortal(<Dialog title="Paused" />, root)}
    </>,
  );
  act(() => handle.current.show("Saved"));
  expect(await heard()).toEqual(["Saved"]);
  expect(root.querySelector("dialog:modal > .ink-announcer")).not.toBeNull();
});

it("a widget in another window is heard there, and a hidden one is not heard", async () => {
  const { contentWindow, contentDocument } = attach("iframe");
  const [heard, shown, hidden] = [listen(contentWindow), createRef(), createRef()];
  render(
    createPortal(
      <>
        <Toasts handle={shown} />
        <Toasts handle={hidden} hidden />
      </>,
      contentDocument.body,
    ),
  );
  act(() => [shown, hidden].forEach((handle, at) => handle.current.show(`Toast ${at}`)));
  expect(await heard()).toEqual(["Toast 0"]);
});

it.each([
  ["a field", true, "textbox", <TextEdit key="" label="Name" />],
  ["a field", false, "textbox", <TextEdit key="" label="Name" />],
  ["a chat's log", true, "log", <ChatView key="" lines={[]} />],
])("Escape in %s leaves the focus in its dialog (modal: %s)", async (_, modal, role, content) => {
  render(
    <Dialog title="Rename" modal={modal}>
      {content}
    </Dialog>,
  );
  act(() => screen.getByRole(role).focus());
  await userEvent.keyboard("{Escape}");
  expect(document.activeElement).toBe(screen.getByRole("dialog"));
});

// Chromium reads out a description that changes under the focus.
it("a refusal joins a field's description only once the player has left the field", async () => {
  render(<ChatView lines={[]} onSend={() => {}} />);
  const field = screen.getByRole("combobox");
  await userEvent.type(field, "/nope{Enter}");
  await screen.findByRole("alert");
  expect(field).not.toHaveAccessibleDescription();
  act(() => field.blur());
  act(() => field.focus());
  expect(field).toHaveAccessibleDescription(/There is no/);
});

it("a slot's tooltip describes it only after the focus has arrived", async () => {
  render(<ItemGrid aria-label="Bag" items={[{ id: 1, name: "flint", description: "Sharp." }]} />);
  const slot = screen.getByRole("gridcell", { name: /flint/ });
  act(() => slot.focus());
  expect(screen.getByRole("tooltip")).toHaveTextContent("Sharp.");
  expect(slot).not.toHaveAccessibleDescription();
  await expect.element(slot).toHaveAccessibleDescription(/Sharp/);
});
