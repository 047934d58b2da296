import { definitionOf, type Component } from "../declaring/component.js";
import { readRecord } from "./entity-table.js";
import type { Entity, EntityId } from "./entity.js";
import type { GameState, State } from "./ledger.js";
import { ownField, type Frozen } from "../values/json.js";
import { noteMissing } from "../warnings/missing-view.js";

/**
 * An entity as one state has it: a Zustand selector's, or a commit's `state` or `previousState`. It
 * is the same object in every state until the entity changes, and `undefined` where there is none.
 */
export function readEntity(
  state: GameState,
  entity: EntityId | null | undefined,
): Entity | undefined {
  const table = (state as Partial<State> | undefined)?.entities;
  if (!table) throw new TypeError("Expected a state, such as store.getState() gives.");
  return typeof entity === "number" ? readRecord(table, entity) : undefined;
}

/**
 * A component's data in any state, past or present, or `undefined` if it is not there. A state is
 * plain data, so the component is found by its name. It suits Zustand's own hook, which needs no
 * provider: `useStore(store, (state) => readComponent(state, pet, Named)?.name)`.
 */
export function readComponent<Data extends object>(
  state: GameState,
  entity: EntityId | null | undefined,
  component: Component<string, Data>,
): Frozen<Data> | undefined {
  const { name } = definitionOf(component);
  const components = readEntity(state, entity)?.components;
  const data = components && ownField(components, name);
  if (!data) noteMissing(state, component);
  return data as Frozen<Data> | undefined;
}
