import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { ChatBox, ChatView, GameProvider, WidgetProvider } from "inkpost";
import { createGameStore, definePrefab, Player, Speaker, Transform } from "inkpost/store";
import { createRef, StrictMode, useSyncExternalStore } from "react";
import { createStore } from "zustand/vanilla";

export const definitions = {
  prefabs: [definePrefab({ name: "player", components: [Transform, Player, Speaker] })],
};

/** Willow and Wendy side by side, and Old Tom far away. */
export function gather() {
  const store = createGameStore(definitions);
  let users = 0;
  const join = (name, x = 0) =>
    store.spawn("player", { player: { userId: `KU_${++users}`, name }, transform: { x, y: 0 } });
  const said = [];
  store.on("onsay", ({ text, to }) => void said.push([text, to]));
  return {
    store,
    said,
    willow: join("Willow"),
    wendy: join("Wendy"),
    tom: join("Old Tom", 500),
    join(name) {
      let entity;
      act(() => void (entity = join(name)));
      return entity;
    },
    leave: (entity) => act(() => void store.dispatch(Player.Leave({ entity }))),
    rename: (entity, name) => act(() => void store.dispatch(Player.Join({ entity, name }))),
    say: (entity, text, to?) => act(() => void store.dispatch(Speaker.Say({ entity, text, to }))),
  };
}

/** Willow's chat box. */
export function mountChat({ settings = {}, ...props } = {}, scene = gather()) {
  const handle = createRef();
  const tree = ({ player = scene.willow, ...changes }) => (
    <StrictMode>
      <GameProvider store={scene.store} player={player}>
        <WidgetProvider {...settings}>
          <ChatBox handle={handle} {...props} {...changes} />
        </WidgetProvider>
      </GameProvider>
    </StrictMode>
  );
  const { rerender } = render(tree({}));
  return { ...scene, handle, update: (changes) => rerender(tree(changes)) };
}

/** The same three players in a game that has no Inkpost store. */
function gatherPlainly() {
  const game = createStore(() => ({ people: [], lines: [] }));
  const said = [];
  let users = 0;
  const setPeople = (change) =>
    act(() => game.setState(({ people }) => ({ people: change(people) })));
  function join(name) {
    const id = `KU_${++users}`;
    setPeople((people) => [...people, { id, name }]);
    return id;
  }
  function post(speaker, text, to) {
    const { people, lines } = game.getState();
    const from = people.find(({ id }) => id === speaker);
    said.push([text, to ?? "everyone"]);
    game.setState({
      lines: [...lines, { id: lines.length, from, text, to, kind: to && "whisper" }],
    });
  }
  return {
    ...{ game, said, join, post },
    ...{ willow: join("Willow"), wendy: join("Wendy"), tom: join("Old Tom") },
    leave: (id) => setPeople((people) => people.filter((one) => one.id !== id)),
    rename: (id, name) =>
      setPeople((people) => people.map((one) => (one.id === id ? { id, name } : one))),
    say: (speaker, text, to?) => act(() => post(speaker, text, to)),
  };
}

/** Willow's chat view, which gets new objects on each render. */
function mountPlainChat({ settings = {}, ...props } = {}) {
  const { game, post, ...scene } = gatherPlainly();
  const handle = createRef();
  function Hud({ player = scene.willow, ...changes }) {
    const { people, lines } = structuredClone(useSyncExternalStore(game.subscribe, game.getState));
    const isFor = ({ from, to }) => !to || to === player || from.id === player;
    return (
      <WidgetProvider {...settings}>
        <ChatView
          {...{ handle, people, ...props, ...changes }}
          self={player}
          lines={lines.filter(isFor)}
          onSend={({ text, to }) => post(player, text, to)}
        />
      </WidgetProvider>
    );
  }
  const { rerender } = render(<Hud />, { wrapper: StrictMode });
  return { ...scene, handle, update: (changes) => rerender(<Hud {...changes} />) };
}

/** For `describe.each`. Both give the same means to drive the game. */
export const CHATS = [
  ["ChatBox", mountChat],
  ["ChatView", mountPlainChat],
];

export const field = () => screen.getByRole("combobox");
export const log = () => screen.getByRole("log");
/** A text without the marks that isolate a name in it. */
export const plain = ({ textContent }) => textContent.replace(/[\u2068\u2069]/g, "").trim();
export const lines = () => Array.from(log().children, plain);
export const options = () => screen.queryAllByRole("option").map(plain);
export const reason = () => plain(screen.getByRole("alert"));

export const type = (keys) => userEvent.type(field(), keys);

/** Replaces the field's text and presses Enter, which is quicker than typing it. */
export async function enter(line) {
  await userEvent.clear(field());
  await userEvent.paste(line);
  await userEvent.keyboard("{Enter}");
}
