// Compiled against the packed declarations, and never run.
import { createGameStore, defineComponent, entityIdSchema } from "inkpost/store";
import type { EntityId, EventData, EventName, GameEvent, JsonObject } from "inkpost/store";
import * as v from "valibot";

declare module "inkpost/store" {
  interface GameEvents {
    burnt: { type: "fire" | "acid" };
    healed: { amount: number };
  }
}

const [fire, power] = [v.object({ type: v.string() }), v.object({ power: v.number() })];

export function defineWand<Value>(value: v.GenericSchema<Value>) {
  defineComponent({
    name: "wand",
    schema: v.object({}),
    defaults: {},
    actions: (action) => ({
      // @ts-expect-error An action has a `type` of its own.
      Cast: action({ payload: fire, reduce() {} }),
      // @ts-expect-error And an `entity`.
      Aim: action({ payload: v.object({ entity: entityIdSchema }), reduce() {} }),
      Optional: action({ payload: v.partial(fire), reduce() {} }),
      Either: action({ payload: v.union([fire, power]), reduce() {} }),
      Any: action({ payload: v.any(), reduce() {} }),
      Generic: action({ payload: value, reduce() {} }),
      GenericField: action({ payload: v.object({ value }), reduce() {} }),
    }),
  });
}

const { emit, on } = createGameStore();
declare const entity: EntityId;
declare const json: JsonObject;
declare const anyEvent: GameEvent;

// @ts-expect-error An event has a `type` of its own.
emit(entity, "burnt", { type: "fire" });
// @ts-expect-error A declared event takes only its own fields.
emit(entity, "healed", { amount: 1, entity });
emit(entity, "hit", { type: "hit" });
emit(entity, "hit", json);
emit(entity, anyEvent.type, anyEvent);
on("healed", (event) => emit(entity, "soothed", event));
on("healed", (event) => emit(entity, "healed", { ...event, amount: 2 }));
export const raise = <Name extends EventName>(name: Name, data: EventData<Name>): void =>
  emit(entity, name, data);
