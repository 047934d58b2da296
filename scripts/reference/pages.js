// Which page and section each export goes in, and in what order.
import { DeclarationReflection, ReflectionKind } from "typedoc";
import { isComponent } from "./component-model.js";

export const PAGES = {
  widgets: { entry: "inkpost", about: "The widgets, their props, and the React hooks." },
  store: { entry: "inkpost/store", about: "The store, defining components, queries and saves." },
  components: {
    entry: "inkpost/store",
    about: "The built-in components, with their data, actions, hooks, selectors and events.",
  },
  text: { entry: "inkpost/text", about: "Editing rules, word prediction and completion." },
  atlas: { entry: "inkpost/atlas", about: "Parsing atlases and laying out slices." },
  net: { entry: "inkpost/net", about: "The host, replicas and transports." },
  colyseus: { entry: "inkpost/colyseus", about: "A world in a Colyseus room." },
  sql: { entry: "inkpost/sql", about: "Saves in SQLite and PostgreSQL." },
};

/** The declaration of an export that two entries share. */
export const resolved = (reflection) => reflection.getTargetReflectionDeep?.() ?? reflection;

const is = (kind) => (reflection) => resolved(reflection).kindOf(kind);

export const isWidget = (reflection) =>
  reflection.parent.name === "widgets" &&
  is(ReflectionKind.Function | ReflectionKind.Variable)(reflection) &&
  /^[A-Z][a-z]/.test(reflection.name);

/** A widget's props and handle stand right after it. */
function widgetOf({ name, parent }) {
  const owner = parent.getChildByName([name.replace(/(Props|Handle)$/, "")]);
  return owner && isWidget(owner) ? owner : undefined;
}

// An export is in the first section that takes it. Values come before types, so that a value gets the
// plain anchor where two names differ only by case.
const SECTIONS = Object.entries({
  Components: isComponent,
  Widgets: widgetOf,
  "React hooks": ({ name }) => /^use[A-Z]/.test(name),
  Functions: is(ReflectionKind.Function),
  Constants: is(ReflectionKind.Variable),
  Classes: is(ReflectionKind.Class),
  Types: () => true,
});

const sectionIndexOf = (reflection) => SECTIONS.findIndex(([, takes]) => takes(reflection));

export const sectionOf = (reflection) => SECTIONS[sectionIndexOf(reflection)][0];

function sortKeyOf(reflection) {
  const name = reflection.name.replace(/Props$/, " 1").replace(/Handle$/, " 2");
  return `${sectionIndexOf(reflection)} ${widgetOf(reflection) ? name : reflection.name}`.toLowerCase();
}

/** Leaves the project with one module for each page, its exports in the page's order. */
export function arrangePages(project) {
  project.getChildByName("index").name = "widgets";
  const store = project.getChildByName("store");
  const components = new DeclarationReflection("components", ReflectionKind.Module, project);
  project.registerReflection(components);
  project.addChild(components);
  for (const component of store.children.filter(isComponent)) {
    store.removeChild(component);
    component.parent = components;
    components.addChild(component);
  }
  for (const module of project.children) {
    if (!PAGES[module.name]) throw new Error(`Give the entry ${module.name} its place in PAGES.`);
    const keys = new Map(module.children.map((child) => [child, sortKeyOf(child)]));
    module.children.sort((a, b) => (keys.get(a) < keys.get(b) ? -1 : 1));
  }
}
