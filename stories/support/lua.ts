import { createLuaScope, type Scope } from "inkpost/text";
import { Named, type GameStore } from "inkpost/store";
import { useEffect, useState } from "react";
import { LuaFactory } from "wasmoon";
// Without this, wasmoon would fetch its binary from a CDN.
import wasmUrl from "wasmoon/dist/glue.wasm?url";

export const PREFAB_SUGGESTIONS = {
  prefixes: ["SpawnPrefab", "Count"],
  delimiters: ['"', "'"],
  words: ["kitcoon", "kitcoon_nametag", "sign", "floater", "lantern", "amulet", "backpack"],
};

// TheWorld's methods are on its metatable, as a class's are.
const PRELUDE = `
local host, World = host, {}
_G.host = nil
function World:SpawnPrefab(prefab, x, y) return host.spawn(prefab, x or math.random(-80, 80) / 10, y or math.random(0, 35) / 10) end
function World:Count(prefab) return host.count(prefab) end
function World:Rename(entity, name) return host.rename(entity, name) end
function World:Remove(entity) host.remove(entity) end
TheWorld = setmetatable({ season = "autumn" }, { __index = World })

local printed
function print(...)
  local values = table.pack(...)
  for at = 1, values.n do values[at] = tostring(values[at]) end
  if values.n > 0 then printed[#printed + 1] = table.concat(values, "\\t") end
end

return function(line)
  printed = {}
  local chunk, problem = load("return " .. line, "=console")
  if not chunk then chunk, problem = load(line, "=console") end
  if not chunk then return { problem = problem } end
  -- Stop an infinite loop, which would freeze the page.
  debug.sethook(function() error("The line ran too long.", 0) end, "", 20000000)
  local ok, failure = pcall(function() print(chunk()) end)
  debug.sethook()
  return { output = table.concat(printed, "\\n"), problem = not ok and tostring(failure) or nil }
end`;

export interface Lua {
  scope: Scope;
  run: (line: string) => string | undefined;
}

async function startLua(store: GameStore): Promise<Lua & { close: () => void }> {
  const vm = await new LuaFactory(wasmUrl).createEngine();
  vm.global.set("host", {
    spawn: (prefab: string, x: number, y: number) => store.spawn(prefab, { transform: { x, y } }),
    count: (prefab: string) => store.query({ prefab }).length,
    rename: (entity: number, name: string) => store.dispatch(Named.SetName({ entity, name })).ok,
    remove: store.remove,
  });
  const evaluate = vm.doStringSync(PRELUDE) as (line: string) => {
    output?: string;
    problem?: string;
  };
  return {
    scope: createLuaScope(vm),
    run(line) {
      const { output, problem } = evaluate(line);
      if (problem) throw new Error(problem);
      return output || undefined;
    },
    close: () => vm.global.close(),
  };
}

/** A Lua VM whose `TheWorld` acts on `store`, once it has started. */
export function useLua(store: GameStore): Lua | undefined {
  const [lua, setLua] = useState<Lua>();
  useEffect(() => {
    let isMounted = true;
    const starting = startLua(store);
    void starting.then((started) => isMounted && setLua(started));
    return () => {
      isMounted = false;
      void starting.then(({ close }) => close());
    };
  }, [store]);
  return lua;
}
