import { act, render } from "@testing-library/react";
import { Button, Dialog, sendControl, TextEdit } from "inkpost";
import { StrictMode, useEffect, useState } from "react";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { mountIn, PLACES } from "./places";
import { keys } from "./support";

const button = (name) => page.getByRole("button", { name, exact: true });
const titles = (root = document) =>
  Array.from(root.querySelectorAll("dialog[open] h2"), (title) => title.textContent);
const pad = (control) => act(() => void sendControl(control));
const lines = (count) => Array.from({ length: count }, (_, at) => <p key={at}>Line {at}</p>);

/** A button that opens a dialog of the same name. */
function Opens({ name, startsOpen = false, vanishes = false, children }) {
  const [isOpen, setOpen] = useState(startsOpen);
  const [wasOpened, setOpened] = useState(false);
  return (
    <>
      {!(vanishes && wasOpened) && (
        <Button onClick={() => (setOpen(true), setOpened(true))}>{name}</Button>
      )}
      {isOpen && (
        <Dialog title={name} onClose={() => setOpen(false)}>
          {children}
        </Dialog>
      )}
    </>
  );
}

function hearOnWindow(...types) {
  const heard = vi.fn();
  for (const type of types) {
    window.addEventListener(type, heard);
    onTestFinished(() => window.removeEventListener(type, heard));
  }
  return heard;
}

describe("the focus", () => {
  it("goes to the first control of a dialog named by its title, and back to the opener", async () => {
    render(
      <Opens name="Pause">
        <Button>Resume</Button>
      </Opens>,
      { wrapper: StrictMode },
    );
    await button("Pause").click();
    await expect.element(page.getByRole("dialog", { name: "Pause" })).toBeVisible();
    await expect.element(button("Resume")).toHaveFocus();
    await keys("{Escape}");
    await expect.element(button("Pause")).toHaveFocus();
  });

  it("goes to a control with autoFocus", async () => {
    render(
      <Dialog title="Quit?">
        <Button>Yes</Button>
        <Button autoFocus>No</Button>
      </Dialog>,
      { wrapper: StrictMode },
    );
    await expect.element(button("No")).toHaveFocus();
  });

  it("goes beside an opener that is gone, and never into a field", async () => {
    render(
      <>
        <Button>Far</Button>
        <div>
          <TextEdit label="Chat" />
          <Opens name="Sell" vanishes />
          <Button>Near</Button>
        </div>
      </>,
    );
    await button("Sell").click();
    await keys("{Escape}");
    await expect.element(button("Near")).toHaveFocus();
  });

  it("returns to the first opener after one dialog has replaced another", async () => {
    function Steps() {
      const [step, setStep] = useState(0);
      return (
        <>
          <Button>Other</Button>
          <Button onClick={() => setStep(1)}>Begin</Button>
          {step > 0 && (
            <Dialog key={step} title={`Step ${step}`} onClose={() => setStep(0)}>
              <Button onClick={() => setStep(2)}>Next</Button>
            </Dialog>
          )}
        </>
      );
    }
    render(<Steps />);
    await button("Begin").click();
    await button("Next").click();
    await keys("{Escape}");
    await expect.element(button("Begin")).toHaveFocus();
  });
});

describe("cancel", () => {
  it("closes the top one of two nested dialogs that opened together", async () => {
    render(
      <Opens name="Outer" startsOpen>
        <Opens name="Inner" startsOpen>
          <Button>Top</Button>
        </Opens>
      </Opens>,
      { wrapper: StrictMode },
    );
    await expect.element(button("Top")).toHaveFocus();
    await keys("{Escape>4/}");
    expect(titles()).toEqual(["Outer"]);
    await expect.element(button("Inner")).toHaveFocus();
    pad("cancel");
    expect(titles()).toEqual([]);
  });

  it("closes the sibling that opened last, even once its focused button is gone", async () => {
    const Both = ({ first, hasButton }) => (
      <>
        {first && (
          <Dialog title="Later" onClose={later}>
            {hasButton && <Button>Claim</Button>}
          </Dialog>
        )}
        <Dialog title="Earlier" onClose={earlier} />
      </>
    );
    const [earlier, later] = [vi.fn(), vi.fn()];
    const { rerender } = render(<Both />);
    rerender(<Both first hasButton />);
    await act(async () => rerender(<Both first />));
    pad("cancel");
    await keys("{Escape}");
    expect([earlier.mock.calls.length, later.mock.calls.length]).toEqual([0, 2]);
  });

  it("ends a field's editing first, and the game hears neither press", async () => {
    render(
      <Opens name="Rename" startsOpen>
        <TextEdit label="Name" />
      </Opens>,
    );
    const heard = hearOnWindow("keydown", "keyup");
    await keys("a{Escape>3/}w");
    expect(titles()).toEqual(["Rename"]);
    await keys("{Escape}");
    expect(titles()).toEqual([]);
    expect(heard).not.toHaveBeenCalled();
  });

  it("is not the Escape that opened the dialog", async () => {
    function Game() {
      const [isPaused, setPaused] = useState(false);
      useEffect(() => {
        const pause = () => setPaused(true);
        window.addEventListener("keydown", pause);
        return () => window.removeEventListener("keydown", pause);
      }, []);
      return isPaused && <Dialog title="Paused" onClose={() => setPaused(false)} />;
    }
    render(<Game />);
    await keys("{Escape}");
    expect(titles()).toEqual(["Paused"]);
    await keys("{Escape}");
    expect(titles()).toEqual([]);
  });

  it("leaves a dialog open while it is mounted, even if the browser closes it", async () => {
    render(<Dialog title="Saving" />);
    const dialog = document.querySelector("dialog");
    await keys("{Escape}{Escape}");
    dialog.close();
    await expect.poll(() => dialog.matches(":modal")).toBe(true);
  });
});

it("keeps clicks on itself and its backdrop from the game, and calls its own handler", async () => {
  const onClick = vi.fn();
  render(<Dialog title="Paused" onClick={onClick} />);
  const heard = hearOnWindow("pointerdown", "pointerup", "click");
  await page.getByText("Paused").click();
  await userEvent.click(document.documentElement, { position: { x: 2, y: 2 }, force: true });
  expect(onClick).toHaveBeenCalledTimes(2);
  expect(heard).not.toHaveBeenCalled();
});

it.each([
  ["alone", lines(80)],
  ["before a button", [lines(80), <Button key="end">End</Button>]],
  ["between buttons", [<Button key="a">Top</Button>, lines(80), <Button key="b">End</Button>]],
])("lets a pad read every line of a long text %s", (_, content) => {
  render(<Dialog title="Journal">{content}</Dialog>);
  const dialog = document.querySelector("dialog").getBoundingClientRect();
  expect([dialog.top >= 0, dialog.bottom <= innerHeight]).toEqual([true, true]);
  const unread = new Set(document.querySelectorAll("dialog p"));
  for (let presses = 0; presses < 30; presses++, pad("down")) {
    for (const line of unread) {
      const { x, y, height } = line.getBoundingClientRect();
      if (document.elementFromPoint(x + 5, y + height / 2) === line) unread.delete(line);
    }
  }
  expect(unread.size).toBe(0);
  expect(document.activeElement.matches("button")).toBe(content.length < 80);
});

it("stays clear of the on-screen keyboard, with its field in view", async () => {
  render(
    <Dialog title="Sign here">
      {lines(40)}
      <TextEdit label="Name" keyboard="always" />
    </Dialog>,
  );
  await page.getByLabelText("Name").click();
  const [dialog, field, keyboard] = ["dialog", "input", ".ink-keyboard"].map((selector) =>
    document.querySelector(selector).getBoundingClientRect(),
  );
  expect(dialog.bottom).toBeLessThanOrEqual(keyboard.top);
  expect(document.elementFromPoint(field.x + 30, field.bottom - 4).localName).toBe("input");
});

it.each(["a shadow root", "a frame"])("stacks and returns the focus in %s", async (name) => {
  const place = PLACES[name]();
  mountIn(
    place,
    <Opens name="Outer">
      <Opens name="Inner" />
    </Opens>,
  );
  const focused = () => place.getRootNode().activeElement?.textContent;
  place.querySelector("button").focus();
  pad("accept");
  pad("accept");
  expect(titles(place)).toEqual(["Outer", "Inner"]);
  pad("cancel");
  await expect.poll(focused).toBe("Inner");
  await keys("{Escape}");
  await expect.poll(focused).toBe("Outer");
});
