import { act, render } from "@testing-library/react";
import {
  ChatBox,
  GameProvider,
  InteractionPrompt,
  InventoryBar,
  OpenContainers,
  WorldLayer,
  WriteableScreen,
} from "inkpost";
import { createReplica } from "inkpost/net";
import { renderToString } from "react-dom/server";
import { expect, it, onTestFinished, vi } from "vitest";
import { settle } from "../net/support";
import { createScene } from "../support/scene";
import { inDevelopment } from "./support";

const warnings = inDevelopment();
const about = (widget) => expect.stringMatching(`<${widget}>.*player=`);
const wait = (ms = 10_000) => act(() => settle(ms));

const Hud = ({ store, player = undefined, children = <InventoryBar /> }) => (
  <GameProvider {...{ store, player }}>{children}</GameProvider>
);

it("each widget that shows nothing without a player warns once for each store", async () => {
  const { store } = createScene();
  render(
    <Hud store={store}>
      <InventoryBar />
      <InventoryBar />
      <OpenContainers />
      <WriteableScreen />
      <WorldLayer project={(point) => point}>
        <InteractionPrompt />
      </WorldLayer>
    </Hud>,
  );
  await wait();
  render(<Hud store={store} />);
  await wait();
  expect(warnings.splice(0)).toEqual(
    ["InventoryBar", "OpenContainers", "WriteableScreen", "InteractionPrompt"].map(about),
  );
  render(<Hud store={createScene().store} player={null} />);
  await wait();
  expect(warnings).toEqual([about("InventoryBar")]);
});

it("a player who arrives a moment later is no mistake", async () => {
  const { store, willow } = createScene();
  const { rerender } = render(<Hud store={store} />);
  await wait(3000);
  rerender(<Hud store={store} player={willow} />);
  await wait();
  expect(warnings).toEqual([]);
});

it("a replica that is still connecting is no mistake", async () => {
  const replica = createReplica(() => new Promise(() => {}));
  onTestFinished(replica.close);
  render(<Hud store={replica} />);
  await wait(60_000);
  expect(warnings).toEqual([]);
});

it("a spectator's ChatBox, which shows what is said, is no mistake", async () => {
  render(<Hud store={createScene().store} children={<ChatBox />} />);
  await wait();
  expect(warnings).toEqual([]);
});

it("server rendering, and a widget that has gone, say nothing", async () => {
  renderToString(<Hud store={createScene().store} />);
  render(<Hud store={createScene().store} />).unmount();
  await wait();
  expect(warnings).toEqual([]);
});

it("production says nothing", async () => {
  vi.stubEnv("NODE_ENV", "production");
  render(<Hud store={createScene().store} />);
  await wait();
  expect(warnings).toEqual([]);
});
