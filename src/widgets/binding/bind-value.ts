import type { Component, EntityId, Frozen } from "../../store/index.js";
import type { Binding } from "./use-binding.js";

/** Binds a widget to what `select` picks from one entity's component. */
export function bindValue<Data extends object, Value>(
  entity: EntityId | null | undefined,
  component: Component<string, Data>,
  select: (data: Frozen<Data>) => Value,
): Binding<Value> {
  return {
    entity,
    read(world) {
      const data = typeof entity === "number" ? world.get(entity, component) : undefined;
      return data && select(data);
    },
  };
}
