import { act, render, screen } from "@testing-library/react";
import {
  ChatBox,
  ChatView,
  DEFAULT_STRINGS,
  GameProvider,
  InteractionPrompt,
  InventoryBar,
  ItemGrid,
  Nameplates,
  TextEdit,
  WidgetProvider,
  WorldLayer,
  WriteableScreen,
} from "inkpost";
import {
  createGameStore,
  definePrefab,
  Inspectable,
  InventoryItem,
  Named,
  Speaker,
  Transform,
  Writeable,
} from "inkpost/store";
import { afterEach, describe, expect, it, vi } from "vitest";
import { click, focus, pad, press } from "../items/camp";

afterEach(() => document.documentElement.removeAttribute("data-ink-device"));

describe("nested providers", () => {
  const nest = (outer, inner, children) =>
    render(
      <WidgetProvider strings={outer}>
        <WidgetProvider strings={inner}>{children}</WidgetProvider>
      </WidgetProvider>,
    );

  it("each replace one key's name, and keep the others", async () => {
    nest(
      { keys: { done: "Fertig" } },
      { keys: { shift: "Groß", done: undefined } },
      <TextEdit label="Name" />,
    );
    focus(screen.getByRole("textbox"));
    await pad("accept");
    for (const name of ["Fertig", "Groß", DEFAULT_STRINGS.keys.erase])
      expect(screen.getByLabelText(name)).toBeInTheDocument();
  });

  it.each([undefined, null])("replace nothing with %s, at any depth", (none) => {
    nest(
      { chat: { log: "Verlauf" }, items: { inventory: "Taschen" }, counter: none },
      { chat: { log: none, field: "Reden", prompt: none }, items: none },
      <>
        <ChatView onSend={() => {}} />
        <ItemGrid items={[null]} />
        <TextEdit label="Name" counter limit={7} />
      </>,
    );
    for (const name of ["Verlauf", "Reden", "Taschen"])
      expect(screen.getByLabelText(name)).toBeInTheDocument();
    expect(screen.getByText("0/7")).toBeInTheDocument();
  });
});

describe("strings.content", () => {
  const getSpecialDescription = ({ world, entity }) =>
    world.hasTag(entity, "dark") ? "Too dark." : null;
  const note = definePrefab({
    name: "note",
    components: [
      Transform,
      InventoryItem,
      Speaker,
      Named.with({ data: { defaultName: "Note" } }),
      Inspectable.with({ data: { description: "Blank." } }),
      Writeable.with({ data: { layout: { prompt: "Write.", randomTexts: ["Hello"] } } }),
    ],
  });
  const plaque = definePrefab({
    name: "plaque",
    components: [Transform, Writeable, Inspectable.with({ hooks: { getSpecialDescription } })],
  });

  function mount(prepare, translate = ({ text }) => `«${text}»`) {
    const store = createGameStore({ prefabs: [note, plaque] });
    const player = store.spawn("player", { player: { userId: "KU_1", name: "Willow" } });
    const entity = prepare(store, player);
    const content = vi.fn(translate);
    const page = (strings) => (
      <WidgetProvider strings={strings}>
        <GameProvider store={store} player={player}>
          <WorldLayer project={(point) => point}>
            <Nameplates />
            <InteractionPrompt />
          </WorldLayer>
          <InventoryBar />
          <ChatBox />
          <WriteableScreen />
        </GameProvider>
      </WidgetProvider>
    );
    const { rerender } = render(page({ content }));
    const dispatch = (action) => act(() => void store.dispatch(action));
    return { entity, player, content, dispatch, choose: (strings) => rerender(page(strings)) };
  }
  const carried =
    (data = {}) =>
    (store, holder) =>
      store.spawn("note", { inventoryitem: { holder, slot: 0 }, ...data });
  const firstSlot = () => screen.getAllByRole("gridcell")[0];

  it("is told what each text is, and follows a change of language", () => {
    const { content, choose } = mount(carried());
    focus(firstSlot());
    expect(screen.getByRole("tooltip")).toHaveTextContent("«Note»«Blank.»");
    expect(content).toHaveBeenCalledWith({ text: "Note", kind: "name", prefab: "note" });
    expect(content).toHaveBeenCalledWith({ text: "Blank.", kind: "description", prefab: "note" });
    choose({ content: ({ kind }) => (kind === "name" ? "Zettel" : undefined) });
    expect(screen.getByRole("tooltip")).toHaveTextContent("ZettelBlank.");
  });

  it("never gets a player's name or text, even one that equals the game's", async () => {
    const own = { named: { name: "Note" }, writeable: { text: "Blank." } };
    const { entity, content, dispatch } = mount((store, player) => {
      store.spawn("plaque", { writeable: { text: "Mine." } });
      store.spawn("note", { ...own, transform: { x: 9, y: 0 } });
      return carried(own)(store, player);
    });
    await press("e");
    expect(document.querySelector(".ink-prompt-text")).toHaveTextContent(/^Mine\.$/);
    dispatch(Speaker.Say({ entity, text: "Hello" }));
    expect(screen.getByRole("log")).toHaveTextContent(/Note.*Hello/);
    focus(firstSlot());
    expect(screen.getByRole("tooltip")).toHaveTextContent("NoteBlank.");
    expect(content).not.toHaveBeenCalled();
  });

  it("translates a special description that the prompt reads", async () => {
    const { entity, dispatch } = mount((store) =>
      store.spawn("plaque", { writeable: { text: "Mine." } }),
    );
    dispatch({ type: "store/AddTag", entity, tag: "dark" });
    await press("e");
    expect(document.querySelector(".ink-prompt-text")).toHaveTextContent("«Too dark.»");
  });

  it("translates a layout, but not the text that is being rewritten", async () => {
    const { entity, player, dispatch } = mount(carried({ writeable: { text: "Mine." } }));
    dispatch(Writeable.BeginWriting({ entity, doer: player }));
    expect(screen.getByRole("dialog", { name: "«Write.»" })).toBeInTheDocument();
    expect(screen.getByLabelText("Text")).toHaveValue("Mine.");
    await click(screen.getByRole("button", { name: "Random" }));
    expect(screen.getByLabelText("Text")).toHaveValue("«Hello»");
  });
});
