import { normalizeData } from "../declaring/component-data.js";
import { shallowCopy, type Json, type JsonObject } from "../values/json.js";
import type { Kernel } from "../transaction/kernel.js";
import { noComponent, noEntity, unknownComponent } from "./lifecycle.js";
import { refuse, type Refusal } from "../values/result.js";
import { truncate } from "../values/schema.js";

/** The reducer of `store/SetMany`. `changes` is frozen JSON, so its values need no copying. */
export function setMany(
  kernel: Kernel,
  name: string,
  changes: readonly unknown[],
): Refusal | undefined {
  const { ledger, registry, transaction } = kernel;
  const definition = registry.components.get(name);
  if (!definition) return unknownComponent(name);
  if (definition.key || definition.referenceFields.length > 0) {
    return refuse("BAD_ACTION", `${name} ties entities together. Change it through its actions.`);
  }

  for (const change of changes as readonly (JsonObject | null)[]) {
    const id = change?.entity;
    if (typeof id !== "number") return refuse("BAD_ACTION", "Each change needs an entity id.");
    const record = ledger.read(id);
    const base = record?.components[name];
    if (!base) return record ? noComponent(record, name) : noEntity(id);

    const data: Record<string, Json> = shallowCopy(base);
    for (const field in change) {
      if (field === "entity") continue;
      if (!Object.hasOwn(base, field))
        return refuse("BAD_ACTION", `${name} has no field ${truncate(field)}.`);
      data[field] = change[field] as Json;
    }
    Object.freeze(data);
    const checked = definition.checkFields?.(base, data)
      ? { value: data }
      : normalizeData(definition, data);
    if (checked.problem !== undefined) return refuse("BAD_ACTION", checked.problem);
    // Inside a reducer this component may have an open draft, which must get the change too.
    if (kernel.actionDepth > 1) transaction.drafts.set(id, name, checked.value);
    else ledger.writeData(record, definition, checked.value);
  }
  return undefined;
}
