// The entry of a function, a constant, a class or a type.
import { ReflectionKind } from "typedoc";
import ts from "typescript";
import { describe } from "./comments.js";
import { MERGED_BASES } from "./helper-types.js";
import { linksToTypes } from "./links.js";
import { blocks, codeBlock } from "./markdown.js";
import { isProps, membersOf, memberTable } from "./members.js";
import { callSignaturesOf, sourceOf } from "./source.js";
import { lineOf, parametersOf, textOf, typeOfMember, typeParametersOf } from "./type-text.js";

function functionSignatures(reflection) {
  const { checker } = sourceOf(reflection);
  return callSignaturesOf(reflection).map(({ declaration: node }) => {
    const parameters = parametersOf(node.parameters, checker, textOf).join(", ");
    const head = `function ${reflection.name}${typeParametersOf(node)}`;
    return `${head}(${parameters}): ${textOf(node.type)};`;
  });
}

/** The head of an interface or a class. A base that the package does not export goes unsaid. */
function headOf(keyword, reflection) {
  const { checker, nodes } = sourceOf(reflection);
  const [node] = nodes;
  const bases = (node.heritageClauses?.[0].types ?? [])
    .map(lineOf)
    .filter((base) => !MERGED_BASES.some((name) => base.includes(name)));
  const body = node.members.flatMap((member) => {
    if (ts.isIndexSignatureDeclaration(member)) return lineOf(member);
    if (!ts.isConstructorDeclaration(member)) return [];
    return `constructor(${parametersOf(member.parameters, checker).join(", ")});`;
  });
  if (keyword === "interface" && !node.typeParameters && bases.length + body.length === 0)
    return "";
  const head = `${keyword} ${reflection.name}${typeParametersOf(node)}`;
  return `${head}${bases.length > 0 ? ` extends ${bases.join(", ")}` : ""} {${body.join("\n")}}`;
}

function signatureOf(reflection) {
  const { node } = sourceOf(reflection);
  if (reflection.kindOf(ReflectionKind.Function)) return functionSignatures(reflection).join("\n");
  if (reflection.kindOf(ReflectionKind.Interface)) return headOf("interface", reflection);
  if (reflection.kindOf(ReflectionKind.Class)) return headOf("class", reflection);
  if (reflection.kindOf(ReflectionKind.Variable))
    return `const ${reflection.name}: ${typeOfMember(reflection)};`;
  return reflection.children ? "" : textOf(node).replace(/^export /, "");
}

export function exportEntry(page, reflection) {
  const description = describe(page, reflection);
  if (reflection.name === "BuiltInEvents")
    return blocks(description, "[Components](components.md) lists each event with what raises it.");
  const [signature, members] = [signatureOf(reflection), membersOf(reflection)];
  const withoutComments = signature.replace(/\/\*\*.*?\*\//gs, "");
  return blocks(
    description,
    signature && codeBlock(signature),
    memberTable(page, members, isProps(reflection) ? "Prop" : "Member"),
    linksToTypes(page, reflection, [withoutComments, ...members.map(typeOfMember)]),
  );
}
