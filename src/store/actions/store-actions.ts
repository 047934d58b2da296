import * as v from "valibot";
import type { Action } from "../declaring/component.js";
import type { Registry } from "../declaring/registry.js";
import { assertEventFields } from "../declaring/reserved-fields.js";
import { emit } from "../transaction/emit.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import { isObject, type JsonObject } from "../values/json.js";
import type { Kernel } from "../transaction/kernel.js";
import { addComponent, noEntity, remove, removeComponent, setTag, spawn } from "./lifecycle.js";
import { refuse, type UnknownResult } from "../values/result.js";
import { loadWorld } from "../saves/load.js";
import { entityIdSchema, nameSchema, secondsSchema, validate } from "../values/schema.js";
import { setMany } from "./set-many.js";
import { tick } from "./tick.js";
import type { WorldWriter } from "../world.js";

type StoreReducer = (kernel: Kernel, action: Action) => unknown;
type ActionFields<Entries extends v.ObjectEntries> = v.InferOutput<
  v.ObjectSchema<Entries, undefined>
>;

/** Only the store may raise these, or components would act on something that did not happen. */
const RESERVED_EVENTS = ["onspawn", "onremove", "onload", "*"];

const data = v.optional(v.custom<JsonObject>(isObject, "expected an object"));

function storeAction<const Entries extends v.ObjectEntries>(
  entries: Entries,
  reduce: (kernel: Kernel, fields: ActionFields<Entries>) => unknown,
): StoreReducer {
  const schema = v.strictObject({ ...entries, type: v.string() });
  return (kernel, action) => {
    const checked = validate<unknown>(schema, action, action.type);
    if (checked.problem !== undefined) return refuse("BAD_ACTION", checked.problem);
    return reduce(kernel, checked.value as ActionFields<Entries>);
  };
}

function entityAction<const Entries extends v.ObjectEntries>(
  entries: Entries,
  reduce: (kernel: Kernel, record: EntityRecord, fields: ActionFields<Entries>) => unknown,
): StoreReducer {
  return storeAction<v.ObjectEntries>({ ...entries, entity: entityIdSchema }, (kernel, fields) => {
    const id = fields.entity as EntityId;
    const record = kernel.ledger.read(id);
    return record ? reduce(kernel, record, fields as ActionFields<Entries>) : noEntity(id);
  });
}

/** The actions that belong to no component. Every change is an action, so any run can be replayed. */
export const STORE_ACTIONS: ReadonlyMap<string, StoreReducer> = new Map(
  Object.entries({
    "store/Spawn": storeAction({ prefab: nameSchema, data }, (kernel, fields) =>
      spawn(kernel, fields.prefab, fields.data ?? {}),
    ),
    "store/Remove": entityAction({}, remove),
    "store/AddComponent": entityAction({ component: nameSchema, data }, (kernel, record, fields) =>
      addComponent(kernel, record, fields.component, fields.data),
    ),
    "store/RemoveComponent": entityAction({ component: nameSchema }, (kernel, { id }, fields) =>
      removeComponent(kernel, id, fields.component),
    ),
    "store/AddTag": entityAction({ tag: nameSchema }, (kernel, record, { tag }) =>
      setTag(kernel, record, tag, true),
    ),
    "store/RemoveTag": entityAction({ tag: nameSchema }, (kernel, record, { tag }) =>
      setTag(kernel, record, tag, false),
    ),
    "store/Emit": entityAction({ event: nameSchema, data }, (kernel, { id }, fields) =>
      RESERVED_EVENTS.includes(fields.event)
        ? refuse("BAD_ACTION", `Only the store raises "${fields.event}".`)
        : emit(kernel, { ...fields.data, type: fields.event, entity: id }),
    ),
    "store/SetMany": storeAction(
      {
        component: nameSchema,
        changes: v.custom<readonly unknown[]>(Array.isArray, "expected an array"),
      },
      (kernel, { component, changes }) => setMany(kernel, component, changes),
    ),
    "store/Load": storeAction({ save: v.custom(() => true) }, (kernel, { save }) =>
      loadWorld(kernel, save),
    ),
    "store/Tick": storeAction({ dt: secondsSchema }, (kernel, { dt }) => tick(kernel, dt)),
  }),
);

/** Unwraps a result, or throws its refusal. For calls that fail only by a programmer's mistake. */
export function unwrapOrThrow(result: UnknownResult): unknown {
  if (!result.ok) throw new TypeError(result.message, { cause: result });
  return result.value;
}

export function createWriter(
  registry: Registry,
  dispatch: (action: Action) => UnknownResult,
): WorldWriter {
  const run = (action: Action): void => void unwrapOrThrow(dispatch(action));
  return {
    dispatch: dispatch as WorldWriter["dispatch"],
    spawn: (prefab, data) =>
      unwrapOrThrow(dispatch({ type: "store/Spawn", prefab, data })) as EntityId,
    remove(entity) {
      const result = dispatch({ type: "store/Remove", entity });
      if (!result.ok && result.reason !== "NO_ENTITY") unwrapOrThrow(result);
    },
    addComponent: (entity, component, data) =>
      run({ type: "store/AddComponent", entity, component: registry.nameOf(component), data }),
    removeComponent: (entity, component) =>
      run({ type: "store/RemoveComponent", entity, component: registry.nameOf(component) }),
    setMany: (component, changes) =>
      run({ type: "store/SetMany", component: registry.nameOf(component), changes }),
    addTag: (entity, tag) => run({ type: "store/AddTag", entity, tag }),
    removeTag: (entity, tag) => run({ type: "store/RemoveTag", entity, tag }),
    emit(entity, event, ...[data]) {
      // Checked here and not in the action, so that every recording still replays.
      assertEventFields({ type: event, entity }, data);
      run({ type: "store/Emit", entity, event, data });
    },
  };
}
