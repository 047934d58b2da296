import { render, screen } from "@testing-library/react";
import { ItemGrid } from "inkpost";
import { expect, it } from "vitest";
import { userEvent } from "vitest/browser";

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

it("a menu closes when the game hides its slot", async () => {
  const verbs = () => ["Eat", "Plant"].map((label) => ({ label, onSelect() {} }));
  const { container } = render(<ItemGrid items={[{ id: 1, name: "seed" }]} verbs={verbs} />);
  await userEvent.click(screen.getByRole("gridcell"));
  await screen.findByRole("menu");
  container.style.display = "none";
  await expect.poll(() => document.querySelector(".ink-item-menu")).toBeNull();
});
