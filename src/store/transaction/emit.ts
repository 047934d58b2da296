import type { AnyListeners, Definition } from "../declaring/component.js";
import { indexKey } from "../state/entity-index.js";
import { WORLD, type EntityId } from "../state/entity.js";
import type { GameEvent } from "../declaring/events.js";
import { ownField } from "../values/json.js";
import type { Kernel } from "./kernel.js";
import { idsIn } from "../state/references.js";

export function definitionsOn(kernel: Kernel, id: EntityId): Definition[] {
  const names = Object.keys(kernel.ledger.read(id)?.components ?? {});
  return names.map((name) => kernel.registry.definition(name));
}

/**
 * Those who refer to the event's entity from a field that listens for it. A chest's items refer to
 * the chest, and visiting them all would make each of its events cost as much as it holds.
 */
function findListeningReferrers(kernel: Kernel, { type, entity }: GameEvent): EntityId[] {
  const { ledger } = kernel;
  const referrers = new Set<EntityId>();
  for (const { name, references, referenceFields } of kernel.registry.components.values()) {
    for (const field of referenceFields) {
      const listeners = references![field] ?? {};
      if (!ownField(listeners, type) && !listeners["*"]) continue;
      const withField = indexKey.referring(name, field);
      for (const id of ledger.index.findOnce(indexKey.referrer(entity), withField))
        if (idsIn(ledger.read(id)!.components[name]![field]).includes(entity)) referrers.add(id);
    }
  }
  return [...referrers].sort((a, b) => a - b);
}

/** Visits each declared reference to `target`, unless an earlier visit has removed it. */
export function forEachReference(
  kernel: Kernel,
  target: EntityId,
  visit: (referrer: EntityId, definition: Definition, field: string) => void,
  findReferrers = (): readonly EntityId[] => kernel.ledger.index.find([indexKey.referrer(target)]),
): void {
  kernel.transaction.drafts.flush();
  if (kernel.ledger.index.isEmpty(indexKey.referrer(target))) return;
  for (const referrer of findReferrers()) {
    for (const definition of definitionsOn(kernel, referrer)) {
      for (const field of definition.referenceFields) {
        const data = kernel.reader.getEntity(referrer)?.components[definition.name];
        if (idsIn(data?.[field]).includes(target)) visit(referrer, definition, field);
      }
    }
  }
}

/** Delivers an event to its entity, to those that refer to it and to the world, in that order. */
export function emit(kernel: Kernel, event: GameEvent): void {
  kernel.transaction.events.push(Object.freeze(event));

  const deliver = (id: EntityId, definition: Definition, listeners?: AnyListeners): void => {
    if (!listeners) return;
    for (const listener of [ownField(listeners, event.type), listeners["*"]]) {
      if (listener) kernel.visit(id, definition, (context) => listener(context, event));
    }
  };
  const deliverTo = (id: EntityId): void => {
    for (const definition of definitionsOn(kernel, id)) deliver(id, definition, definition.on);
  };

  deliverTo(event.entity);
  forEachReference(
    kernel,
    event.entity,
    (referrer, definition, field) => deliver(referrer, definition, definition.references?.[field]),
    () => findListeningReferrers(kernel, event),
  );
  if (event.entity !== WORLD) deliverTo(WORLD);
}
