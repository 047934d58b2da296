import { makeRecursiveVisitor } from "typedoc";
import { MERGED_BASES, UNEXPORTED } from "./helper-types.js";

/** TypeDoc's `notExported` does not look at what an interface or a class extends. */
export function findUnexportedBases(project) {
  const problems = [];
  const allowed = [...MERGED_BASES, ...UNEXPORTED];
  for (const owner of project.children.flatMap(({ children }) => children)) {
    const visitor = makeRecursiveVisitor({
      reference(type) {
        const isOurs = type.package === "inkpost" && !type.refersToTypeParameter;
        if (isOurs && !type.reflection && !allowed.includes(type.name))
          problems.push(`${owner.name} extends ${type.name}, which is not exported.`);
      },
    });
    for (const base of owner.extendedTypes ?? []) base.visit(visitor);
  }
  return problems;
}
