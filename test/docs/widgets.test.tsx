import { act, cleanup, fireEvent, render, screen, waitFor } from "@testing-library/react";
import { userEvent } from "@testing-library/user-event";
import fc from "fast-check";
import { sendControl } from "inkpost";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { extractExamples } from "./extract";
import { examplesOf } from "./pages";

// The examples' art is on no server, so it stays loading.
vi.stubGlobal("fetch", () => new Promise(() => {}));
afterEach(() => {
  vi.restoreAllMocks();
  // The document remembers an example's gamepad until a key is pressed.
  fireEvent.keyDown(document.body, { key: "Shift" });
});

const examples = extractExamples("tsx");
const holdsTests = ({ name }) => name.startsWith("docs/testing.md");

describe.each(examples.filter(holdsTests))("$name", async ({ file }) => {
  await import(file);
});

it.each(examples.filter((example) => !holdsTests(example)))(
  "$name renders without an error",
  async ({ file }) => {
    const errors = vi.spyOn(console, "error");
    const exported = Object.values(await import(file));
    expect(exported).not.toEqual([]);
    for (const Example of exported) await act(async () => void render(<Example />));
    expect(document.body).not.toBeEmptyDOMElement();
    expect(errors).not.toHaveBeenCalled();
  },
);

it("the README's example moves a tool and shows a line", async () => {
  const { Hud } = await import(examples.find(({ name }) => name.startsWith("README.md")).file);
  render(<Hud />);
  const slots = screen.getAllByRole("gridcell");
  for (const at of [0, 1, 1, 3]) await userEvent.click(slots[at]);
  const names = ["Torch, slot 1", "Empty, slot 2", "Empty, slot 3", "Axe, slot 4"];
  slots.forEach((slot, at) => expect(slot).toHaveAccessibleName(names[at]));
  await userEvent.type(screen.getByRole("combobox"), "Hello{Enter}");
  expect(screen.getByRole("log")).toHaveTextContent(/Ann.*Hello/);
});

it("the example of docs/slots.md is under 60 lines, and its server moves, refuses and echoes", async () => {
  const [{ code }] = examplesOf("docs/slots.md", "tsx");
  expect(code.trim().split("\n").length).toBeLessThan(60);
  const { Hud } = await import(examples.find(({ name }) => name.startsWith("docs/slots.md")).file);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  render(<Hud />);
  const slots = screen.getAllByRole("gridcell");
  const shown = () => slots.map(({ textContent }) => textContent).join();
  for (const at of [0, 5, 1, 6]) fireEvent.click(slots[at]);
  act(() => screen.getByRole("combobox").focus());
  fireEvent.input(screen.getByRole("combobox"), { target: { value: "Hello" } });
  fireEvent.keyDown(screen.getByRole("combobox"), { key: "Enter" });
  expect(shown()).toBe("twigs7,,,,axe,twigs20,ring,");
  await act(() => vi.advanceTimersByTimeAsync(600));
  expect(shown()).toBe("twigs7,ring,,,axe,twigs20,,");
  expect(screen.getByRole("alert")).toHaveTextContent("The ring is stuck.");
  expect(screen.getByRole("log")).toHaveTextContent(/Ann.*Hello/);
});

it("the example of docs/slots.md keeps its items, whatever a player does before an answer", async () => {
  const { Hud } = await import(examples.find(({ name }) => name.startsWith("docs/slots.md")).file);
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const press = fc.record({ at: fc.nat(7), altKey: fc.boolean() });
  const property = fc.asyncProperty(fc.array(press, { maxLength: 16 }), async (presses) => {
    cleanup();
    render(<Hud />);
    const slots = screen.getAllByRole("gridcell");
    for (const { at, altKey } of presses) fireEvent.click(slots[at], { altKey });
    await act(() => vi.advanceTimersByTimeAsync(600));
    fireEvent.keyDown(document.body, { key: "Escape" });
    const shown = slots.map(({ textContent }) => textContent);
    const twigs = shown
      .filter((text) => text.startsWith("twigs"))
      .map((text) => +text.slice(5) || 1);
    expect(twigs.reduce((sum, count) => sum + count)).toBe(27);
    expect(Math.max(...twigs)).toBeLessThanOrEqual(20);
    expect(shown.filter((text) => /axe|ring/.test(text)).sort()).toEqual(["axe", "ring"]);
  });
  // The ring's move is refused, and the next move starts from where the ring seemed to be.
  const afterRefusal = [1, 6, 6, 4, 6, 7].map((at) => ({ at, altKey: false }));
  await fc.assert(property, { numRuns: 20, examples: [[afterRefusal]] });
});

it("the first example of docs/items.md is under 40 lines, and is played by pad", async () => {
  const { file } = examples.find(({ name }) => name === "docs/items.md, example 1");
  const [{ code }] = examplesOf("docs/items.md", "tsx");
  expect(code.trim().split("\n").length).toBeLessThan(40);

  const { Hud } = await import(file);
  render(<Hud />);
  const pad = async (controls) => {
    for (const control of controls.split(" ")) await act(async () => void sendControl(control));
  };
  const slot = (name) => screen.findByRole("gridcell", { name });
  await slot("Empty, head");
  act(() => screen.getByRole("button", { name: "Open the chest" }).focus());
  await pad("accept");
  expect(await slot("twigs, 12, slot 1")).toHaveFocus();
  await pad("erase next next accept"); // Half of the twigs, to the bar's second slot.
  act(() => screen.getByRole("gridcell", { name: "hat, slot 2" }).focus());
  await pad("space");
  await waitFor(() => expect(document.querySelector("[data-pending]")).toBeNull());
  const [chest, bar] = screen.getAllByRole("grid");
  expect(chest).toContainElement(await slot("twigs, 6, slot 1"));
  expect(bar).toContainElement(await slot("twigs, 6, slot 2"));
  expect(bar).toContainElement(await slot("hat, head"));
});
