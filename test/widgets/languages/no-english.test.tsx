import { act, fireEvent, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import * as ink from "inkpost";
import {
  Container,
  defineComponent,
  definePrefab,
  Inventory,
  Named,
  Player,
  refuse,
  Speaker,
  Transform,
  Writeable,
} from "inkpost/store";
import { createTextCompleter } from "inkpost/text";
import { createRef } from "react";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { createTable } from "../../net/support";
import { REASON_CODES } from "../../support/reason-codes";
import { click, focus, pad, press, settle } from "../items/camp";
import { MADE_UP, madeUp, watchTexts } from "./made-up";

const WORD = madeUp("word");
const OTHER = madeUp("other");

/** Refuses with any code that it is asked for. */
const Gremlin = defineComponent({
  name: "gremlin",
  schema: v.object({}),
  defaults: {},
  view: ({ data }) => data,
  actions: (action) => ({
    Refuse: action({
      payload: v.object({ reason: v.string() }),
      remote: () => true,
      reduce: (_, { reason }) => refuse(reason, "That is English.", { count: 2 }),
    }),
  }),
});
const canWrite = ({ text }) =>
  !/^\d+$/.test(text) || refuse(REASON_CODES[text], "That is English.", { count: 2 });
const prefabs = [
  definePrefab({ name: "player", components: [Transform, Player, Inventory, Speaker, Gremlin] }),
  definePrefab({ name: "board", components: [Transform, Writeable.with({ hooks: { canWrite } })] }),
  definePrefab({
    name: "chest",
    components: [Transform, Container, Named.with({ data: { defaultName: "Old chest" } })],
  }),
];

let stopWatching;
beforeEach(() => void (stopWatching = watchTexts()));
afterEach(() => {
  stopWatching();
  vi.restoreAllMocks();
  document.documentElement.removeAttribute("data-ink-device");
});

/** Fails if a Latin letter was shown or said, or if any of `expected` was not, in the made-up language. */
function expectNoEnglish(...expected: string[]) {
  const texts = stopWatching();
  expect(texts.filter((text) => /[a-z]/i.test(text))).toEqual([]);
  expect(expected.filter((text) => !texts.join("\n").includes(madeUp(text)))).toEqual([]);
}

const show = (children) =>
  render(
    <ink.WidgetProvider strings={MADE_UP} keyboardLayouts={[ink.CYRILLIC]}>
      {children}
    </ink.WidgetProvider>,
  );

/** Shows widgets on a replica. The host's other player and all its things are far away. */
async function play(children) {
  const table = createTable({ definitions: { prefabs } });
  const { store, willow: me, wendy, sign, kit, tag } = table;
  for (const entity of [wendy, sign, kit, tag])
    store.dispatch(Transform.SetPosition({ entity, x: 50, y: 0 }));
  const { replica } = table.seat("KU_1");
  await replica.ready;
  for (const [entity, name] of [
    [me, WORD],
    [wendy, OTHER],
  ])
    store.dispatch(Player.Join({ entity, name, presence: "remote" }));
  await settle();
  const give = (prefab, slot, data = {}) =>
    store.spawn(prefab, { inventoryitem: { holder: me, slot }, ...data });
  const game = { ...table, replica, me, give };
  const widgets = typeof children === "function" ? children(game) : children;
  await settle();
  show(
    <ink.GameProvider store={replica}>
      <ink.WorldLayer project={(point) => point}>{widgets}</ink.WorldLayer>
    </ink.GameProvider>,
  );
  const change = async (action) => {
    act(() => expect(store.dispatch(action)).toMatchObject({ ok: true }));
    await settle();
  };
  return { ...game, change };
}

const field = () => document.querySelector<HTMLElement>("input, textarea");
const slots = () => screen.getAllByRole("gridcell");
async function enter(text) {
  focus(field());
  fireEvent.input(field(), { target: { value: text } });
  await settle();
  fireEvent.keyDown(field(), { key: "Enter" });
  await settle();
}

/** Opens the tooltip of `from` for each device, and then moves its item to `to`. */
async function handle(from, to) {
  await userEvent.hover(from);
  await userEvent.unhover(from);
  focus(from);
  await press("{Enter}{Escape}");
  await pad("accept cancel");
  await click(from, to);
}

/** Each scene is named for the widgets that it shows, and gives texts that it must have shown. */
const SCENES = {
  async "ThreeSlice NineSlice Icon Panel Button ButtonPrompt ProgressBar Dialog"() {
    // The art is on no server, so it stays loading.
    vi.spyOn(globalThis, "fetch").mockReturnValue(new Promise(() => {}));
    show(
      <ink.Dialog title={WORD} onClose={() => {}}>
        <ink.ThreeSlice />
        <ink.NineSlice image="frame.png" insets={4} />
        <ink.Icon image="axe.png" />
        <ink.Panel>
          <ink.Button>{WORD}</ink.Button>
          <ink.ButtonPrompt control="accept" />
          <ink.ProgressBar label={WORD} value={0.5} />
        </ink.Panel>
      </ink.Dialog>,
    );
    return ["word"];
  },

  async "Tabs Slider Checkbox"() {
    const content = (
      <>
        <ink.Slider label={WORD} />
        <ink.Checkbox label={OTHER} />
      </>
    );
    show(<ink.Tabs label={WORD} tabs={["a", "b"].map((id) => ({ id, label: WORD, content }))} />);
    await click(screen.getByRole("checkbox"));
    await pad("next");
    return ["word", "other"];
  },

  async "TextEdit GamepadControls"() {
    const dictionaries = [{ words: [WORD, WORD + OTHER], delimiter: ":" }];
    show(
      <>
        <ink.GamepadControls />
        <ink.TextEdit
          label={WORD}
          help
          counter
          limit={40}
          allowNewline
          history={[OTHER]}
          dictionaries={dictionaries}
        />
      </>,
    );
    focus(field());
    await pad("accept");
    await press(`:${WORD.slice(0, 2)}`);
    return ["On-screen keyboard", "Done", "counter"];
  },

  async NativeFieldKeyboard() {
    show(
      <>
        <ink.NativeFieldKeyboard />
        <input aria-label={WORD} />
      </>,
    );
    focus(field());
    await pad("accept");
    return ["On-screen keyboard"];
  },

  async Console() {
    show(<ink.Console onRun={() => OTHER} />);
    await enter(WORD);
    return ["Console log", "other"];
  },

  async CompleterDebug() {
    show(<ink.CompleterDebug completer={createTextCompleter()} />);
    // Its rows are labelled with the names of the state's fields, which are code.
    for (const term of screen.getAllByRole("term")) term.remove();
    return ["Completer state"];
  },

  async Toasts() {
    const toasts = createRef<ink.ToastsHandle>();
    show(<ink.Toasts handle={toasts} />);
    act(() => [WORD, WORD].forEach((text) => toasts.current.show(text)));
    return ["repeats"];
  },

  async ChatView() {
    const people = [WORD, OTHER, OTHER].map((name, id) => ({ id, name }));
    const lines = [
      { id: 1, from: people[1], text: `@${WORD}`, kind: "whisper" },
      { id: 2, from: { id: 9, name: "" }, text: WORD, kind: "earshot" },
      { id: 3, from: people[0], text: WORD, to: people[1], kind: "whisper" },
    ];
    show(<ink.ChatView self={0} {...{ people, lines }} whispers onSend={() => ({ ok: false })} />);
    for (const line of [
      "hello",
      "/dance",
      "/whisper nobody hi",
      "/whisper other hi",
      "/mute word",
      "/mute other#1",
      "/unmute other#1",
    ])
      await enter(madeUp(line));
    return [
      "Someone",
      "Mentions you",
      "REFUSED unexplained",
      "UNKNOWN_COMMAND dance",
      "NO_LISTENER unknownName",
      "AMBIGUOUS_NAME",
      "INVALID_TARGET mute",
      "unmuted",
    ];
  },

  async "ChatBox Nameplates WorldAnchor"() {
    const { store, change } = await play(
      <>
        <ink.ChatBox />
        <ink.Nameplates />
        <ink.WorldAnchor at={{ x: 0, y: 0 }}>{WORD}</ink.WorldAnchor>
      </>,
    );
    await enter(madeUp("/reply hi"));
    const entity = await act(async () => store.spawn("kitcoon"));
    await change({ type: "store/AddComponent", entity, component: "speaker" });
    await change(Speaker.Say({ entity, text: WORD }));
    await enter(madeUp("/near hi"));
    expect(screen.getByRole("log")).toHaveTextContent(madeUp("Kitcoon"));
    expect(document.querySelector(`[data-entity="${entity}"]`)).toHaveTextContent(
      madeUp("Kitcoon"),
    );
    return ["NO_LISTENER noWhisperer", "nearby"];
  },

  async WriteableScreen() {
    const { store, me: doer, change } = await play(<ink.WriteableScreen />);
    const entity = await act(async () => store.spawn("sign"));
    await change(Writeable.BeginWriting({ entity, doer }));
    await click(screen.getByRole("button", { name: madeUp("Random") }));
    expect(field()).not.toHaveValue("");
    await change(Writeable.EndWriting({ entity }));
    const layout = {
      acceptLabel: "Carve",
      cancelLabel: "Leave",
      randomLabel: "Dice",
      randomTexts: ["Hi"],
    };
    const stone = await act(async () => store.spawn("sign", { writeable: { layout } }));
    await change(Writeable.BeginWriting({ entity: stone, doer }));
    return ["Write on the sign", "Carve", "Leave", "Dice"];
  },

  async InteractionPrompt() {
    const { store, give, change } = await play(<ink.InteractionPrompt />);
    const meet = async (prefab, data = {}) => {
      const entity = await act(async () => store.spawn(prefab, data));
      await settle();
      await press("e");
      await pad("up");
      await change({ type: "store/Remove", entity });
    };
    await meet("chest");
    await meet("lantern");
    await meet("sign", { writeable: { text: OTHER } });
    act(() => void give("kitcoon_nametag", 3));
    await meet("kitcoon");
    return ["Old chest", "Pick up", "Read", "other", "use kitcoon_nametag", "Kitcoon"];
  },

  async "InventoryBar OpenContainers"() {
    const {
      store,
      me: doer,
      change,
    } = await play(({ give }) => {
      give("amulet", 0);
      const meter = () => ({ label: WORD, value: 1, max: 2 });
      const cooldown = () => ({ endsAt: 1000, duration: 1000 });
      return (
        <>
          <ink.InventoryBar {...{ meter, cooldown }} />
          <ink.OpenContainers />
        </>
      );
    });
    const [amulet] = slots();
    focus(amulet);
    await press("{Shift>}{Enter}{/Shift}");
    const entity = await act(async () => store.spawn("chest"));
    await change(Container.Open({ entity, doer }));
    await handle(amulet, slots().at(-1));
    return ["NOT_OPEN send", "place Old chest", "Not ready", "Close"];
  },

  async "SlotGrid ItemSlot"() {
    await play(({ me, give }) => {
      give("kitcoon_nametag", 0);
      const action = Gremlin.Refuse({ entity: me, reason: "FULL" });
      return (
        <>
          <ink.SlotGrid holder={me} verbs={() => [{ label: WORD, action }]} />
          <ink.ItemSlot holder={me} slot="body" />
        </>
      );
    });
    await handle(slots()[0], slots()[1]);
    await click(slots()[1], document.querySelector(".ink-slot[data-slot=body]"));
    focus(slots()[1]);
    await press("{Escape} ");
    return ["A blank tag, waiting for a name.", "Actions", "place Inventory", "NOT_EQUIPPABLE"];
  },

  async "ItemGrid ItemGridGroup"() {
    const items = [
      { id: 1, name: WORD, count: 4 },
      null,
      { id: 2, name: OTHER, locked: true },
      null,
    ];
    const canMove = ({ to }) => to.slot !== 3;
    const onDrop = () => Promise.reject(new Error());
    vi.spyOn(console, "error").mockImplementation(() => {});
    show(
      <ink.ItemGridGroup>
        <ink.ItemGrid {...{ items, canMove, onDrop }} onMove={() => {}} />
      </ink.ItemGridGroup>,
    );
    await handle(slots()[0], slots()[1]);
    await click(slots()[2], slots()[0], slots()[3]);
    focus(slots()[0]);
    await press("{Escape}{Delete}");
    return ["shortcut", "place Inventory", "LOCKED take", "NOT_ACCEPTED", "HOST_ERROR unexplained"];
  },
};

describe("in a made-up language", () => {
  it("every exported widget has a scene", () => {
    const inEveryScene = ["WidgetProvider", "GameProvider", "WorldLayer"];
    const widgets = Object.keys(ink).filter((name) => /^[A-Z][a-z]/.test(name));
    const shown = Object.keys(SCENES).flatMap((names) => names.split(" "));
    expect([...shown, ...inEveryScene].sort()).toEqual(widgets.sort());
  });

  it.each(Object.keys(SCENES))("no English is in %s", async (names) => {
    expectNoEnglish(...(await SCENES[names]()));
  });
});

describe("a refusal is said in a made-up language, with its values,", () => {
  const refusalOf = (reason) => refuse(reason, "That is English.", { count: 2 });
  let reason;
  const refuseOnHost = ({ me }) => Gremlin.Refuse({ entity: me, reason });

  /** Each shows a widget, and gives a function that has it refused for `reason`. */
  const WIDGETS = {
    async Toasts() {
      const game = await play(<ink.Toasts />);
      return () => act(() => game.replica.dispatch(refuseOnHost(game)));
    },
    async InteractionPrompt() {
      await play((game) => {
        game.store.spawn("chest");
        return <ink.InteractionPrompt verb={() => ({ label: WORD, action: refuseOnHost(game) })} />;
      });
      return () => fireEvent.keyDown(document.body, { key: "e" });
    },
    async WriteableScreen() {
      const { store, me: doer, change } = await play(<ink.WriteableScreen />);
      await change(
        Writeable.BeginWriting({ entity: await act(async () => store.spawn("board")), doer }),
      );
      return () => enter(`${REASON_CODES.indexOf(reason)}`);
    },
    async ChatView() {
      show(<ink.ChatView onSend={() => refusalOf(reason)} />);
      return () => enter(WORD);
    },
    async ItemGrid() {
      show(<ink.ItemGrid items={[{ id: 1, name: WORD }]} onDrop={() => refusalOf(reason)} />);
      const [slot] = slots();
      return () => fireEvent.keyDown(slot, { key: "Delete" });
    },
  };

  it.each(Object.keys(WIDGETS))("by %s", async (name) => {
    const raise = await WIDGETS[name]();
    // No widget looks at the code, so one of them tries them all.
    const codes = name === "Toasts" ? REASON_CODES : ["FULL", "TOO_LONG"];
    for (reason of codes) {
      await raise();
      await settle();
    }
    expectNoEnglish(...codes.map((code) => `${code} 2`));
  });
});
