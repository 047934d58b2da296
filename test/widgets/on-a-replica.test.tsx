import { act, render, screen, waitFor } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { GameProvider, WriteableScreen } from "inkpost";
import { Transform, Writeable } from "inkpost/store";
import { expect, it } from "vitest";
import { createTable } from "../net/support";
import { settle } from "./settle";

async function beginWriting() {
  const table = createTable();
  const { replica, wire } = table.seat("KU_1");
  render(
    <GameProvider store={replica}>
      <WriteableScreen />
    </GameProvider>,
  );
  const begin = () =>
    act(() => replica.dispatch(Writeable.BeginWriting({ entity: table.sign, doer: table.willow })));
  await begin();
  await userEvent.keyboard("Hello");
  return { ...table, wire, begin };
}

it("shows the host's refusal, and keeps the text", async () => {
  const { store, willow } = await beginWriting();
  await act(
    async () => void store.dispatch(Transform.SetPosition({ entity: willow, x: 50, y: 0 })),
  );
  await userEvent.keyboard("{Enter}");
  await settle();
  expect(screen.getByRole("alert")).toHaveTextContent("too far away");
  expect(screen.getByRole("textbox")).toHaveValue("Hello");
});

it("closes when the player is sent away for good", async () => {
  const { host } = await beginWriting();
  await act(async () => host.kick("KU_1"));
  await settle();
  expect(screen.queryByRole("dialog")).toBeNull();
});

it("closes on cancel although the host is silent", async () => {
  const { wire } = await beginWriting();
  wire.toHost = () => undefined;
  await userEvent.keyboard("{Escape}");
  expect(screen.queryByRole("dialog")).toBeNull();
});

it("still has the unsent text after a lost connection", async () => {
  const { store, sign, wire, begin } = await beginWriting();
  await act(async () => wire.cut());
  await waitFor(() => expect(screen.queryByRole("dialog")).toBeNull(), { timeout: 10_000 });
  await begin();
  await userEvent.keyboard(" again{Enter}");
  expect(Writeable.getText(store, sign)).toBe("Hello again");
});
