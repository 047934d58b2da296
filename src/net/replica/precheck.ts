import {
  refuse,
  type Action,
  type EntityId,
  type Refusal,
  type WorldReader,
} from "../../store/index.js";
import { checkPayload, type Registry } from "../../store/net-seam.js";
import { checkEnvelope } from "../../store/values/schema.js";

/** Client-side validation: it refuses what is not JSON, and runs the action's own `precheck`. */
export function precheck(
  registry: Registry,
  world: WorldReader,
  action: Action,
): Refusal | undefined {
  const checked = checkEnvelope(action, "action");
  if (checked.problem !== undefined) return refuse("BAD_ACTION", checked.problem);
  const { type, entity, ...fields } = { ...checked.value } as Action & { entity: EntityId };
  const { definition, spec } = registry.actions.get(type) ?? {};
  const data = definition && world.getEntity(entity)?.components[definition.name];
  if (!data || !spec?.precheck) return undefined;
  const payload = checkPayload(spec, fields, type);
  return payload.problem === undefined
    ? spec.precheck({ entity, data, world }, payload.value)
    : undefined;
}
