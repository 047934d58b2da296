// The table of an interface's, a class's or an object type's members.
import { ReflectionKind } from "typedoc";
import { defaultOf, describe, describeInnerFields } from "./comments.js";
import { code, sentences, table } from "./markdown.js";
import { typeOfMember } from "./type-text.js";

export const isProps = ({ name }) => name.endsWith("Props");

export const nameOf = ({ name, flags }) => `${name}${flags.isOptional ? "?" : ""}`;

/**
 * An owner's members, its own before those that it inherits. Props and options list all that they take.
 * Other types leave to an exported base what that base lists.
 */
export function membersOf(owner) {
  const bases = /(Props|Options)$/.test(owner.name) ? [] : (owner.extendedTypes ?? []);
  const isInBase = ({ name, flags }) =>
    flags.isInherited && bases.some(({ reflection }) => reflection?.getChildByName([name]));
  return (owner.children ?? [])
    .filter((member) => !member.kindOf(ReflectionKind.Constructor) && !isInBase(member))
    .filter(({ name }) => !name.startsWith("[")) // A symbol's field is not for a program to use.
    .sort((a, b) => a.flags.isInherited - b.flags.isInherited);
}

export const memberTable = (page, members, heading) =>
  table(
    members.map((member) => ({
      [heading]: code(nameOf(member)),
      Type: code(typeOfMember(member)),
      Default: defaultOf(page, member),
      Description: sentences(describe(page, member), describeInnerFields(member)),
    })),
  );
