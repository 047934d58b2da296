import { render } from "@testing-library/react";
import { Transform } from "inkpost/store";
import { beforeEach, expect, it } from "vitest";
import { page, userEvent } from "vitest/browser";
import { createScene, NameAKitcoon } from "../../stories/game/name-a-kitcoon";

const tagButton = page.getByRole("button", { name: "Use name tag" });
let scene;

beforeEach(async () => {
  scene = createScene();
  render(<NameAKitcoon scene={scene} />);
  await tagButton.click();
  await expect.element(page.getByRole("textbox")).toHaveFocus();
});

it("names the kitcoon with real keys, and uses the tag up", async () => {
  await userEvent.keyboard("Mittens{Enter}");
  await expect.element(page.getByText("Mittens")).toBeVisible();
  await expect.element(tagButton).not.toBeInTheDocument();
  await expect.element(page.getByRole("dialog")).not.toBeInTheDocument();
});

it("keeps the tag on Escape, and gives the focus back", async () => {
  await userEvent.keyboard("Mit{Escape}");
  await expect.element(tagButton).toHaveFocus();
  await expect.element(page.getByText("Kitcoon", { exact: true })).toBeVisible();
});

it("keeps the tag when the player moves away", async () => {
  scene.store.dispatch(Transform.SetPosition({ entity: scene.player, x: -9, y: 0 }));
  await expect.element(page.getByRole("dialog")).not.toBeInTheDocument();
  await expect.element(tagButton).toBeEnabled();
});
