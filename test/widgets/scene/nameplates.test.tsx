import { act, render, screen } from "@testing-library/react";
import { ChatBox, GameProvider, Nameplates, WorldLayer, type WorldLayerHandle } from "inkpost";
import { Named, Speaker, Transform } from "inkpost/store";
import { createRef, Profiler, StrictMode } from "react";
import { renderToString } from "react-dom/server";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createTable } from "../../net/support";
import { definitions, enter, gather } from "../chat/support";
import { settle } from "../settle";

const all = (selector) => [...document.querySelectorAll<HTMLElement>(selector)];
const textsOf = (selector) => all(selector).map(({ textContent }) => textContent);
const names = () => textsOf(".ink-nameplate-name");
const bubbles = () => textsOf(".ink-bubble");

/** Willow's screen. `chat` holds the props of a `ChatBox` beside the layer. */
function mount(props = {}, scene = gather()) {
  const handle = createRef<WorldLayerHandle>();
  const camera = { x: 0 };
  const project = vi.fn(({ x, y }) => ({ x: x - camera.x, y }));
  const onRender = vi.fn();
  const tree = ({ player = scene.willow, chat = null, ...rest }) => (
    <StrictMode>
      <GameProvider store={scene.store} player={player}>
        <WorldLayer project={project} handle={handle}>
          <Profiler id="plates" onRender={onRender}>
            <Nameplates {...rest} />
          </Profiler>
        </WorldLayer>
        {chat && <ChatBox {...chat} />}
      </GameProvider>
    </StrictMode>
  );
  const { rerender } = render(tree(props));
  return {
    ...{ ...scene, camera, project, onRender },
    dispatch: (action) => act(() => void scene.store.dispatch(action)),
    frame: () => act(() => handle.current.update()),
    update: (changes) => rerender(tree({ ...props, ...changes })),
  };
}

function useFakeClock() {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  return (ms) => act(() => void vi.advanceTimersByTime(ms));
}

describe("names", () => {
  it("are those of present players and named things", () => {
    const scene = gather();
    const kit = scene.store.spawn("kitcoon");
    scene.store.spawn("kitcoon", { named: { defaultName: null } });
    scene.store.spawn("sign");
    const { dispatch, leave, join, wendy } = mount({}, scene);
    expect(names()).toEqual(["Willow", "Wendy", "Old Tom", "Kitcoon"]);
    dispatch(Named.SetName({ entity: kit, name: "Biscuit" }));
    leave(wendy);
    join("Wes");
    expect(names()).toEqual(["Willow", "Old Tom", "Wes", "Biscuit"]);
    expect(textsOf("[data-own], [data-kind=thing]")).toEqual(["Willow", "Biscuit"]);
  });

  it("render nothing for a walk, and one plate for a rename", () => {
    const filter = vi.fn(() => true);
    const { dispatch, rename, frame, wendy, onRender } = mount({ filter });
    onRender.mockClear();
    filter.mockClear();
    for (const x of [30, 9000, 40]) {
      dispatch(Transform.SetPosition({ entity: wendy, x, y: 5 }));
      frame();
    }
    expect(screen.getByText("Wendy").closest("[style]")).toHaveStyle(
      "transform: translate(40px, 5px)",
    );
    expect(onRender).not.toHaveBeenCalled();
    rename(wendy, "Abigail");
    expect(new Set(filter.mock.calls.map(([{ entity }]) => entity))).toEqual(new Set([wendy]));
  });

  it("are chosen and lifted by the game", () => {
    const { say, dispatch, tom } = mount({
      filter: ({ entity, world }) => world.get(entity, Transform).x < 100,
      offset: ({ entity }) => ({ y: -10 * entity }),
    });
    say(tom, "Ahoy");
    expect([names(), bubbles()]).toEqual([["Willow", "Wendy"], ["Ahoy"]]);
    dispatch(Transform.SetPosition({ entity: tom, x: 50, y: 100 }));
    expect(screen.getByText("Old Tom").closest("[style]")).toHaveStyle(
      `transform: translate(50px, ${100 - 10 * tom}px)`,
    );
  });

  it("among thousands are mounted only near the screen, and a frame looks at few", () => {
    const scene = gather();
    for (let at = 0; at < 3000; at++)
      scene.store.spawn("kitcoon", { named: { name: `${at}` }, transform: { x: at * 700, y: 0 } });
    const { camera, frame, project, onRender, store } = mount({}, scene);
    expect(names()).toEqual(["Willow", "Wendy", "Old Tom", "0", "1"]);
    camera.x = 700 * 2000;
    for (let count = 0; count < 26; count++) frame();
    expect(names()).toEqual(["2000", "2001"]);

    project.mockClear();
    onRender.mockClear();
    for (let count = 0; count < 26; count++) frame();
    expect(project.mock.calls.length / 26).toBeLessThan(300);
    expect(onRender).not.toHaveBeenCalled();
    act(() => void store.remove(Number(all(".ink-nameplate")[0].dataset.entity)));
    expect(names()).toEqual(["2001"]);
  });

  it("render on a server", () => {
    const html = renderToString(
      <GameProvider store={gather().store}>
        <WorldLayer project={(point) => point}>
          <Nameplates />
        </WorldLayer>
      </GameProvider>,
    );
    expect(html).toContain("Old Tom");
  });
});

describe("bubbles", () => {
  it("show only what this player may hear", () => {
    const { say, willow, wendy, tom } = mount();
    say(tom, "far", "earshot");
    say(tom, "secret", wendy);
    expect(bubbles()).toEqual([]);
    say(wendy, "near", "earshot");
    say(tom, "psst", willow);
    expect([bubbles(), textsOf("[data-kind=whisper]")]).toEqual([["near", "psst"], ["psst"]]);
  });

  it("are not left for the next player at this screen", () => {
    const { say, update, willow, wendy, tom } = mount();
    say(tom, "psst", willow);
    update({ player: wendy });
    expect(bubbles()).toEqual([]);
  });

  it("fade and go, and a new line starts the time again", () => {
    const wait = useFakeClock();
    const { say, wendy } = mount({ bubbleDurationMs: 1000 });
    say(wendy, "one");
    wait(900);
    say(wendy, "two");
    wait(900);
    expect([bubbles(), textsOf("[data-fading]")]).toEqual([["two"], []]);
    wait(100);
    expect(textsOf("[data-fading]")).toEqual(["two"]);
    wait(400);
    expect(bubbles()).toEqual([]);
  });

  it("stay longer for a longer line, for good with Infinity, and never show with 0", () => {
    const wait = useFakeClock();
    const { say, update, willow, wendy, tom } = mount();
    say(wendy, "Hi");
    say(tom, "a".repeat(100));
    wait(5000);
    expect(bubbles()).toEqual(["a".repeat(100)]);
    update({ bubbleDurationMs: Infinity });
    say(willow, "kept");
    wait(60_000);
    update({ bubbleDurationMs: 0 });
    say(wendy, "unseen");
    expect(bubbles()).toEqual(["kept"]);
  });

  it("keep a player's text as isolated text, which only the chat reads out", () => {
    const { say, rename, wendy } = mount({ chat: {} });
    rename(wendy, "<i>W</i>\u202e");
    say(wendy, "<b>hi</b>\u2069 there");
    expect(textsOf(`[data-entity="${wendy}"] bdi`)).toEqual(["<b>hi</b> there", "<i>W</i>"]);
    const spoken = screen.getAllByText("<b>hi</b> there", { ignore: "[aria-hidden] *" });
    expect(spoken.map((line) => line.closest("[role]").role)).toEqual(["log"]);
  });
});

describe("muting", () => {
  it("in a ChatBox hides the bubble that is up and those to come, and outlasts the box", async () => {
    const { say, update, wendy, tom } = mount({ chat: {} });
    say(wendy, "one");
    say(tom, "Ahoy");
    await enter("/mute Wendy");
    expect(bubbles()).toEqual(["Ahoy"]);
    update({ chat: null });
    say(wendy, "two");
    update({ chat: {} });
    await enter("/unmute Wendy");
    expect(bubbles()).toEqual(["Ahoy"]);
    say(wendy, "three");
    expect(bubbles()).toEqual(["three", "Ahoy"]);
  });

  it.each([
    ["ChatBox", (muted) => ({ chat: { muted } })],
    ["Nameplates", (muted) => ({ muted })],
  ])("follows the list that %s is given, which never hides one's own", (_, propsFor) => {
    const { say, update, willow, wendy, tom } = mount(propsFor(["KU_1", "KU_3"]));
    for (const speaker of [willow, wendy, tom]) say(speaker, `from ${speaker}`);
    expect(bubbles()).toEqual([`from ${willow}`, `from ${wendy}`]);
    update(propsFor(["KU_2"]));
    say(tom, "back");
    expect(bubbles()).toEqual([`from ${willow}`, "back"]);
  });

  it("is each player's own", async () => {
    const { say, update, wendy, tom } = mount({ chat: {} });
    await enter("/mute Old Tom");
    update({ player: wendy });
    say(tom, "Ahoy");
    expect(bubbles()).toEqual(["Ahoy"]);
  });
});

it("shows names and speech on a replica, and follows its chat's muting", async () => {
  const scene = gather();
  const { replica } = createTable({ definitions, scene, interest: { radius: 40 } }).seat("KU_1");
  mount({ player: null, chat: {} }, { ...scene, store: replica });
  await act(() => replica.ready);
  scene.store.dispatch(Speaker.Say({ entity: scene.wendy, text: "Hello" }));
  scene.store.dispatch(Speaker.Say({ entity: scene.wendy, text: "secret", to: scene.tom }));
  await settle();
  expect(screen.getByText("Hello", { selector: ".ink-bubble *" })).toBeVisible();
  expect(screen.getByText("Wendy", { selector: ".ink-nameplate-name" })).toBeVisible();
  await enter("/mute Wendy");
  expect(bubbles()).toEqual([]);
});
