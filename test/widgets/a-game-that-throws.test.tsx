import { render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { bindText, GameProvider, TextEdit, WriteableScreen } from "inkpost";
import { Writeable } from "inkpost/store";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createTable } from "../net/support";
import { refused } from "../support/scene";
import { settle } from "./settle";

const fault = new Error("The ink has frozen.");
const fail = () => {
  throw fault;
};
const field = () => screen.getByRole("textbox");
const press = (name) => userEvent.click(screen.getByRole("button", { name }));

describe.each([
  ["a store", fault.message],
  ["a replica", "The host failed"],
])("on %s", (source, shown) => {
  /** Willow is writing on a sign whose `hook` throws once. */
  async function mount(hook, widget) {
    const { store, sign, willow, seat, onError } = createTable();
    const logged = vi.spyOn(console, "error").mockImplementation(onError);
    onTestFinished(() => logged.mockRestore());
    store.setHooks(sign, Writeable, { [hook]: vi.fn().mockImplementationOnce(fail) });
    store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow }));
    const game = source === "a store" ? store : seat("KU_1").replica;
    await game.ready;
    render(
      <GameProvider store={game} player={willow}>
        {widget(sign)}
      </GameProvider>,
    );
    await userEvent.type(field(), "Hi");
    return { onError, sign: () => store.get(sign, Writeable) };
  }

  it.each([
    ["onWritten", "Accept", "Accept", "Hi!"],
    ["onWritten", "Accept", "Cancel", null],
    ["onWritingEnded", "Accept", "Accept", "Hi!"],
    ["onWritingEnded", "Cancel", "Accept", "Hi!"],
    ["onWritingEnded", "Cancel", "Cancel", null],
  ])(
    "the screen shows what %s throws on %s, and then obeys %s",
    async (hook, first, next, text) => {
      const { sign, onError } = await mount(hook, () => <WriteableScreen />);
      await press(first);
      await settle();
      expect(screen.getByRole("alert")).toHaveTextContent(shown);
      expect(screen.getByRole("dialog")).toHaveAttribute("aria-busy", "false");
      expect(onError).toHaveBeenCalledWith(fault);
      await userEvent.type(field(), "!");
      await press(next);
      await settle();
      expect(sign()).toMatchObject({ text, writer: null });
      expect(screen.queryByRole("dialog")).toBeNull();
    },
  );

  it("a bound field shows a throw, keeps its text and submits again", async () => {
    const onRefusal = vi.fn();
    const { sign } = await mount("onWritten", (entity) => (
      <TextEdit bind={bindText(entity)} onRefusal={onRefusal} />
    ));
    await userEvent.keyboard("{Enter}");
    await settle();
    expect(screen.getByRole("alert")).toHaveTextContent(shown);
    expect(onRefusal.mock.calls).toMatchObject([[refused("HOST_ERROR")]]);
    await userEvent.keyboard("!{Enter}");
    await settle();
    expect(sign().text).toBe("Hi!");
    expect(screen.queryByRole("alert")).toBeNull();
  });

  it("a bound field shows what its own binding throws", async () => {
    await mount("onWritten", (entity) => <TextEdit bind={{ ...bindText(entity), write: fail }} />);
    await userEvent.keyboard("{Enter}");
    await settle();
    expect(screen.getByRole("alert")).toHaveTextContent(fault.message);
    expect(field()).toHaveValue("Hi");
  });
});
