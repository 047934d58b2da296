import { ReflectionKind } from "typedoc";
import { GLOSSARY } from "./helper-types.js";

export const linkTo = (page, reflection) => `[${reflection.name}](${page.urlTo(reflection)})`;

/** The export of that name, on this page if it is here. */
export function findExport(page, name) {
  const { model, project } = page.page;
  return [model, ...project.children].map((module) => module.getChildByName([name])).find(Boolean);
}

/**
 * Links to the types that `texts` name. They stand in a line of their own, because a link cannot be
 * inside code, and a type that is cut up by links is hard to read in an editor.
 */
export function linksToTypes(page, owner, texts) {
  const words = texts.join(" ").replace(/"[^"]*"/g, "");
  const own = [owner, ...(owner.typeParameters ?? [])].map(({ name }) => name);
  const names = [...new Set(words.match(/\b[A-Z]\w+\b(?!\??:)/g))].sort();
  const links = names.flatMap((name) => {
    if (own.includes(name)) return [];
    if (name in GLOSSARY) return `[${name}](README.md#helper-types)`;
    const found = findExport(page, name);
    const isMeant = !found?.kindOf(ReflectionKind.Variable) || words.includes(`typeof ${name}`);
    return found && isMeant ? linkTo(page, found) : [];
  });
  return links.length > 0 ? `See ${links.join(", ")}.` : "";
}
