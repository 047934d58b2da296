import { act, render, screen } from "@testing-library/react";
import { Dialog, Toasts } from "inkpost";
import { createRef } from "react";
import { expect, it } from "vitest";
import { page } from "vitest/browser";

/** The colour that is drawn at the middle of an element. What a modal dialog makes inert cannot be hit. */
async function colourOf(element) {
  const image = new Image();
  image.src = `data:image/png;base64,${await page.screenshot({ element, save: false })}`;
  await image.decode();
  const context = new OffscreenCanvas(1, 1).getContext("2d");
  context.drawImage(image, image.width / 2, image.height / 2, 1, 1, 0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
}

it.each(["before", "after"])("a toast lies above a dialog that opens %s it", async (order) => {
  const handle = createRef();
  const app = (isOpen) => (
    <>
      <style>{".ink-toast bdi { background: #f00; color: #f00 }"}</style>
      <Toasts handle={handle} />
      {isOpen && <Dialog title="Paused" style={{ width: "100vw", height: "100vh" }} />}
    </>
  );
  const { rerender } = render(app(false));
  if (order === "before") rerender(app(true));
  act(() => handle.current.show("Saved", { durationMs: Infinity }));
  rerender(app(true));
  expect(await colourOf(document.querySelector(".ink-toast bdi"))).toEqual([255, 0, 0]);
  expect(screen.getByRole("dialog")).toContainElement(document.activeElement);
});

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
