import type { EntityId, Json } from "../../../store/index.js";
import { idsIn, withoutIds, type EntityRecord, type Registry } from "../../../store/net-seam.js";
import type { FlatView } from "../../patches.js";

type IsHidden = (entity: EntityId) => boolean;

/** Whether any declared reference of an entity names a hidden entity. */
export function refersToHidden(
  registry: Registry,
  { components }: EntityRecord,
  isHidden: IsHidden,
): boolean {
  return Object.entries(components).some(([name, data]) =>
    registry.definition(name).referenceFields.some((field) => idsIn(data[field]).some(isHidden)),
  );
}

/** Takes hidden entities out of a view's references, as their removal would. It may give `view` itself. */
export function withoutHiddenReferences(
  registry: Registry,
  { record, view }: { record: EntityRecord; view: FlatView },
  isHidden: IsHidden,
): FlatView {
  let redacted: Map<string, Json> | undefined;
  for (const name in record.components) {
    const { referenceFields, defaults } = registry.definition(name);
    for (const field of referenceFields) {
      const key = `${name}/${field}`;
      if (!idsIn(view.get(key)).some(isHidden)) continue;
      const rest = withoutIds(view.get(key), isHidden) as Json;
      redacted ??= new Map(view);
      // An optional field that is there but empty would show that it had been set.
      if (field in defaults || idsIn(rest).length > 0) redacted.set(key, rest);
      else redacted.delete(key);
    }
  }
  return redacted ?? view;
}
