// Puts the entries together into pages.
import { MarkdownTheme } from "typedoc-plugin-markdown";
import { componentEntry, eventRow } from "./component-entry.js";
import { EVENT_SECTIONS, eventsOf, isComponent, sectionsOf } from "./component-model.js";
import { exportEntry } from "./export-entry.js";
import { GLOSSARY } from "./helper-types.js";
import { linkTo } from "./links.js";
import { blocks, code, table } from "./markdown.js";
import { isWidget, PAGES, resolved, sectionOf } from "./pages.js";
import { widgetEntry } from "./widget-entry.js";

const NOTICE = "<!-- Generated from the source by `npm run reference`. Do not edit. -->";

const COMPONENTS_LEGEND = `
- **Data** is read with \`store.get(entity, Inventory)\`. A prefab sets its own with \`Inventory.with({ data })\`.
- An **action** is made with \`Inventory.Equip({ entity, ...payload })\` and passed to \`dispatch\`. **Remote** says
  whether a remote player may ask for it; the host still checks each request, and fills in \`doer\`.
  **Value** is the \`value\` of its result.
- A **hook** is set with \`Container.with({ hooks })\` or \`store.setHooks\`. It is given \`entity\` and \`world\` too, and it
  may always answer nothing.
- A **selector** is called as \`Inventory.getSlots(world, entity)\`. It returns \`undefined\` if the entity lacks the component.
- An **event** is received with \`store.on\` or \`useGameEvent\`. Beside its data it has \`type\` and \`entity\`.
`.trim();

const indexPage = () =>
  blocks(
    "# Reference",
    "Every export of Inkpost, with its signature and description.",
    table(
      Object.entries(PAGES).map(([name, { entry, about }]) => ({
        Page: `[${name}](${name}.md)`,
        "Import from": code(entry),
        Contents: about,
      })),
    ),
    "A name that ends in `?` is optional. An interface's members are in the table under its signature. What it inherits from React, the DOM or Zustand is not listed.",
    "## Helper types",
    "Some signatures mention these types, which are not exported. `typeof types` and `typeof brings` are the keys of fields that carry a type and never a value.",
    table(Object.entries(GLOSSARY).map(([name, Meaning]) => ({ Type: code(name), Meaning }))),
  );

function entryOf(page, reflection) {
  if (isComponent(reflection)) return componentEntry(page, reflection);
  if (isWidget(reflection)) return widgetEntry(page, reflection);
  return exportEntry(page, resolved(reflection));
}

const entriesOf = (page, exports, level) =>
  exports.map((each) => [`${level} ${each.name}`, entryOf(page, each)]);

const contentsOf = (page, exports) => exports.map((each) => linkTo(page, each)).join(", ");

function componentsBody(page, { children, project }) {
  const titles = Object.values(EVENT_SECTIONS);
  const links = titles.map((title) => `[${title}](#${title.toLowerCase().replaceAll(" ", "-")})`);
  const eventsIn = (title) => eventsOf(project).filter((each) => sectionsOf(each).includes(title));
  return [
    [contentsOf(page, children), ...links].join(", "),
    COMPONENTS_LEGEND,
    entriesOf(page, children, "##"),
    titles.map((title) => [`## ${title}`, table(eventsIn(title).map((e) => eventRow(page, e)))]),
  ];
}

function entryBody(page, { children }) {
  const sections = [...new Set(children.map(sectionOf))].map((title) => ({
    title,
    exports: children.filter((each) => sectionOf(each) === title),
  }));
  const contents = sections.map(({ title, exports }) => {
    if (title === "Types") return "- [Types](#types)";
    return `- ${title}: ${contentsOf(page, title === "Widgets" ? exports.filter(isWidget) : exports)}`;
  });
  return [
    contents.join("\n"),
    sections.map(({ title, exports }) => [`## ${title}`, entriesOf(page, exports, "###")]),
  ];
}

function modulePage(page, module) {
  const { entry, about } = PAGES[module.name];
  return blocks(
    `# Reference: ${module.name}`,
    `${about} Import from ${code(entry)}. The [index](README.md) lists the other pages.`,
    module.name === "components" ? componentsBody(page, module) : entryBody(page, module),
  );
}

export class ReferenceTheme extends MarkdownTheme {
  reflectionTemplate = (event) =>
    blocks(
      NOTICE,
      event.model.isProject() ? indexPage() : modulePage(this.getRenderContext(event), event.model),
    );
}
