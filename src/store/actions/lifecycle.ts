import { nearestName } from "../../text/nearest-name.js";
import { mergeKnownFields, normalizeData } from "../declaring/component-data.js";
import type { Definition } from "../declaring/component.js";
import { definitionsOn, emit, forEachReference } from "../transaction/emit.js";
import { WORLD, type CarriedData, type EntityId, type EntityRecord } from "../state/entity.js";
import { frozenCopy, ownField, type JsonObject } from "../values/json.js";
import type { Kernel } from "../transaction/kernel.js";
import { findDangling, withoutIds } from "../state/references.js";
import { refuse, type Refusal } from "../values/result.js";
import { orThrow, truncate } from "../values/schema.js";

export function noEntity(id: EntityId): Refusal {
  return refuse("NO_ENTITY", `There is no entity ${id}.`, { entity: id });
}

export function noComponent({ id, prefab }: EntityRecord, name: string): Refusal {
  return refuse("NO_COMPONENT", `Entity ${id} (${prefab}) has no ${name}.`, {
    entity: id,
    prefab,
    component: name,
  });
}

export function unknownComponent(name: string): Refusal {
  const message = `The component "${truncate(name)}" is not registered. Pass it to createGameStore.`;
  return refuse("UNKNOWN_COMPONENT", message, { component: truncate(name) });
}

/** Checks that a component's references point at existing entities, and then runs its `check`. */
export function checkConstraints(
  kernel: Kernel,
  id: EntityId,
  definition: Definition,
): Refusal | undefined {
  const { name, referenceFields, check } = definition;
  const data = kernel.ledger.read(id)?.components[name] as JsonObject;
  const dangling = findDangling(data, referenceFields, kernel.reader.exists);
  if (dangling) return refuse("NO_ENTITY", `${name}.${dangling}.`);
  return check?.({ entity: id, data, world: kernel.reader });
}

/** Checks the constraints of all the added components, and only then runs their `onAdd`. */
function initComponents(
  kernel: Kernel,
  id: EntityId,
  added: readonly Definition[],
): Refusal | undefined {
  for (const definition of added) {
    const refusal = checkConstraints(kernel, id, definition);
    if (refusal) return refusal;
  }
  for (const definition of added) {
    if (definition.onAdd) kernel.visit(id, definition, definition.onAdd);
  }
  return undefined;
}

function takeId({ ledger }: Kernel): EntityId {
  const id = ledger.counters.nextId;
  ledger.counters = { ...ledger.counters, nextId: id + 1 };
  return id;
}

export function spawn(
  kernel: Kernel,
  prefab: string,
  data: Readonly<Record<string, unknown>>,
): EntityId | Refusal {
  const { registry, ledger } = kernel;
  const recipe = registry.prefabs.get(prefab);
  if (!recipe) {
    const nearest = nearestName(prefab, registry.prefabs.keys());
    return refuse(
      "UNKNOWN_PREFAB",
      `The prefab "${prefab}" is not registered. Pass it to createGameStore.${nearest ? ` The nearest is "${nearest}".` : ""}`,
      { prefab },
    );
  }

  const components: Record<string, JsonObject> = {};
  for (const name of new Set([...recipe.parts.keys(), ...Object.keys(data)])) {
    const definition = registry.components.get(name);
    if (!definition) return unknownComponent(name);
    const checked = mergeKnownFields(
      definition,
      registry.defaults(prefab, definition),
      ownField(data, name),
    );
    if (checked.problem !== undefined) return refuse("BAD_ACTION", checked.problem);
    components[name] = checked.value;
  }

  const id = takeId(kernel);
  ledger.write(
    id,
    registry.assemble({ id, prefab: recipe.name, ownTags: recipe.tags }, components),
  );
  const refusal = initComponents(kernel, id, definitionsOn(kernel, id));
  if (refusal) return refusal;
  emit(kernel, { type: "onspawn", entity: id, prefab });
  return id;
}

/** Writes a copy of an entity, and runs none of the game's code. */
export function copyEntity(kernel: Kernel, original: EntityId): EntityId {
  const record = kernel.reader.getEntity(original) as EntityRecord;
  // What a running reducer has written to the original is not validated yet.
  for (const definition of definitionsOn(kernel, original))
    orThrow(normalizeData(definition, record.components[definition.name]!), "Correct it first.");
  const id = takeId(kernel);
  kernel.ledger.write(id, kernel.registry.assemble({ ...record, id }, record.components));
  return id;
}

/**
 * Skips a removal that is already in progress, since a listener or `onRemove` may ask for it again.
 */
function withoutReentry(kernel: Kernel, key: EntityId | string, run: () => void): void {
  if (kernel.leaving.has(key)) return;
  kernel.leaving.add(key);
  try {
    run();
  } finally {
    kernel.leaving.delete(key);
  }
}

function runOnRemove(
  kernel: Kernel,
  id: EntityId,
  definition: Definition,
  afterwards?: () => void,
): void {
  withoutReentry(kernel, `${id}/${definition.name}`, () => {
    if (definition.onRemove) kernel.visit(id, definition, definition.onRemove);
    afterwards?.();
  });
}

export function remove(kernel: Kernel, { id, prefab }: EntityRecord): Refusal | undefined {
  if (id === WORLD) return refuse("BAD_ACTION", "The world entity cannot be removed.");
  withoutReentry(kernel, id, () => {
    kernel.eventQueue.flush(id);
    emit(kernel, { type: "onremove", entity: id, prefab });
    for (const definition of definitionsOn(kernel, id)) {
      if (definition.onRemove) runOnRemove(kernel, id, definition);
    }
    forEachReference(kernel, id, (referrer, definition, field) => {
      const draft = kernel.transaction.drafts.edit(referrer, definition.name);
      draft[field] = withoutIds(draft[field], (other) => other === id);
    });
    kernel.ledger.write(id, undefined);
    kernel.hooks.forget(id);
  });
  return undefined;
}

export function addComponent(
  kernel: Kernel,
  record: EntityRecord,
  name: string,
  data: unknown,
): Refusal | undefined {
  const { registry, ledger } = kernel;
  const definition = registry.components.get(name);
  if (!definition) return unknownComponent(name);
  if (record.components[name]) {
    return refuse("HAS_COMPONENT", `Entity ${record.id} (${record.prefab}) already has ${name}.`, {
      entity: record.id,
      prefab: record.prefab,
      component: name,
    });
  }
  const checked = mergeKnownFields(definition, registry.defaults(record.prefab, definition), data);
  if (checked.problem !== undefined) return refuse("BAD_ACTION", checked.problem);
  ledger.write(record.id, registry.withData(record, definition, checked.value));
  return initComponents(kernel, record.id, [definition]);
}

/**
 * What an entity carries once it has lost a component. A newer build's fields go with the component.
 * The removal is noted, since that build's prefab may have the component where this one's does not.
 */
function carriedWithout(
  kernel: Kernel,
  record: EntityRecord,
  name: string,
): CarriedData | undefined {
  const { id, prefab, carried } = record;
  if (kernel.ledger.read(WORLD)?.carried?.newestBuild === undefined) return carried;
  const isImplied = id === WORLD || kernel.registry.prefabs.get(prefab)?.parts.has(name);
  const { [name]: _removed, ...fields } = carried?.fields ?? {};
  const rest = {
    removedTags: [],
    ...carried,
    components: { ...carried?.components, ...(!isImplied && { [name]: null }) },
    fields,
  };
  return frozenCopy(rest, carried, 3);
}

export function removeComponent(kernel: Kernel, id: EntityId, name: string): Refusal | undefined {
  const definition = kernel.registry.components.get(name);
  if (!definition) return unknownComponent(name);
  if (id === WORLD && definition.world) return refuse("BAD_ACTION", `The world keeps its ${name}.`);
  runOnRemove(kernel, id, definition, () => {
    const record = kernel.reader.getEntity(id) as EntityRecord | undefined;
    if (!record?.components[name]) return;
    const rest = Object.entries(record.components).filter(([other]) => other !== name);
    const base = { ...record, carried: carriedWithout(kernel, record, name) };
    kernel.ledger.write(id, kernel.registry.assemble(base, Object.fromEntries(rest)));
    kernel.hooks.forget(id, name);
    emit(kernel, { type: "onremovecomponent", entity: id, component: name });
  });
  return undefined;
}

export function setTag(kernel: Kernel, record: EntityRecord, tag: string, present: boolean): void {
  if (record.ownTags.includes(tag) === present) return;
  const ownTags = present ? [...record.ownTags, tag] : record.ownTags.filter((own) => own !== tag);
  kernel.ledger.write(
    record.id,
    kernel.registry.assemble({ ...record, ownTags }, record.components),
  );
}
