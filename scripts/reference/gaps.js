import { relative } from "node:path";
import { isDescribed } from "./comments.js";
import { eventsOf, partsOf } from "./component-model.js";
import { isProps, membersOf } from "./members.js";
import { sourceOf } from "./source.js";

const SELF_EXPLANATORY = ["children", "className", "style", "x", "y"];

/** The props, data fields, actions, hooks, selectors and events that have no description. */
export function findGaps(project) {
  const props = project.getChildByName("widgets").children.filter(isProps).flatMap(membersOf);
  const parts = project.getChildByName("components").children.flatMap((component) => {
    const { data, actions, hooks, selectors } = partsOf(component);
    return [...data, ...actions, ...hooks, ...selectors];
  });
  const gaps = [...props, ...parts, ...eventsOf(project)]
    .filter((member) => !isDescribed(member) && !SELF_EXPLANATORY.includes(member.name))
    .map((member) => {
      const { node } = sourceOf(member);
      const file = node.getSourceFile();
      const { line } = file.getLineAndCharacterOfPosition(node.getStart());
      return `${relative(".", file.fileName)}:${line + 1}: ${member.name} has no description.`;
    });
  return [...new Set(gaps)];
}
