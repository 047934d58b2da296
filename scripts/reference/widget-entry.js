// The entry of a widget: one signature, and the way to its props.
import { describe } from "./comments.js";
import { findExport, linksToTypes, linkTo } from "./links.js";
import { blocks, codeBlock, sentences } from "./markdown.js";
import { callSignaturesOf, sourceOf } from "./source.js";
import { typeParametersOf } from "./type-text.js";

/** What the overloads before a widget's last signature add, by the helper type that adds it. */
const OVERLOADS = {
  WithCells: () =>
    "Any `image`, `cap`, `filler` or `endCap` prop may also be the number of a sprite sheet's cell.",
  WithOverrides: (page) =>
    `\`strings\` may also be any ${linkTo(page, findExport(page, "StringOverrides"))}.`,
};

export function widgetEntry(page, widget) {
  const { checker } = sourceOf(widget);
  const overloads = callSignaturesOf(widget);
  const { declaration, parameters } = overloads.at(-1);
  const taken = parameters
    .map((props) => `props: ${checker.typeToString(checker.getTypeOfSymbol(props))}`)
    .join();
  const props = findExport(page, `${widget.name}Props`);
  const notes = overloads
    .slice(0, -1)
    .map(({ declaration }) => OVERLOADS[declaration.parameters[0].type.typeName.text](page));
  return blocks(
    describe(page, widget),
    codeBlock(`function ${widget.name}${typeParametersOf(declaration)}(${taken}): ReactNode;`),
    props
      ? sentences(`Props: ${linkTo(page, props)}.`, notes)
      : linksToTypes(page, widget, [taken]),
  );
}
