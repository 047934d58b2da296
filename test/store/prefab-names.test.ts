import { createBareStore, createGameStore, definePrefab } from "inkpost/store";
import { resolve } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";

it("names the nearest prefab to a misspelt one", () => {
  const store = createGameStore({ prefabs: [definePrefab({ name: "twigs", components: [] })] });
  expect(() => store.spawn("twgis")).toThrow(/"twgis".*nearest is "twigs"/);
  expect(() => store.spawn("Kitcon")).toThrow(/nearest is "kitcoon"/);
  expect(() => createBareStore().spawn("twigs")).toThrow(/createGameStore\.(?!.*nearest)/);
});

const GAME = `
import { createBareStore, createGameStore, defineNameTag, definePrefab, Named, type GameStore, type Prefab } from "../../src/entries/store.js";
const twigs = definePrefab({ name: "twigs", components: [] });
const rock = definePrefab({ name: "rock", components: [] });
const prefabs = [twigs, rock, defineNameTag({ name: "collar", targetTag: "dog" })];
const loose: Prefab = rock;
createGameStore({ prefabs }).spawn("/*game*/");
createBareStore({ prefabs: [twigs, loose] }).spawn("/*bare*/");

// What compiled before names were typed.
let store = createGameStore({ prefabs: [twigs] });
store = createGameStore({ prefabs: [rock] });
store = createGameStore();
export const plain: GameStore = store;
store.spawn(String(Math.random()));
[twigs].push(rock, loose, definePrefab({ name: String(1), components: [] }));
createGameStore<typeof Named>({ components: [Named], prefabs });
`;

it("has the editor offer the known prefabs, and still takes any string", () => {
  const file = resolve("test/store/a-game.ts");
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    ".",
  );
  const editor = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? GAME : (ts.sys.readFile(name) ?? "")),
  });
  const offeredAt = (mark) =>
    editor.getCompletionsAtPosition(file, GAME.indexOf(mark), {})?.entries.map(({ name }) => name);

  expect(editor.getSemanticDiagnostics(file).map(({ messageText }) => messageText)).toEqual([]);
  expect(offeredAt("/*game*/")).toEqual(
    expect.arrayContaining(["twigs", "rock", "collar", "kitcoon", "kitcoon_nametag", "lantern"]),
  );
  expect(offeredAt("/*bare*/")).toEqual(["twigs"]);
});
