// Leads from TypeDoc's reflections back to the source. TypeDoc's own types lose aliases such as
// `EntityId`, so the reference prints a type as it was written.
import { Converter } from "typedoc";

const sources = new WeakMap();

export function keepSources(converter) {
  converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    const symbol = context.getSymbolFromReflection(reflection);
    if (!symbol) return;
    const nodes = symbol.declarations ?? [];
    sources.set(reflection, { checker: context.checker, symbol, nodes, node: nodes[0] });
  });
}

/** The compiler's `checker`, `symbol`, declarations (`nodes`) and first declaration (`node`). */
export const sourceOf = (reflection) => sources.get(reflection) ?? {};

export const fileOf = (reflection) => sourceOf(reflection).node.getSourceFile().fileName;

export function callSignaturesOf(reflection) {
  const { checker, symbol } = sourceOf(reflection);
  return checker.getTypeOfSymbol(symbol).getCallSignatures();
}
