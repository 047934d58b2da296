// Every widget that takes a class. The query picks a `scene`, a `theme`, a `skin` and the `class`.
// Tailwind makes the utilities that it finds here: hidden m-4 w-40 text-red-700
import * as ink from "inkpost";
import {
  Container,
  createGameStore,
  definePrefab,
  Speaker,
  Transform,
  Writeable,
} from "inkpost/store";
import { createRoot } from "react-dom/client";

const query = new URLSearchParams(location.search);
const className = `widget ${query.get("class") ?? ""}`;
const atlas = "/atlas.json";
const skin = {
  atlas,
  scale: 3,
  colors: { text: "#eef", muted: "#abe", accent: "#fc6", paper: "#225", highlight: "#448" },
  ...Object.fromEntries(
    "bar fill button key field panel dropdown log slot tooltip"
      .split(" ")
      .map((part) => [part, { image: part }]),
  ),
};

const box = definePrefab({ name: "chest", components: [Transform, Container] });
const store = createGameStore({ components: [Speaker], prefabs: [box] });
const doer = store.spawn("player", { player: { userId: "me", name: "Willow" }, speaker: {} });
const [chest, sign] = [store.spawn("chest"), store.spawn("sign")];
for (const holder of [doer, chest]) store.spawn("lantern", { inventoryitem: { holder, slot: 0 } });
store.dispatch(Container.Open({ entity: chest, doer }));
store.dispatch(Writeable.BeginWriting({ entity: sign, doer }));

const field = { label: "Greeting", defaultValue: "Good ", dictionaries: [["night", "nightfall"]] };
const scenes = {
  hud: (
    <>
      <ink.TextEdit className={className} {...field} />
      <ink.Button className={className}>Start</ink.Button>
      <ink.ThreeSlice className={className} />
      <ink.NineSlice className={className} atlas={atlas} image="slot" scale={3} />
      <ink.Icon className={className} atlas={atlas} image="key" scale={3} />
      <ink.ProgressBar className={className} label="Health" value={0.6}>
        Health
      </ink.ProgressBar>
      <ink.Panel className={className}>Day 3</ink.Panel>
      <ink.Console className={className} onRun={() => "Done"} />
      <ink.ChatBox className={className} />
      <ink.InventoryBar className={className} />
      <ink.ItemSlot className={className} holder={doer} slot={0} />
      <ink.SlotGrid className={className} holder={chest} />
      <ink.OpenContainers className={className} />
    </>
  ),
  dialog: (
    <ink.Dialog className={className} title="Paused">
      The night waits. <ink.Button>Resume</ink.Button>
    </ink.Dialog>
  ),
  writing: <ink.WriteableScreen className={className} />,
  keyboard: <ink.TextEdit className={className} {...field} keyboard="always" />,
};

document.documentElement.dataset.inkTheme = query.get("theme") ?? "light";
createRoot(document.getElementById("root")).render(
  <ink.WidgetProvider skin={query.has("skin") ? skin : undefined}>
    <ink.GameProvider store={store} player={doer}>
      {scenes[query.get("scene")]}
    </ink.GameProvider>
  </ink.WidgetProvider>,
);
