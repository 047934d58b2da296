import { act, fireEvent, render, screen } from "@testing-library/react";
import {
  Dialog,
  GameProvider,
  InteractionPrompt,
  InventoryBar,
  sendControl,
  Toasts,
  WidgetProvider,
  WorldLayer,
} from "inkpost";
import { Container, createGameStore, definePrefab, Transform } from "inkpost/store";
import { Profiler, StrictMode } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, expect, it, onTestFinished, vi } from "vitest";
import { createTable } from "../net/support";
import { listen } from "../support/announcements";
import { settle } from "./settle";

afterEach(() => {
  vi.restoreAllMocks();
  document.documentElement.removeAttribute("data-ink-device");
});

const prefabs = [definePrefab({ name: "chest", components: [Transform, Container] })];

function createYard() {
  const store = createGameStore({ prefabs });
  const player = store.spawn("player", { player: { userId: "KU_1" } });
  const chest = store.spawn("chest", { transform: { x: 2, y: 0 } });
  const walkTo = (x) =>
    act(() => void store.dispatch(Transform.SetPosition({ entity: player, x, y: 0 })));
  return { store, player, chest, walkTo, isOpen: () => Container.isOpen(store, chest) };
}

function show({ yard = createYard(), source = yard.store, strings, beside, ...props } = {}) {
  const onRender = vi.fn();
  const page = (
    <StrictMode>
      <WidgetProvider strings={strings}>
        <GameProvider store={source} player={yard.player}>
          <WorldLayer project={(point) => point}>
            <Profiler id="prompt" onRender={onRender}>
              <InteractionPrompt {...props} />
            </Profiler>
          </WorldLayer>
          {beside}
        </GameProvider>
      </WidgetProvider>
    </StrictMode>
  );
  return { ...yard, ...render(page), page, onRender };
}

const prompt = () => document.querySelector(".ink-prompt-button");
async function press(init = {}) {
  fireEvent.keyDown(document.activeElement, { key: "e", code: "KeyE", ...init });
  await settle();
}
const pad = (control, options) => act(async () => sendControl(control, options));

it("shows and says the nearest verb, and performs it on the key or a click", async () => {
  const { isOpen, walkTo } = show();
  expect(screen.getByRole("button", { name: "Open: chest (E)" })).toHaveTextContent("E Open");
  await press();
  expect([isOpen(), screen.getByRole("status").textContent]).toEqual([true, "Close: chest (E)"]);
  fireEvent.click(prompt());
  await settle();
  expect(isOpen()).toBe(false);
  walkTo(20);
  expect(prompt()).toBeNull();
  expect(fireEvent.keyDown(document.body, { key: "e" })).toBe(true);
  expect(await pad("accept")).toBe(false);
});

it.each([
  [{}, { key: "E", shiftKey: true }, true],
  [{}, { key: "у" }, true],
  [{}, { key: "e", code: "KeyD" }, true],
  [{}, { key: "." }, false],
  [{}, { key: "é" }, false],
  [{}, { key: "к", code: "KeyR" }, false],
  [{}, { repeat: true }, false],
  [{}, { ctrlKey: true }, false],
  [{}, { altKey: true }, false],
  [{}, { metaKey: true }, false],
  [{}, { isComposing: true }, false],
  [{}, { keyCode: 229 }, false],
  [{ hotkey: "f" }, {}, false],
  [{ hotkey: "f" }, { key: "f", code: "KeyF" }, true],
  [{ hotkey: "KeyE" }, { key: "." }, true],
  [{ hotkey: "Space" }, { key: " ", code: "Space" }, true],
  [{ hotkey: null, reach: null, verb: null }, {}, true],
])("with %j, the key %j opens: %s", async (props, key, opens) => {
  const { isOpen } = show(props);
  await press(key);
  expect(isOpen()).toBe(opens);
});

it.each([
  ["a field", <input key="" data-testid="it" />],
  ["an editor", <div key="" contentEditable data-testid="it" />],
  ["a menu", <div key="" role="menu" tabIndex={-1} data-testid="it" />],
  ["a dialog", <Dialog key="" title="Paused" data-testid="it" />],
])("does nothing while %s has the input", async (_, beside) => {
  const { isOpen } = show({ beside });
  act(() => screen.getByTestId("it").focus());
  await press();
  fireEvent.click(prompt());
  await pad("accept", { navigate: false });
  expect(isOpen()).toBe(false);
});

it("waits while an item is held, or a pad is among the slots", async () => {
  const yard = createYard();
  yard.store.spawn("floater", { inventoryitem: { holder: yard.player, slot: 0 } });
  show({ yard, beside: <InventoryBar />, control: "menu" });
  act(() => screen.getByRole("gridcell", { name: /floater/ }).focus());
  await press({ key: "Enter", code: "Enter" });
  await press();
  await press({ key: "Escape", code: "Escape" });
  await pad("menu");
  expect(yard.isOpen()).toBe(false);
  await press();
  expect(yard.isOpen()).toBe(true);
});

it.each([true, false])("takes a pad's button with navigate %s, and names it", async (navigate) => {
  const { isOpen } = show({ strings: { button: ({ control }) => `<${control}>` } });
  expect(await pad("accept", { navigate, repeat: true })).toBe(false);
  expect(await pad("accept", { navigate })).toBe(true);
  expect([isOpen(), prompt().textContent]).toEqual([true, "<accept> Close"]);
});

it("leaves Enter and a navigating pad's A to a focused button", async () => {
  const onClick = vi.fn();
  const { isOpen } = show({ hotkey: "Enter", beside: <button onClick={onClick}>Map</button> });
  screen.getByText("Map").focus();
  await press({ key: "Enter", code: "Enter" });
  await pad("accept");
  expect([isOpen(), onClick.mock.calls.length]).toEqual([false, 1]);
  await pad("accept", { navigate: false });
  expect([isOpen(), onClick.mock.calls.length]).toEqual([true, 1]);
});

it("renders during a walk only when the offer changes, and sends the action of the moment", async () => {
  const verb = ({ target, world, player }) => ({
    label: "Pull",
    action: Transform.SetPosition({ entity: target.id, ...world.get(player, Transform) }),
  });
  const { store, chest, walkTo, onRender } = show({ verb });
  onRender.mockClear();
  for (const x of [0.5, 1, 1.5]) walkTo(x);
  expect(onRender).not.toHaveBeenCalled();
  await press();
  expect(store.get(chest, Transform).x).toBe(1.5);
  onRender.mockClear();
  for (const x of [10, 11, 12]) walkTo(x);
  expect(onRender).toHaveBeenCalledOnce();
});

it("shows what is read as text, until the player walks on", async () => {
  const yard = createYard();
  yard.store.spawn("sign", { writeable: { text: "<b>Soup</b>" } });
  const heard = listen();
  show({ yard });
  await press();
  await press();
  expect(screen.getByText("<b>Soup</b>")).toBeVisible();
  expect(await heard()).toContain("<b>Soup</b>");
  for (const x of [2, 0]) {
    yard.walkTo(x);
    expect(screen.queryByText("<b>Soup</b>")).toBeNull();
  }
});

it("sends one request for two presses, and shows the host's refusal once, though the thing is gone", async () => {
  const yard = createYard();
  const { replica } = createTable({ definitions: { prefabs }, scene: yard }).seat("KU_1");
  await replica.ready;
  const refused = vi.fn();
  replica.onRefusal(refused);
  const strings = { refusal: ({ reason }) => `No: ${reason}` };
  show({ yard, source: replica, strings, beside: <Toasts /> });
  for (const _ of [1, 2]) fireEvent.keyDown(document.body, { key: "e" });
  yard.store.remove(yard.chest);
  for (const _ of [1, 2]) await settle();
  expect(refused).toHaveBeenCalledOnce();
  expect(screen.getAllByText("No: NO_ENTITY")).toHaveLength(1);
  expect(screen.getByRole("alert")).toBeVisible();
});

it("takes a refusal down after a while, or hands it to onResult", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const verb = () => ({ label: "Kick", action: { type: "nothing/Kick" } });
  const { unmount } = show({ verb });
  await act(async () => prompt().click());
  expect(screen.getByRole("alert")).toBeVisible();
  await act(() => vi.advanceTimersByTimeAsync(4000));
  expect(screen.queryByRole("alert")).toBeNull();
  unmount();

  const onResult = vi.fn();
  show({ verb, onResult });
  await act(async () => prompt().click());
  expect(onResult.mock.calls).toMatchObject([
    [{ interaction: { label: "Kick" }, result: { ok: false } }],
  ]);
  expect(screen.queryByRole("alert")).toBeNull();
});

it.each(["verb", "filter"])(
  "goes on when the game's %s throws, and logs that once",
  async (name) => {
    const errors = vi.spyOn(console, "error").mockImplementation(() => {});
    const { isOpen, walkTo } = show({ [name]: ({ target }) => target.no.such });
    // React 18's StrictMode mounts twice, and each mount logs.
    expect(errors).toHaveBeenCalled();
    errors.mockClear();
    for (const x of [0.5, 1]) walkTo(x);
    await press();
    expect([isOpen(), errors.mock.calls.length]).toEqual([true, 0]);
  },
);

it("has no text that cannot be replaced", () => {
  const yard = createYard();
  const put = (prefab, x, more) => yard.store.spawn(prefab, { transform: { x, y: 0 }, ...more });
  put("sign", 10);
  put("sign", 20, { writeable: { text: "Soup" } });
  put("kitcoon", 30);
  put("lantern", 40);
  put("kitcoon_nametag", 0, { inventoryitem: { holder: yard.player, slot: 0 } });
  const strings = {
    items: { open: "Öffnen", take: "Nehmen", name: () => "Ding" },
    prompt: {
      write: "Schreiben",
      read: "Lesen",
      use: ({ name }) => `${name} benutzen`,
      key: () => "Taste",
      label: ({ verb, name, button }) => [button, name, verb].join(),
    },
  };
  show({ yard, strings });
  const said = [0, 10, 20, 30, 40].map((x) => (yard.walkTo(x), prompt().ariaLabel));
  const verbs = ["Öffnen", "Schreiben", "Lesen", "Ding benutzen", "Nehmen"];
  expect(said).toEqual(verbs.map((verb) => `Taste,Ding,${verb}`));
});

it("renders on a server", () => {
  expect(renderToString(show().page)).toContain("Open: chest (E)");
});
