import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../../support/free-port.js";
import { findProgram } from "./programs.js";

// https://w3c.github.io/webdriver/#keyboard-actions
const KEY_CODES = {
  Backspace: "\uE003",
  Tab: "\uE004",
  Enter: "\uE006",
  Shift: "\uE008",
  Control: "\uE009",
  Escape: "\uE00C",
  End: "\uE010",
  Home: "\uE011",
  ArrowLeft: "\uE012",
  ArrowUp: "\uE013",
  ArrowRight: "\uE014",
  ArrowDown: "\uE015",
  Delete: "\uE017",
};
const START_TIMEOUT_MS = 60_000;

/** GTK scales by whole numbers only. A fraction acts as page zoom: `devicePixelRatio` stays 1. */
const zoomFor = (ratio) => (Number.isInteger(ratio) ? 1 : ratio);

async function request(method, url, body) {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}. ${value.message}`);
  return value;
}

async function waitFor(what, isReady) {
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (!(await isReady().catch(() => false))) {
    if (Date.now() > deadline) throw new Error(`${what} did not start.`);
    await sleep(20);
  }
}

/** Starts a screen, the driver and its browser. Each adds to `undo` the step that ends it. */
async function startSession({ ratio, width, height }, undo) {
  function start(program, args, env) {
    const child = spawn(findProgram(program), args, { env, stdio: ["ignore", "pipe", "ignore"] });
    const exited = once(child, "exit");
    undo.push(() => (child.kill(), exited));
    return child;
  }
  const home = mkdtempSync(join(tmpdir(), "inkpost-webkit-"));
  undo.push(() => rmSync(home, { recursive: true, force: true, maxRetries: 3 }));

  const zoom = zoomFor(ratio);
  // With no window manager, the focus follows the pointer, which starts in the screen's middle.
  const screen = `${Math.ceil(width * ratio) + 40}x${Math.ceil(height * ratio) + 40}x24`;
  const xvfb = start("xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", screen]);
  const [display] = await once(xvfb.stdout, "data", {
    signal: AbortSignal.timeout(START_TIMEOUT_MS),
  });

  const port = await freePort();
  const driver = start("webDriver", ["--host=127.0.0.1", `--port=${port}`], {
    PATH: process.env.PATH,
    HOME: home,
    LANG: "C.UTF-8",
    DISPLAY: `:${String(display).trim()}`,
    GDK_SCALE: String(ratio / zoom),
    GDK_DPI_SCALE: String(zoom),
    NO_AT_BRIDGE: "1",
    // Compositing stays on, though there is no graphics card: without it a screenshot never comes.
  });
  driver.stdout.resume();
  const url = `http://127.0.0.1:${port}`;
  await waitFor("WebKitWebDriver", () => request("GET", `${url}/status`));
  const { sessionId } = await request("POST", `${url}/session`, { capabilities: {} });
  const send = (method, path, body) => request(method, `${url}/session/${sessionId}${path}`, body);
  undo.push(() => send("DELETE", "").catch(() => {})); // A browser that crashed has no session.
  await send("POST", "/window/rect", { width: width * zoom, height: height * zoom });
  return send;
}

export async function startWebKit(options) {
  const undo = [];
  async function close() {
    while (undo.length > 0) await undo.pop()();
  }
  const send = await startSession(options, undo).catch(async (error) => {
    await close();
    throw error;
  });
  const run = (expression) =>
    send("POST", "/execute/sync", { script: `return ${expression}`, args: [] });
  // The driver sometimes answers before the new page has run its scripts.
  async function navigate(command, body) {
    await run("window.isLeft = true");
    await send("POST", command, body);
    await waitFor("The page", () => run(`!window.isLeft && document.readyState === "complete"`));
  }
  const act = (type, actions) =>
    send("POST", "/actions", { actions: [{ type, id: type, actions }] });
  const toWindow = (length) => Math.round(length * zoomFor(options.ratio));
  const keyAction = (type) => (key) => ({ type, value: KEY_CODES[key] ?? key });
  return {
    goTo: (url) => navigate("/url", { url }),
    reload: () => navigate("/refresh", {}),
    run,
    press: (chords) =>
      act(
        "key",
        chords.flatMap((chord) => [
          ...chord.map(keyAction("keyDown")),
          ...chord.toReversed().map(keyAction("keyUp")),
        ]),
      ),
    click: ({ x, y }) =>
      act("pointer", [
        { type: "pointerMove", x: toWindow(x), y: toWindow(y), duration: 0 },
        { type: "pointerDown", button: 0 },
        { type: "pointerUp", button: 0 },
      ]),
    drag: (from, to) =>
      act("pointer", [
        { type: "pointerMove", x: toWindow(from.x), y: toWindow(from.y), duration: 0 },
        { type: "pointerDown", button: 0 },
        { type: "pointerMove", x: toWindow(to.x), y: toWindow(to.y), duration: 50 },
        { type: "pointerUp", button: 0 },
      ]),
    screenshot: async () => Buffer.from(await send("GET", "/screenshot"), "base64"),
    close,
  };
}
