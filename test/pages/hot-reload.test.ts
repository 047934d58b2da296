import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import react from "@vitejs/plugin-react";
import { createServer } from "vite";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { sourceAliases } from "../../scripts/aliases.js";
import { launchChromium } from "../../scripts/chromium.js";

const manual = readFileSync("docs/troubleshooting.md", "utf8").replaceAll("\r", "");
const blockOf = (language) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(manual)[1];
const [imports, rules, game, hud] = blockOf("tsx").split("\n\n");

function replaced(text, from, to) {
  expect(text).toMatch(from);
  return text.replace(from, to);
}
const exported = (part) => part.replace(/^const /gm, "export const ");

/** The example's three parts as files. `stores` lets a test see each store that the page has made. */
const inThreeFiles = (parts = {}) => ({
  "rules.js": `${imports}\n${exported(rules)}`,
  "game.js": `${imports}
    import { startAutosave } from "inkpost/store";
    import { Score } from "./rules.js";
    ${exported(`\n${parts.game ?? game}`)}
    (window.stores ??= []).push(store);`,
  "hud.jsx": `${imports}
    import { entity, store } from "./game.js";
    import { Score } from "./rules.js";
    ${hud}`,
});

const GAMES = {
  "one-file": { "hud.jsx": blockOf("tsx") },
  "three-files": inThreeFiles(),
  autosave: inThreeFiles({ game: replaced(game, /^const loaded .*$/m, blockOf("js")) }),
  "in-state": {
    "rules.js": inThreeFiles()["rules.js"],
    "hud.jsx": `${imports}
      import { useState } from "react";
      import { Score } from "./rules.js";
      const Points = () => useComponent(1, Score)?.points;
      export function Game() {
        const [store] = useState(() => {
          const store = createGameStore({ components: [Score] });
          store.spawn("player", { score: {} });
          return store;
        });
        const add = () => store.dispatch(Score.Add({ entity: 1 }));
        return <GameProvider store={store}><button onClick={add}><Points /></button></GameProvider>;
      }`,
  },
};

const PAGE = {
  "index.html": `<link rel="icon" href="data:,"><div id="root"></div><script type="module" src="./main.jsx"></script>`,
  "main.jsx": `import { StrictMode } from "react";
    import { createRoot } from "react-dom/client";
    import { Game } from "./hud.jsx";
    createRoot(document.getElementById("root")).render(<StrictMode><Game /></StrictMode>);
    window.updates = 0;
    // Fast Refresh renders on a timer of 16 ms, which has been set by now and so fires first.
    import.meta.hot.on("vite:afterUpdate", () => setTimeout(() => window.updates++, 20));`,
};

let root, server, browser;
let games = 0;

beforeAll(async () => {
  root = realpathSync(mkdtempSync(join(tmpdir(), "inkpost-hot-")));
  symlinkSync(resolve("node_modules"), join(root, "node_modules"), "junction");
  vi.stubEnv("NODE_ENV", "development");
  server = await createServer({
    root,
    configFile: false,
    logLevel: "silent",
    cacheDir: join(root, "cache"),
    plugins: [react()],
    resolve: { alias: sourceAliases },
    // Inkpost is pre-bundled, as an installed package is. A dependency found late would reload the page.
    optimizeDeps: {
      noDiscovery: true,
      include: ["inkpost", "inkpost/store", "react-dom/client", "valibot"],
    },
    // `edit` reports each change itself, since a file watcher can miss or repeat one.
    server: { host: "127.0.0.1", port: 0, watch: null },
  });
  [browser] = await Promise.all([launchChromium(), server.listen()]);
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  vi.unstubAllEnvs();
  rmSync(root, { recursive: true, force: true });
});

/** Opens one of `GAMES`, and scores its first point. */
async function play(kind) {
  const name = `game-${++games}`;
  mkdirSync(join(root, name));
  for (const [file, text] of Object.entries({ ...PAGE, ...GAMES[kind] }))
    writeFileSync(join(root, name, file), text);
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const complaints = [];
  page.on("pageerror", ({ message }) => complaints.push(message));
  page.on("console", (line) => /warning|error/.test(line.type()) && complaints.push(line.text()));
  const connected = page.waitForEvent("console", (line) => line.text() === "[vite] connected.");
  await Promise.all([connected, page.goto(`${server.resolvedUrls.local[0]}${name}/`)]);

  const button = page.getByRole("button");
  async function score(expected) {
    await button.click();
    await expect.poll(() => button.textContent()).toBe(String(expected));
  }
  /** Edits a file, and waits until the page has the new modules and React has rendered them. */
  async function edit(file, from, to) {
    const path = join(root, name, file);
    const updates = await page.evaluate("updates");
    writeFileSync(path, replaced(readFileSync(path, "utf8"), from, to));
    server.watcher.emit("change", path);
    await page.waitForFunction(`updates > ${updates}`);
  }
  await score(1);
  return { page, score, edit, complaints };
}

it("a store in React state runs the old reducer after an edit, and warns", async () => {
  const { score, edit, complaints } = await play("in-state");
  await edit("rules.js", "+= 1", "+= 10");
  await score(2);
  expect(complaints).toEqual([expect.stringMatching(/score\/Add.*troubleshooting/)]);
});

it("the manual's example keeps the world and takes the new reducer", async () => {
  const { score, edit, complaints } = await play("one-file");
  await edit("hud.jsx", "+= 1", "+= 10");
  await score(11);
  expect(complaints).toEqual([]);
});

it.each(["three-files", "autosave"])(
  "as %s, it does so at each edit, and only the newest store ticks",
  async (name) => {
    const { page, score, edit, complaints } = await play(name);
    await edit("rules.js", "+= 1", "+= 10");
    await score(11);
    await edit("rules.js", "+= 10", "+= 100");
    await score(111);

    const readTimes = () => page.evaluate("stores.map((store) => store.getTime())");
    const [first, second, newest] = await readTimes();
    await page.waitForFunction(`stores[2].getTime() > ${newest + 0.1}`);
    expect(await readTimes()).toEqual([first, second, expect.any(Number)]);
    expect(complaints).toEqual([]);
  },
);

it("an edit that the save does not fit says why, and undoing it loses nothing", async () => {
  const { score, edit, complaints } = await play("three-files");
  await edit("rules.js", "v.number()", "v.literal(0)");
  expect(complaints.join()).toMatch(/Entity 1 \(player\).*points/);
  await edit("rules.js", "v.literal(0)", "v.number()");
  await score(2);
});
