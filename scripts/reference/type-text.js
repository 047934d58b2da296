// The text of types and signatures.
import ts from "typescript";
import { spellOut } from "./helper-types.js";
import { sourceOf } from "./source.js";

const printer = ts.createPrinter({ removeComments: true });

/** A node as it was written, with its JSDoc but without the comments meant for maintainers. */
export const textOf = (node) => spellOut(node.getText().replace(/^ *\/\/.*\n/gm, ""));

/** A node on one line, without comments or `readonly` fields. */
export const lineOf = (node) =>
  spellOut(printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .replace(/\s+/g, " ")
    .replace(/readonly (?=\w+\??:)/g, "")
    .replace(/; }/g, " }")
    .replace(/\[ (?=\S)/g, "[")
    .replace(/ \]/g, "]");

export const typeParametersOf = ({ typeParameters }) =>
  typeParameters ? `<${typeParameters.map(lineOf).join(", ")}>` : "";

/** A destructured parameter is named after its type: `spec` for a `PrefabSpec`. */
function nameOf({ name, type }) {
  if (ts.isIdentifier(name)) return name.text;
  const lastWord = type?.typeName?.getText().match(/[A-Z][a-z]+$/)?.[0];
  return !lastWord || lastWord === "Omit" ? "options" : lastWord.toLowerCase();
}

export function parametersOf(parameters, checker, print = lineOf) {
  return parameters.map((node) => {
    const type = node.type
      ? print(node.type)
      : checker.typeToString(checker.getTypeAtLocation(node));
    const fallback = node.initializer && checker.getTypeAtLocation(node.initializer);
    if (fallback?.isLiteral())
      return `${nameOf(node)}: ${type} = ${JSON.stringify(fallback.value)}`;
    const mark = node.questionToken || node.initializer ? "?" : "";
    return `${node.dotDotDotToken ? "..." : ""}${nameOf(node)}${mark}: ${type}`;
  });
}

const hasNull = (type) =>
  (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & ts.TypeFlags.Null);

/** The type of a property or a method. */
export function typeOfMember(member) {
  const { checker, symbol, node } = sourceOf(member);
  if (!node?.type) return spellOut(String(member.type));
  if (node.parameters) {
    const parameters = parametersOf(node.parameters, checker).join(", ");
    return `${typeParametersOf(node)}(${parameters}) => ${lineOf(node.type)}`;
  }
  const written = lineOf(node.type);
  const isThroughOrNull =
    hasNull(checker.getTypeOfSymbol(symbol)) && !hasNull(checker.getTypeFromTypeNode(node.type));
  if (!isThroughOrNull) return written;
  return `${ts.isFunctionTypeNode(node.type) ? `(${written})` : written} | null`;
}
