import type { ConfiguredComponent, PrefabSpec, Refusal } from "../../store/index.js";

type Parts = PrefabSpec["components"];
type Hook = (context: object) => boolean | Refusal | undefined;

const configured = (part: Parts[number]): ConfiguredComponent =>
  "name" in part ? { component: part } : part;

const isRecord = (value: unknown): value is object =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** The fields of both objects. `combine` settles each field that both have. */
function mergeWith(
  base: object = {},
  own: object = {},
  combine: (base: unknown, own: unknown) => unknown,
): object {
  const merged: Record<string, unknown> = { ...base };
  for (const [key, value] of Object.entries(own)) {
    if (value !== undefined) merged[key] = key in base ? combine(merged[key], value) : value;
  }
  return merged;
}

function mergeValues(base: unknown, own: unknown): unknown {
  return isRecord(base) && isRecord(own) ? { ...base, ...own } : own;
}

function chainHooks(base: unknown, own: unknown): unknown {
  if (typeof own !== "function") return own; // `definePrefab` reports it.
  return (context: object): unknown => {
    const answer = (base as Hook)(context);
    const isRefused = typeof answer === "object" ? !answer.ok : answer === false;
    return isRefused ? answer : (own(context) ?? answer);
  };
}

/**
 * A prefab's built-in components together with a game's own. A component in both lists keeps the built-in
 * data and hooks under the game's, since the prefab would not work without them.
 */
export function mergeParts(builtIn: Parts, own: Parts): Parts {
  const rest = own.map(configured);
  const merged = builtIn.map(configured).map((base) => {
    const at = rest.findIndex(({ component }) => component === base.component);
    // Only the first is taken out, so that `definePrefab` reports a component that the game lists twice.
    const [part] = at < 0 ? [] : rest.splice(at, 1);
    return {
      ...base,
      ...part,
      data: mergeWith(base.data, part?.data, mergeValues),
      hooks: mergeWith(base.hooks, part?.hooks, chainHooks),
    };
  });
  return [...merged, ...rest];
}
