import { definitionsOn, emit } from "../transaction/emit.js";
import { indexKey } from "../state/entity-index.js";
import { WORLD, type EntityId } from "../state/entity.js";
import type { GameEvent } from "../declaring/events.js";
import type { Kernel } from "../transaction/kernel.js";
import { checkConstraints } from "../actions/lifecycle.js";
import { isRefusal, messageOf, OK, refuse, type Refusal, type Success } from "../values/result.js";
import { checkEnvelope, truncate } from "../values/schema.js";
import { runCallback } from "./callback-errors.js";
import {
  blameNewerBuild,
  checkFormat,
  damagedSave,
  newerBuildOf,
  type SaveData,
} from "./format.js";
import { loadEntity, type LoadContext } from "./load-entity.js";
import { migrate } from "./migrations.js";

/** The result of a load. It has `repairs` if data had to be repaired, such as an item's place. */
export type LoadResult<Value = void> =
  (Success<Value> & { readonly repairs?: readonly GameEvent<"onrepair">[] }) | Refusal;

const damagedAt = (id: EntityId, prefab: string | undefined, problem: string): Refusal =>
  damagedSave(`Entity ${id} (${prefab}): ${problem}`);

function replaceEntities(
  kernel: Kernel,
  { entities, nextId, exact }: SaveData,
  builds: Pick<LoadContext, "newerBuild" | "wasCarried">,
): Refusal | undefined {
  const { ledger, registry } = kernel;
  const ids = new Set<EntityId>();
  for (const { id, prefab } of entities) {
    if (ids.has(id)) return damagedAt(id, prefab, "its id is used twice");
    if (id >= nextId) return damagedAt(id, prefab, `its id is not below nextId, ${nextId}`);
    ids.add(id);
  }

  for (const id of ledger.index.find([indexKey.any])) ledger.write(id, undefined);
  ledger.write(WORLD, registry.newWorld());
  const context = { kernel, ids, exact: exact === true, ...builds };
  for (const saved of entities) {
    const record = loadEntity(context, saved);
    if (record.problem !== undefined) return damagedAt(saved.id, saved.prefab, record.problem);
    ledger.write(saved.id, record.value);
  }
  return undefined;
}

const entitiesWith = ({ ledger }: Kernel, name: string): readonly EntityId[] =>
  ledger.index.find([indexKey.component(name)]);

/**
 * Checks the constraints of every component. With `mayRepair`, a violation is passed to the
 * component's `repair`, and everything is then checked once more.
 */
function checkAndRepair(kernel: Kernel, mayRepair: boolean): Refusal | undefined {
  const { ledger, registry } = kernel;
  let hasRepaired = false;
  for (const definition of registry.components.values()) {
    const { name, check, repair, referenceFields } = definition;
    if (!check && referenceFields.length === 0) continue;
    // Newest first: when two entities conflict, as over one slot, the older keeps its data.
    for (const id of entitiesWith(kernel, name).toReversed()) {
      const source = { callback: "check", component: name, entity: id };
      const violation =
        ledger.read(id)?.components[name] &&
        runCallback(source, () => checkConstraints(kernel, id, definition));
      if (!violation) continue;
      const { reason, message } = violation;
      if (!mayRepair || !repair || reason === "NO_ENTITY")
        return damagedAt(id, ledger.read(id)?.prefab, message);
      runCallback({ ...source, callback: "repair" }, () => kernel.visit(id, definition, repair));
      emit(kernel, { type: "onrepair", entity: id, component: name, reason, message });
      hasRepaired = true;
    }
  }
  return hasRepaired ? checkAndRepair(kernel, false) : undefined;
}

function finishLoad(kernel: Kernel, exact: boolean, mayRepair: boolean): Refusal | undefined {
  if (!exact) kernel.hooks.forgetAll();
  const refusal = checkAndRepair(kernel, mayRepair);
  if (refusal || exact) return refusal;

  for (const definition of kernel.registry.components.values()) {
    const { name, postLoad } = definition;
    if (!postLoad) continue;
    for (const entity of entitiesWith(kernel, name)) {
      const source = { callback: "postLoad", component: name, entity };
      runCallback(source, () => kernel.visit(entity, definition, postLoad));
    }
  }
  const listeners = definitionsOn(kernel, WORLD).filter(({ on }) => on?.onload ?? on?.["*"]);
  const component = listeners.map(({ name }) => name).join(" or ");
  runCallback({ callback: "onload listener", component, entity: WORLD }, () =>
    emit(kernel, { type: "onload", entity: WORLD }),
  );
  return undefined;
}

/** The reducer of `store/Load`. `input` is frozen JSON. */
export function loadWorld(kernel: Kernel, input: unknown): Refusal | undefined {
  if (kernel.actionDepth > 1)
    return refuse("BAD_ACTION", "A save cannot be loaded inside a reducer or hook.");
  const save = checkFormat(input) ?? migrate(input as SaveData, kernel.migrations);
  if (isRefusal(save)) return blameNewerBuild(save, input, kernel.build);
  // These come from the input, since a migration need not pass them on.
  const { build, newestBuild } = input as SaveData;
  const newerBuild = newerBuildOf(input, kernel.build);
  const wasCarried = newestBuild !== undefined && build !== kernel.build;
  // A repair would destroy data that is valid by a newer build's rules.
  const mayRepair = newerBuild === undefined;
  kernel.ledger.counters = { time: save.time, seed: save.seed | 0, nextId: save.nextId };
  const refusal =
    replaceEntities(kernel, save, { newerBuild, wasCarried }) ??
    finishLoad(kernel, save.exact === true, mayRepair);
  if (refusal) return blameNewerBuild(refusal, input, kernel.build);
  kernel.lastLoad = { nextId: save.nextId };
  return undefined;
}

export function loadSave(kernel: Kernel, input: unknown): LoadResult {
  if (typeof input === "string") {
    const text = input.replace(/^\uFEFF/, "");
    try {
      input = JSON.parse(text);
    } catch (error) {
      return damagedSave(
        `Its ${text.length} characters are not whole JSON: ${truncate(messageOf(error))}`,
      );
    }
  }
  const checked = checkEnvelope(input, "save");
  if (checked.problem !== undefined)
    return blameNewerBuild(damagedSave(checked.problem), input, kernel.build);
  const action = Object.freeze({ type: "store/Load", save: checked.value });
  return kernel.perform(action, (): LoadResult => {
    const { events } = kernel.transaction;
    const earlier = events.length;
    const refusal = loadWorld(kernel, action.save);
    const repairs = events
      .slice(earlier)
      .filter(({ type }) => type === "onrepair") as GameEvent<"onrepair">[];
    return refusal ?? (repairs.length > 0 ? { ok: true, repairs } : OK);
  });
}
