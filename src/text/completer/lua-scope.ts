import { createObjectScope, type Scope } from "./scope.js";

// Uses only raw access, through functions captured when the scope is created, so that listing
// members runs no metamethod and no function that a player has redefined.
const LIST_MEMBERS = `
local next, rawget, type, gmatch, match, concat = next, rawget, type, string.gmatch, string.match, table.concat
local metatable_of, globals = debug and debug.getmetatable or getmetatable, _G

local function members_of(value)
  local members, seen = {}, {}
  while value ~= nil and type(value) ~= "number" and not seen[value] do
    seen[value] = true
    if type(value) == "table" then
      for name, member in next, value do
        if type(name) == "string" and members[name] == nil then members[name] = member end
      end
    end
    local metatable = metatable_of(value)
    value = type(metatable) == "table" and rawget(metatable, "__index") or nil
    if type(value) ~= "table" then break end
  end
  return members
end

return function(path)
  local value, names = globals, {}
  local depth = 0
  for name in gmatch(path, "[^.]+") do
    value, depth = members_of(value)[name], depth + 1
    -- A JavaScript object is handed back, since Lua could read it only through its metamethods.
    local metatable = type(value) == "userdata" and metatable_of(value)
    if type(metatable) == "table" and rawget(metatable, "__name") == "js_proxy" or metatable == "protected metatable" then
      return { host = value, depth = depth }
    end
  end
  for name, member in next, members_of(value) do
    if match(name, "^[%a_][%w_]*$") then names[#names + 1] = (type(member) == "function" and "f" or "v") .. name end
  end
  return concat(names, " ")
end`;

/** A Lua VM that runs a chunk and hands back its result, as wasmoon's engine does. */
export interface LuaVm {
  /** Runs a chunk of Lua and returns its result. */
  doStringSync: (chunk: string) => unknown;
}

/**
 * A scope over a live Lua VM's tables. It includes members behind `__index` tables, and JavaScript
 * objects from wasmoon's `global.set`. It runs no metamethod.
 */
export function createLuaScope(vm: LuaVm): Scope {
  const list = vm.doStringSync(LIST_MEMBERS) as (
    path: string,
  ) => string | { host: object; depth: number };
  return {
    members: (path) => {
      const found = list(path.join("."));
      if (typeof found !== "string")
        return createObjectScope(found.host).members(path.slice(found.depth));
      return (found.match(/\S+/g) ?? []).map((entry) => ({
        name: entry.slice(1),
        isFunction: entry[0] === "f",
      }));
    },
  };
}
