import { refuse, type Refusal } from "../../store/index.js";
import { ownField } from "../../store/values/json.js";
import type { WireSchema } from "../protocol.js";

/** The definitions that one side of a connection has. */
export interface GameVersion {
  readonly schema: WireSchema;
  readonly build?: number;
}

type Shape = WireSchema[string];

const hasAllOf = (shape: Shape, other: Shape): boolean =>
  other.every((members, kind) => members.every((member) => shape[kind]!.includes(member)));

/**
 * Refuses a host that a replica cannot play with. Between two builds, the newer must have all that the
 * older has. Otherwise each component that the host sends must be the same on both sides.
 */
export function checkCompatible(host: GameVersion, own: GameVersion): Refusal | undefined {
  const hostLead = host.build === undefined || own.build === undefined ? 0 : host.build - own.build;
  for (const [name, hostShape] of Object.entries(host.schema)) {
    const ownShape = ownField(own.schema, name);
    const replicaLacks = !ownShape || !hasAllOf(ownShape, hostShape);
    const hostLacks = !!ownShape && !hasAllOf(hostShape, ownShape);
    if (!((replicaLacks && hostLead <= 0) || (hostLacks && hostLead >= 0))) continue;

    const difference = ownShape
      ? `The component "${name}" has (${hostShape.flat().join(", ")}) on the host, and (${ownShape.flat().join(", ")}) here.`
      : `The host sends the component "${name}". Pass it to createReplica too.`;
    if (hostLead === 0) return refuse("SCHEMA_MISMATCH", difference, { component: name });
    const builds = `The host has build ${host.build}, and this client ${own.build}.`;
    return refuse(hostLead > 0 ? "CLIENT_TOO_OLD" : "HOST_TOO_OLD", `${builds} ${difference}`, {
      component: name,
      host: host.build!,
      client: own.build!,
    });
  }
  return undefined;
}

/** Whether a component, or a field of one, is an addition of a newer host's that a replica ignores. */
export type IsUnknown = (component: string, field: string) => boolean;

export function findAdditions(host: WireSchema, own: WireSchema): IsUnknown {
  const added = new Map<string, "whole" | readonly string[]>();
  for (const [name, [fields]] of Object.entries(host)) {
    const ownFields = ownField(own, name)?.[0];
    added.set(name, ownFields ? fields.filter((field) => !ownFields.includes(field)) : "whole");
  }
  return (component, field) => {
    const fields = added.get(component);
    return fields === "whole" || !!fields?.includes(field);
  };
}
