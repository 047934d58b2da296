import { act, render, screen } from "@testing-library/react";
import { ChatBox, GameProvider, WidgetProvider } from "inkpost";
import { createGameStore, definePrefab, Player, Speaker, Transform } from "inkpost/store";
import { createRef, StrictMode } from "react";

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

export const field = () => screen.getByRole("combobox");
export const log = () => screen.getByRole("log");
/** A text without the marks that isolate a name in it. */
export const plain = ({ textContent }) => textContent.replace(/[\u2068\u2069]/g, "").trim();
export const lines = () => Array.from(log().children, plain);
export const options = () => screen.queryAllByRole("option").map(plain);
export const reason = () => plain(screen.getByRole("alert"));
