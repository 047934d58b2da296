import type { JsonObject } from "../../../store/index.js";
import { jsonEqual } from "../../../store/values/json.js";

type ViewFields = Readonly<Record<string, unknown>>;

interface ComponentView {
  readonly data: JsonObject;
  /** What the component's own view shows of `data`. It may leave fields out, or mask their values. */
  readonly shown: ViewFields;
  readonly defaults: JsonObject;
}

/**
 * Applies a prefab's view, so that it never shows more than the component's own. It may decide by
 * hidden data which fields to show, but each value must follow from what the player could see anyway.
 */
export function narrowView(
  { data, shown, defaults }: ComponentView,
  narrow: (data: JsonObject) => ViewFields | undefined,
): ViewFields | undefined {
  const wanted = narrow(data);
  if (!wanted) return undefined;
  let fromShown: ViewFields | undefined = shown === data ? wanted : undefined;
  const narrowed: Record<string, unknown> = {};
  for (const [field, value] of Object.entries(wanted)) {
    if (!Object.hasOwn(shown, field)) continue;
    if (jsonEqual(value, data[field])) {
      narrowed[field] = shown[field];
      continue;
    }
    // The prefab has computed this value, so it computes it again without the secrets.
    fromShown ??= narrow({ ...defaults, ...shown } as JsonObject) ?? {};
    const isMasked = !jsonEqual(shown[field], data[field]);
    if (isMasked || jsonEqual(value, fromShown[field])) narrowed[field] = fromShown[field];
  }
  return narrowed;
}
