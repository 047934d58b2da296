// Every widget, with each kind of small text that it can show.
import "@fontsource/alegreya/latin-400.css";
import "@fontsource/alegreya/latin-400-italic.css";
import "@fontsource/alegreya/latin-700.css";
import "inkpost/styles.css";
import * as ink from "inkpost";
import { Container, createGameStore, definePrefab, Named, Transform } from "inkpost/store";
import { createRoot } from "react-dom/client";
import { pixelSkin } from "../../../stories/support/pixel-skin/pixel-skin";
import { EveryWidget } from "../../../stories/widgets/every-widget";

const isPixel = location.search.includes("pixel");
const store = createGameStore({
  prefabs: [definePrefab({ name: "chest", components: [Transform, Container, Named] })],
});
const player = store.spawn("player", { player: { userId: "KU_1", name: "Willow" } });
const chest = store.spawn("chest", { transform: { x: 1, y: 0 }, named: { name: "Loot" } });
store.dispatch(Container.Open({ entity: chest, doer: player }));

const people = [1, 2, 3].map((id) => ({ id, name: "Bo" }));
const lines = people.map((from) => ({ id: from.id, from, kind: "whisper", text: "Psst" }));
const items = [
  { id: 1, name: "twigs", count: 12, badge: "New", description: "Dry." },
  { id: 2, name: "gold", count: 9999 },
  { id: 3, name: "ore", count: 999_000_000 },
];
const showToast = (toasts) => toasts?.show("Saved", { durationMs: Infinity });

createRoot(document.getElementById("root")).render(
  <div data-ink-theme={isPixel ? "dark" : "light"}>
    <ink.WidgetProvider skin={isPixel ? pixelSkin : undefined}>
      <ink.TextEdit label="Friend" counter help dictionaries={[["wendy", "wes"]]} />
      <ink.ItemGrid aria-label="Hotbar" items={items} hotkeys onMove={() => {}} />
      <ink.ChatView
        self={1}
        {...{ people, lines }}
        onSend={() => new Promise(() => {})}
        fieldProps={{ label: "Whisper" }}
      />
      <ink.Toasts handle={showToast} />
      <ink.GameProvider store={store} player={player}>
        <ink.OpenContainers />
        <ink.WorldLayer project={({ x }) => ({ x: 600 + x * 100, y: 200 })}>
          <ink.Nameplates />
          <ink.InteractionPrompt />
        </ink.WorldLayer>
      </ink.GameProvider>
      <ink.TextEdit label="Keys" keyboard="always" />
      <EveryWidget />
    </ink.WidgetProvider>
  </div>,
);
