import "inkpost/styles.css";
import * as inkpost from "inkpost";
import { createMessagePortTransport, createReplica } from "inkpost/net";
import * as inkpostStore from "inkpost/store";
import { createElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import { Camp } from "../../../stories/camp/camp";
import { OnAServer } from "../../../stories/multiplayer/on-a-server";
import { PlayerScreen } from "../../../stories/multiplayer/screen";
import { showItems } from "./items";

const root = createRoot(document.getElementById("root"));

const query = new URLSearchParams(location.search);

if (query.has("camp")) root.render(<Camp server={query.get("camp") || undefined} />);
if (query.has("server")) root.render(<OnAServer url={query.get("server")} />);
if (query.has("worker")) {
  const { port1, port2 } = new MessageChannel();
  new Worker(new URL("./worker.js", import.meta.url), { type: "module" }).postMessage("join", [
    port2,
  ]);
  root.render(
    <PlayerScreen name="Willow" replica={createReplica(createMessagePortTransport(port1))} />,
  );
}

window.inkpost = inkpost;
window.inkpostStore = inkpostStore;
window.readSave = inkpostStore.createIndexedDbStorage().read;
window.sliceErrors = [];
window.showItems = showItems;
window.h = createElement;
window.flushSync = flushSync;

window.pageErrors = [];
addEventListener("error", ({ message }) => window.pageErrors.push(message));
addEventListener("unhandledrejection", ({ reason }) => window.pageErrors.push(String(reason)));
const logError = console.error;
console.error = (...parts) => {
  window.pageErrors.push(parts.join(" "));
  logError(...parts);
};

/** Renders elements, which a test makes with `h`, and waits for their images. */
window.show = async (...elements) => {
  flushSync(() => root.render(createElement("div", null, ...elements)));
  while (document.querySelector('[data-images="loading"]'))
    await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
};

/** Draws slices from their props, each in a wrapper, and waits for their images. A `key` reuses them. */
window.drawSlices = async (rows, key = Math.random()) => {
  const slices = rows.map(({ wrapper, ...props }, at) => (
    <div key={at} {...wrapper}>
      <inkpost.ThreeSlice {...props} onError={(error) => window.sliceErrors.push(error.message)} />
    </div>
  ));
  flushSync(() => root.render(<div key={key}>{slices}</div>));
  while (document.querySelector('[data-images="loading"]'))
    await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
};
