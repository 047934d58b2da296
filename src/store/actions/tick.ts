import type { AnyContext } from "../declaring/component.js";
import { indexKey } from "../state/entity-index.js";
import type { Kernel } from "../transaction/kernel.js";
import { refuse, type Refusal } from "../values/result.js";

/** Advances the clock and updates the components that ask for it, in the order of registration. */
export function tick(kernel: Kernel, dt: number): Refusal | undefined {
  const { ledger, registry } = kernel;
  const time = ledger.counters.time + dt;
  if (!Number.isFinite(time)) return refuse("BAD_ACTION", "The clock cannot count that far.");
  ledger.counters = { ...ledger.counters, time };

  for (const definition of registry.components.values()) {
    const { name, update } = definition;
    if (!update) continue;
    const run = (context: AnyContext): void => update.run(context, dt);
    for (const id of ledger.index.find([indexKey.updating(name)])) {
      // Ask `while` again: an earlier update in this tick may have changed or removed the data.
      const data = ledger.read(id)?.components[name];
      if (data && update.while(data)) kernel.visit(id, definition, run);
    }
  }
  return undefined;
}
