import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseAtlas } from "inkpost/atlas";
import { defineWorldRoom } from "inkpost/colyseus";
import { createSqliteStorage } from "inkpost/sql";
import { createFileStorage, createGameStore, Named, startAutosave } from "inkpost/store";
import { conformText } from "inkpost/text";
import { renderToString } from "react-dom/server";
import { App } from "./app";

it("renders on a server without a warning", () => {
  const errors = jest.spyOn(console, "error");
  expect(renderToString(<App />)).toContain("Called nothing");
  expect(errors).not.toHaveBeenCalled();
});

it("loads the headless entries", () => {
  expect(conformText("soot", { upperCase: true })).toBe("SOOT");
  expect(parseAtlas("<Atlas/>").format).toBe("klei");
  expect(defineWorldRoom).toBeInstanceOf(Function);
  expect(createSqliteStorage).toBeInstanceOf(Function);
});

// Jest runs a test in a realm of its own, where Node's objects and errors are foreign.
it("saves to a file, and takes data that Node has made", async () => {
  const folder = mkdtempSync(join(tmpdir(), "inkpost-jest-"));
  const [store, later] = [createGameStore(), createGameStore()];
  const autosave = startAutosave(store, { storage: createFileStorage(folder) });
  await autosave.loaded;
  const kit = store.spawn("kitcoon", structuredClone({ named: { name: "Soot" } }));
  await autosave.stop();
  const again = startAutosave(later, { storage: createFileStorage(folder) });
  await again.loaded;
  await again.stop();
  rmSync(folder, { recursive: true });
  expect(later.get(kit, Named)?.name).toBe("Soot");
});
