import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { GameProvider, WidgetProvider, WriteableScreen } from "inkpost";
import { Named, Transform, Writeable } from "inkpost/store";
import { expect, it } from "vitest";
import { createScene } from "../support/scene";

function mount(strings?) {
  const scene = createScene();
  render(
    <GameProvider store={scene.store} player={scene.willow}>
      <button onClick={() => scene.applyTag()}>Use</button>
      <WidgetProvider strings={strings}>
        <WriteableScreen />
      </WidgetProvider>
    </GameProvider>,
  );
  return scene;
}

const press = (name) => userEvent.click(screen.getByRole("button", { name }));

it("names a kitcoon with the trimmed text, and gives the focus back", async () => {
  const { store, kit } = mount();
  await press("Use");
  expect(screen.getByRole("dialog", { name: "Name your kitcoon" })).toBeVisible();
  await userEvent.keyboard("  {Enter}Mittens ");
  expect(screen.getByText("10/20")).toBeVisible();
  await userEvent.keyboard("{Enter}");
  expect(store.get(kit, Named).name).toBe("Mittens");
  expect(screen.queryByRole("dialog")).toBeNull();
  expect(screen.getByRole("button", { name: "Use" })).toHaveFocus();
});

it.each([
  ["Escape", () => userEvent.keyboard("{Escape}")],
  ["Escape on a button", () => userEvent.keyboard("{Tab}{Escape}")],
  ["the button", () => press("Cancel")],
])("starts from the old text, and keeps it on cancelling by %s", async (_, cancel) => {
  const { store, sign, willow } = mount();
  store.dispatch(Writeable.SetText({ entity: sign, text: "Old" }));
  act(() => void store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow })));
  await userEvent.keyboard("er");
  expect(screen.getByRole("textbox")).toHaveValue("Older");
  await cancel();
  expect(store.get(sign, Writeable)).toMatchObject({ text: "Old", writer: null });
});

it("fills in a random name, and accepts by a reworded button", async () => {
  const { store, kit, tag } = mount({ writeAccept: "Taufen" });
  const { randomTexts } = store.get(tag, Writeable).layout;
  await press("Use");
  await press("Random");
  await press("Taufen");
  expect(randomTexts).toContain(store.get(kit, Named).name);
});

it("closes when the player moves away, and stays shut for another player", async () => {
  const { store, willow, wendy, applyTag } = mount();
  await press("Use");
  store.dispatch(Transform.SetPosition({ entity: willow, x: 9, y: 0 }));
  act(() => store.tick(0.1));
  act(() => void applyTag(wendy));
  expect(screen.queryByRole("dialog")).toBeNull();
});

it("shows why a text was refused, and keeps it", async () => {
  const { store, sign, willow } = mount();
  store.dispatch(Writeable.SetText({ entity: sign, text: "x".repeat(201) }));
  act(() => void store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow })));
  await press("Accept");
  expect(screen.getByRole("alert")).toHaveTextContent("longer than 200");
  expect(screen.getByRole("textbox")).toHaveValue("x".repeat(201));
});
