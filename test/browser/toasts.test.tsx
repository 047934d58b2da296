import { act, render, screen } from "@testing-library/react";
import { Toasts } from "inkpost";
import { createRef } from "react";
import { expect, it } from "vitest";

it("toasts hang from the top of their positioned parent, and let a press through", () => {
  const handle = createRef();
  render(
    <div
      data-testid="game"
      style={{ position: "fixed", left: 0, top: 100, width: "100%", height: 200 }}
    >
      <Toasts handle={handle} />
    </div>,
  );
  act(() => handle.current.show("W".repeat(2000)));
  const { left, right, top, height } = screen.getByRole("status").getBoundingClientRect();
  expect([Math.round((left + right) / 2 - innerWidth / 2) + 0, top]).toEqual([0, 112]);
  expect([left >= 0, height < 150]).toEqual([true, true]);
  expect(document.elementFromPoint(innerWidth / 2, 130)).toBe(screen.getByTestId("game"));
});
