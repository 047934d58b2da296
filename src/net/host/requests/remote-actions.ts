import type { RegisteredAction, Registry } from "../../../store/net-seam.js";
import { createPayloadParser, type PayloadParser } from "./payload-parser.js";

/** The actions that remote players may ask for, by their type. */
export type RemoteActions = ReadonlyMap<string, RegisteredAction & { parsePayload: PayloadParser }>;

export function remoteActionsOf(registry: Registry): RemoteActions {
  return new Map(
    [...registry.actions]
      .filter(([, { spec }]) => spec.remote)
      .map(([type, action]) => [
        type,
        { ...action, parsePayload: createPayloadParser(type, action.spec) },
      ]),
  );
}
