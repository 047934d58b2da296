import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import {
  bindText,
  ChatView,
  Console,
  Dialog,
  GameProvider,
  ItemGrid,
  TextEdit,
  Toasts,
  WriteableScreen,
} from "inkpost";
import { Container, Writeable } from "inkpost/store";
import { createRef } from "react";
import { describe, expect, it } from "vitest";
import { listen } from "../support/announcements";
import { createScene } from "../support/scene";
import { enter, log, mountChat } from "./chat/support";
import { createCamp } from "./items/camp";

const region = () => document.querySelector(".ink-announcer");

describe("the announcer", () => {
  it("is one for all widgets, repeats a text, hides it from queries, and goes with the last widget", async () => {
    const heard = listen();
    const [first, second] = [createRef(), createRef()];
    const { unmount } = render(
      <>
        <Toasts handle={first} />
        <Toasts handle={second} />
      </>,
    );
    expect(region()).toBeNull();
    act(() => ["Saved", "Saved"].forEach((text) => first.current.show(text)));
    act(() => second.current.show("Dusk"));
    expect(await heard()).toEqual(["Saved", "Saved", "Dusk"]);
    expect(document.querySelectorAll(".ink-announcer")).toHaveLength(1);
    expect(screen.getAllByText("Dusk")).toHaveLength(1);
    unmount();
    expect(region()).toBeNull();
  });

  it("follows a dialog that opens or closes before the text is said", async () => {
    const [heard, handle] = [listen(), createRef()];
    const page = (isOpen) => (
      <>
        <Toasts handle={handle} />
        {isOpen && <Dialog title="Paused" />}
      </>
    );
    const { rerender } = render(page(false));
    act(() => handle.current.show("In"));
    rerender(page(true));
    expect(await heard()).toEqual(["In"]);
    expect(region().parentElement).toBe(screen.getByRole("dialog"));
    act(() => handle.current.show("Out"));
    rerender(page(false));
    expect(await heard()).toEqual(["Out"]);
  });
});

describe("a log", () => {
  it("is silent, and each new line is said with its speaker", async () => {
    const heard = listen();
    const { say, wendy, willow } = mountChat();
    expect(log()).toHaveAttribute("aria-live", "off");
    expect(await heard()).toEqual([]);
    act(() => {
      say(wendy, "Hello there");
      say(wendy, "Psst @Willow", willow);
    });
    expect(await heard()).toEqual([
      "Wendy: Hello there",
      "Mentions you: whispers Wendy: Psst @Willow",
    ]);
  });

  it("says one sentence for muting and one for unmuting, and nothing of the muted", async () => {
    const heard = listen();
    const { say, wendy } = mountChat();
    say(wendy, "Old");
    await heard();
    await enter("/mute Wendy");
    say(wendy, "Unheard");
    await enter("/unmute Wendy");
    expect((await heard()).filter((text) => !text.includes("suggestion"))).toEqual([
      "“Wendy” is muted.",
      "“Wendy” is no longer muted.",
    ]);
  });

  it.each([
    ["its first lines", "ab", "ab", ""],
    ["a loaded history", "", "ab", ""],
    ["a prepended history", "c", "abc", ""],
    ["another channel", "ab", "c", ""],
    ["a first line", "", "a", "a"],
    ["lines at the end of a trimmed list", "ab", "bcd", "cd"],
  ])("of %s, says only what is new", async (_, before, after, said) => {
    const heard = listen();
    const chat = (ids) => <ChatView lines={[...ids].map((id) => ({ id, text: id }))} />;
    const { rerender } = render(chat(before));
    expect(await heard()).toEqual([]);
    rerender(chat(after));
    expect(await heard()).toEqual([...said]);
  });

  it("of a console says the output, also after a clear, and only the end of a flood", async () => {
    const [heard, handle] = [listen(), createRef()];
    render(<Console handle={handle} onRun={(line) => `Ran ${line}`} />);
    await enter("hi");
    expect(await heard()).toEqual(["Ran hi"]);
    act(() => {
      handle.current.clear();
      for (let line = 0; line < 100; line++) handle.current.print(`${line}`);
    });
    expect(await heard()).toEqual(Array.from({ length: 20 }, (_, at) => `${80 + at}`));
  });
});

describe("a field", () => {
  it("keeps its description while the player types, and has the new count afterwards", async () => {
    render(<TextEdit label="Name" counter help limit={5} />);
    const field = screen.getByRole("textbox");
    expect(field).toHaveAccessibleDescription(/^0\/5 Enter Apply/);
    await userEvent.type(field, "ab");
    expect(screen.getByText("2/5")).toBeVisible();
    expect(field).toHaveAccessibleDescription(/^0\/5 Enter Apply/);
    await userEvent.tab();
    expect(field).toHaveAccessibleDescription(/^2\/5/);
  });

  it.each([
    [{ validChars: /[a-z]/ }, "a11", Array(2).fill("That character is not allowed.")],
    [{ limit: 1 }, "abc", Array(2).fill("The field is full.")],
    [{ format: "*-*", validChars: /\d/ }, "1-2", []],
  ])("with %o tells each refused key of %s", async (props, keys, said) => {
    const heard = listen();
    render(<TextEdit label="Name" {...props} />);
    await userEvent.type(screen.getByRole("textbox"), keys);
    expect(await heard()).toEqual(said);
  });
});

function writeOnSign(layout, widgetFor) {
  const { store, willow } = createScene();
  const sign = store.spawn("sign", { writeable: { layout } });
  store.dispatch(Writeable.BeginWriting({ entity: sign, doer: willow }));
  render(
    <GameProvider store={store} player={willow}>
      {widgetFor(sign)}
    </GameProvider>,
  );
}

it.each([
  [
    "a bound field",
    () => writeOnSign({ limit: 1 }, (sign) => <TextEdit label="Text" bind={bindText(sign)} />),
  ],
  ["a chat", () => render(<ChatView lines={[]} onSend={() => ({ ok: false })} />)],
])("the same refusal in %s is a new alert", async (_, mount) => {
  mount();
  await userEvent.type(document.querySelector("input"), "ab{Enter}");
  const first = await screen.findByRole("alert");
  await userEvent.keyboard("{Enter}");
  expect(await screen.findByRole("alert")).not.toBe(first);
});

it("Random says its text", async () => {
  const heard = listen();
  writeOnSign({ randomTexts: ["Gone fishing"] }, () => <WriteableScreen />);
  await userEvent.click(screen.getByRole("button", { name: "Random" }));
  expect(await heard()).toEqual(["Gone fishing"]);
});

it("a slot's notice is said each time", async () => {
  const heard = listen();
  render(
    <ItemGrid
      aria-label="Tools"
      items={[{ id: 1, name: "axe" }]}
      hotkeys
      onSelectSlot={() => {}}
    />,
  );
  for (let press = 0; press < 2; press++) {
    await userEvent.keyboard("1");
    expect(await heard()).toEqual(["Selected axe."]);
  }
});

it("a chest is told when it closes and opens", async () => {
  const heard = listen();
  const { store, me, chest, show } = createCamp("store");
  await show();
  for (const action of [Container.Close, Container.Open])
    act(() => void store.dispatch(action({ entity: chest, doer: me })));
  expect(await heard()).toEqual(["Closed chest.", "Opened chest."]);
});
