import { createReplica } from "inkpost/net";
import { createGameStore, Locomotor } from "inkpost/store";
import { build } from "vite";
import { expect, it, onTestFinished, vi } from "vitest";
import { defineHunger } from "./support";

const MESSAGES =
  /troubleshooting|never ticked|has no \\?`view|has no player|another definition|host refused|has closed\. \$/g;

/** The warnings' messages that are left in a bundle. */
async function messagesIn(options) {
  const entry = ["index", "store", "net"].map((name) => `src/entries/${name}.ts`);
  const [{ output }] = await build({
    configFile: false,
    logLevel: "silent",
    ...options,
    build: {
      write: false,
      minify: true,
      lib: { entry, formats: ["es"] },
      rolldownOptions: { external: /^(react|immer|valibot|zustand|@|node:)/ },
    },
  });
  return new Set(output.flatMap(({ code }) => code?.match(MESSAGES) ?? []));
}

it("a library build keeps the warnings, and a production bundle drops them", async () => {
  vi.stubEnv("NODE_ENV", "production");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect((await messagesIn({})).size).toBe(7);
  const define = { "process.env.NODE_ENV": '"production"' };
  expect(await messagesIn({ define })).toEqual(new Set());
});

it("a store and a replica work where there is no `process`", () => {
  const descriptor = Object.getOwnPropertyDescriptor(globalThis, "process");
  let results;
  delete globalThis.process;
  try {
    const Hunger = defineHunger();
    const store = createGameStore({ components: [Hunger] });
    const entity = store.spawn("player", { hunger: {} });
    const replica = createReplica(() => new Promise(() => {}));
    replica.close();
    results = [
      store.dispatch(Hunger.Eat({ entity })),
      store.dispatch(Locomotor.GoToPoint({ entity, x: 1, y: 0 })),
      replica.get(entity, Hunger),
    ];
  } finally {
    Object.defineProperty(globalThis, "process", descriptor);
  }
  expect(results).toEqual([{ ok: true }, { ok: true }, undefined]);
});
