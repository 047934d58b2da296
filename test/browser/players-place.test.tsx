import { act, render } from "@testing-library/react";
import { Console } from "inkpost";
import { createRef } from "react";
import { expect, it, onTestFinished } from "vitest";
import { page } from "vitest/browser";
import { keys, mountField } from "./support";

it("sends a word as typed when the list has it in another case", async () => {
  const { submitted } = await mountField({ dictionaries: [["apple", "banana"]] });
  await keys("Apple{Enter}");
  expect(submitted()).toEqual(["Apple"]);
});

it("leaves a log that is scrolled back, and follows again from the bottom", () => {
  const handle = createRef();
  render(<Console onRun={() => {}} handle={handle} />);
  const log = page.getByRole("log").element();
  const print = () => act(() => handle.current.print("line\n".repeat(30)));
  print();
  log.scrollTop = 20;
  print();
  expect(log.scrollTop).toBe(20);
  log.scrollTop = log.scrollHeight;
  print();
  expect(log.scrollHeight - log.clientHeight - log.scrollTop).toBeLessThan(2);
});

it("keeps the keyboard off a field in the middle of a short screen, with Turkish capitals", async () => {
  const size = [innerWidth, innerHeight];
  onTestFinished(() => page.viewport(...size));
  await page.viewport(667, 320);
  const { input } = await mountField(
    { keyboard: "always", lang: "tr", upperCase: true, dictionaries: [["izmir"]] },
    ({ children }) => <div style={{ position: "fixed", top: 135 }}>{children}</div>,
  );
  const field = input.getBoundingClientRect();
  const board = page.getByRole("group").element().getBoundingClientRect();
  expect(Math.max(board.top - field.bottom, field.top - board.bottom)).toBeGreaterThan(-1);
  expect(page.getByRole("button", { name: "İ", exact: true }).elements()).toHaveLength(1);
});
