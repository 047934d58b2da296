import { createLuaScope, createObjectScope, createTextCompleter } from "inkpost/text";
import { describe, expect, it } from "vitest";
import { LuaFactory } from "wasmoon";

/** Presses Tab `times` times in a line whose caret is at its bar, or else at its end. */
function tab(options, marked, times = 1) {
  const completer = createTextCompleter(options);
  completer.updateSuggestions(
    marked.replace("|", ""),
    marked.includes("|") ? marked.indexOf("|") : undefined,
  );
  return Array.from({ length: times }, () => completer.performCompletion()?.text ?? null);
}

describe("suggestions", () => {
  const data = {
    prefixes: ["give", "item_", "a.b"],
    delimiters: ["'", "[", "%"],
    words: ["spear", "item_apple"],
  };

  it.each([
    ["item_a", false, "item_apple"],
    ["don't give'spe", false, "don't give'spear'"],
    ["give[spe", false, "give[spear]"],
    ["a.b%spe", false, "a.b%spear%"],
    ["axb%spe", false, null],
    ["give'sp|ade' now", false, "give'spear' now"],
    ["f(')', give('spe", true, "f(')', give('spear'))"],
    ["give('spe|', 2)", true, "give('spear', 2)"],
  ])("complete %s", (line, lua, expected) =>
    expect(tab({ ...data, lua }, line)).toEqual([expected]),
  );

  it.each(["", " ", "a", "7"])("refuse the delimiter %j", (delimiter) => {
    expect(() => createTextCompleter({ delimiters: [delimiter] })).toThrow("cannot be a delimiter");
  });

  it("wrap the highlight over those shown", () => {
    const completer = createTextCompleter({
      ...data,
      words: ["a1", "a2", "a3"],
      maxSuggestions: 2,
    });
    completer.updateSuggestions("give'a");
    completer.setHighlight(-1);
    expect(completer.performCompletion().text).toBe("give'a2'");
  });
});

it("history stops at its oldest line and comes back to the draft", () => {
  const completer = createTextCompleter({ history: ["one", "two"] });
  completer.updateSuggestions("draft");
  const ways = ["newer", "older", "older", "older", "newer", "newer", "newer"];
  expect(ways.map((way) => completer.stepHistory(way)?.text)).toEqual([
    undefined,
    "two",
    "one",
    undefined,
    "two",
    "draft",
    undefined,
  ]);
});

const mustNotRun = () => expect.unreachable("Completion ran the game's code.");

function objectScope() {
  const base = { GetTick: mustNotRun };
  const TheSim = Object.assign(Object.create(base), {
    GetName: mustNotRun,
    Gravity: 9,
    clock: { phase: 1 },
  });
  Object.defineProperty(TheSim, "trap", { get: mustNotRun });
  return createObjectScope({ TheSim });
}

async function luaScope() {
  const vm = await new LuaFactory().createEngine();
  vm.doStringSync(`
    local base = { GetTick = error }
    setmetatable(base, { __index = base })
    TheSim = { GetName = error, Gravity = 9, clock = { phase = 1 }, trap = setmetatable({}, { __index = error, __pairs = error }) }
    setmetatable(TheSim, { __index = base, __pairs = error, __metatable = false })`);
  return createLuaScope(vm);
}

describe.each([
  ["JavaScript objects", objectScope],
  ["a Lua VM", luaScope],
])("member completion in %s", (_, createScope) => {
  it.each([
    ["print(TheSim:G", ["print(TheSim:GetName(", "print(TheSim:GetTick(", "print(TheSim:GetName("]],
    ["TheSim.Gr", ["TheSim.Gravity"]],
    ["TheS", ["TheSim"]],
    ["'a'..TheSim.clock.| + 1", ["'a'..TheSim.clock.phase + 1"]],
    ["TheSim:GetT|x(1)", ["TheSim:GetTick(1)"]],
    ["TheSim.trap.x", [null]],
    ["TheSim.nothing.x", [null]],
    ["f().TheS", [null]],
    ["print('TheS", [null]],
    ["-- TheS", [null]],
    ["", [null]],
  ])("cycles through %j", async (line, expected) => {
    expect(tab({ scope: await createScope() }, line, expected.length)).toEqual(expected);
  });
});
