// Takes a built-in component apart: its type gives the comments, and its definition the behaviour.
import { basename } from "node:path";
import * as store from "../../src/entries/store.ts";
import { definitionOf } from "../../src/store/declaring/component.ts";
import { fileOf } from "./source.js";

export const isComponent = ({ type }) => type?.name === "DefinedComponent";

export const fieldsOf = (type) => (type?.declaration ?? type?.reflection)?.children ?? [];

/** The owners of the events that are not declared in their component's file. */
const EVENT_OWNERS = {
  equipped: ["Equippable"],
  unequipped: ["Equippable"],
  onputininventory: ["InventoryItem"],
  ondropped: ["InventoryItem"],
  "inkpost:contentschange": ["Inventory", "Container"],
};

/** The sections for events that belong to no component, by the file that declares them. */
export const EVENT_SECTIONS = {
  "events.ts": "Events of the store",
  "create-replica.ts": "Events of a replica",
};

export const eventsOf = (project) => project.getChildByName("store.BuiltInEvents").children;

/** The titles of the sections that list `event`. */
export function sectionsOf(event) {
  const components = event.project.getChildByName("components").children;
  const owner = components.find((component) => fileOf(component) === fileOf(event));
  const title = owner?.name ?? EVENT_SECTIONS[basename(fileOf(event))];
  const titles = EVENT_OWNERS[event.name] ?? (title && [title]);
  if (!titles) throw new Error(`Give the event ${event.name} its place in EVENT_OWNERS.`);
  return titles;
}

export function partsOf(component) {
  const [, data, hooks, members] = component.type.typeArguments;
  const inside = (wrapper) =>
    fieldsOf((members.types ?? [members]).find(({ name }) => name === wrapper)?.typeArguments[0]);
  return {
    definition: definitionOf(store[component.name]),
    data: fieldsOf(data),
    actions: inside("Readonly"),
    hooks: fieldsOf(hooks),
    selectors: inside("BoundSelectors"),
    events: eventsOf(component.project).filter((each) => sectionsOf(each).includes(component.name)),
  };
}
