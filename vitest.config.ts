import { storybookTest } from "@storybook/addon-vitest/vitest-plugin";
import react from "@vitejs/plugin-react";
import { playwright } from "@vitest/browser-playwright";
import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { sourceAliases } from "./scripts/aliases.js";
import { findChromium } from "./scripts/chromium.js";

const executablePath = await findChromium();

const inChromium = () => ({
  enabled: true,
  headless: true,
  screenshotFailures: false,
  api: { host: "127.0.0.1" },
  viewport: { width: 900, height: 700 },
  provider: playwright({ launchOptions: { executablePath } }),
  instances: [{ browser: "chromium" as const }],
});

// The projects that use Chromium run beside each other, after Node and jsdom, since each of them
// spends much of its time waiting for frames. Within a project, one page has the focus at a time.
const chromiumGroup = { fileParallelism: false, sequence: { groupOrder: 1 } };

// Found late, these would make Vite reload the page in the middle of a test.
const optimizeDeps = {
  include: [
    "react",
    "react/jsx-dev-runtime",
    "react-dom",
    "react-dom/client",
    "zustand/vanilla",
    "zustand/vanilla/shallow",
    "immer",
    "valibot",
    "@rgrove/parse-xml",
    "wasmoon",
    "zustand",
    "phaser",
  ],
};

// Firefox and WebKit run only when named, because they need packages of the system.
const engines = ["chromium", "firefox", "webkit"].filter(
  (engine) => engine === "chromium" || process.argv.includes(engine),
);

// What the Node and jsdom projects leave out. `npm run test:quick` also leaves out the slowest files:
// long random play, and tests that start a server, a process or the compiler.
const exclude = ["test/{browser,pages,engines,cluster,package}/**", "**/postgres.test.ts"];
if (process.argv.includes("--mode=quick"))
  exclude.push(
    "**/{*simulation,invariants,previews}.test.*",
    "**/{colyseus*,example-server,file-storage,runner,prefab-names,sqlite,plain-storages}.test.*",
  );

// The package check runs the jsdom tests again on React 18, which it has installed in that folder.
// The browser tests can be run so too.
const { REACT_FROM } = process.env;
const otherReact = ["react", "react-dom", "@testing-library", "zustand"].map((name) => ({
  find: new RegExp(`^${name}(?=/|$)`),
  replacement: `${REACT_FROM}/node_modules/${name}`,
}));

export default defineConfig({
  resolve: { alias: sourceAliases },
  test: {
    // Vitest keeps a core free, which on a machine of two is half of it.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 10_000 } },
    projects: [
      {
        extends: true,
        test: {
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude,
          setupFiles: "test/setup/seed.ts",
          // A worker's files share modules and globals, so a test must undo what it changes there.
          isolate: false,
          unstubGlobals: true,
        },
      },
      {
        extends: true,
        plugins: [react()],
        resolve: { alias: REACT_FROM ? otherReact : [] },
        test: {
          name: "jsdom",
          environment: "jsdom",
          include: ["test/**/*.test.tsx"],
          exclude,
          setupFiles: "test/setup/dom.ts",
          // Each file gets a new window and new modules, but jsdom is loaded only once per worker.
          pool: "vmForks",
        },
      },
      {
        extends: true,
        plugins: [react()],
        optimizeDeps,
        resolve: { alias: REACT_FROM ? otherReact : [] },
        test: {
          name: "browser",
          include: ["test/browser/**/*.test.{ts,tsx}"],
          setupFiles: "test/setup/browser.ts",
          ...chromiumGroup,
          browser: inChromium(),
        },
      },
      // Only on request, because they need PostgreSQL, and the cluster needs Redis too.
      ...[
        { name: "postgres", include: ["test/storages/postgres.test.ts"] },
        { name: "cluster", include: ["test/cluster/*.test.ts"] },
      ]
        .filter(({ name }) => process.argv.includes(name))
        .map((test) => ({ extends: true as const, test })),
      // These drive whole pages: other pixel ratios, reloads, several players.
      // `npm test` leaves test/pages/slow to `npm run test:slow`.
      {
        extends: true,
        test: {
          name: "pages",
          include: ["test/pages/**/*.test.ts"],
          ...chromiumGroup,
        },
      },
      // The same tests in each engine, through one driver.
      ...engines.map((engine) => ({
        extends: true as const,
        test: {
          name: engine,
          include: ["test/engines/*.test.ts"],
          globalSetup: "test/engines/driver/build-site.js",
          provide: { engine },
          // Each file has a browser of its own, and so a focus of its own.
          ...(engine === "chromium"
            ? chromiumGroup
            : { maxWorkers: 2, sequence: { groupOrder: 2 } }),
        },
      })),
      {
        extends: true,
        plugins: [storybookTest({ configDir: ".storybook" })],
        optimizeDeps,
        test: {
          name: "stories",
          setupFiles: "test/setup/stories.ts",
          // All stories share one page, as they do in Storybook.
          isolate: false,
          ...chromiumGroup,
          browser: inChromium(),
        },
      },
    ],
  },
});
