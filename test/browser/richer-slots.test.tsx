import { render, screen } from "@testing-library/react";
import { Dialog, ItemGrid } from "inkpost";
import { expect, it, vi } from "vitest";
import { userEvent } from "vitest/browser";

it("a cooldown's sweep starts at what remains, even in a bar that was hidden", () => {
  const items = [{ id: 1, name: "axe", cooldown: { endsAt: Date.now() + 1e6, duration: 4e6 } }];
  const { rerender } = render(<ItemGrid items={items} hidden />);
  rerender(<ItemGrid items={items} />);
  const circle = document.querySelector(".ink-item-cooldown circle");
  const shaded = () => parseFloat(getComputedStyle(circle).strokeDasharray);
  expect(shaded()).toBeCloseTo(0.25, 1);
  circle.getAnimations()[0].currentTime = 8e5;
  expect(shaded()).toBeCloseTo(0.05, 2);
});

it("a count, a badge and a meter stay inside their slot", () => {
  const meter = { value: 9, max: 3, label: "Wear" };
  render(
    <ItemGrid items={[{ id: 1, name: "ore", count: 999e6, badge: "Very rare indeed", meter }]} />,
  );
  const slot = screen.getByRole("gridcell");
  const outer = slot.getBoundingClientRect();
  for (const part of ["count", "badge", "meter"]) {
    const { left, right } = slot.querySelector(`.ink-item-${part}`).getBoundingClientRect();
    expect([part, left >= outer.left, right <= outer.right]).toEqual([part, true, true]);
  }
});

it("a menu in a dialog takes a click, and Escape closes the menu alone", async () => {
  const [onSelect, onClose] = [vi.fn(), vi.fn()];
  const verbs = () => ["Eat", "Plant"].map((label) => ({ label, onSelect: () => onSelect(label) }));
  render(
    <Dialog title="Bag" onClose={onClose}>
      <ItemGrid items={[{ id: 1, name: "seed" }]} verbs={verbs} onMove={() => {}} />
    </Dialog>,
  );
  await userEvent.click(screen.getByRole("gridcell"), { button: "right" });
  await expect.poll(() => document.activeElement.textContent).toBe("Eat");
  await userEvent.keyboard("{Escape}");
  await expect.poll(() => screen.queryByRole("menu")).toBeNull();
  await userEvent.click(screen.getByRole("gridcell"), { button: "right" });
  await userEvent.click(await screen.findByRole("menuitem", { name: "Plant" }));
  expect([onSelect.mock.calls, onClose.mock.calls]).toEqual([[["Plant"]], []]);
});
