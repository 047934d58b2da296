import {
  idsIn,
  readEntity,
  type Commit,
  type EntityId,
  type GameEvent,
  type Kernel,
  type RemoteEvent,
  type State,
} from "../../../store/net-seam.js";
import type { Scope } from "./scope.js";

/** An event that waits for the next update. */
export interface Tiding {
  readonly text: string;
  /** Its entity, and those that its data tells of. */
  readonly entities: readonly EntityId[];
  readonly carriesFar: boolean;
  /** Without it, it is for all who have those entities. */
  readonly hearers: ReadonlySet<Scope> | undefined;
}

interface Declared {
  readonly component: string;
  readonly rule: RemoteEvent<unknown>;
}

/** Picks the events that components declare for replicas, and who may hear each. */
export class RemoteEvents {
  readonly #declared = new Map<string, Declared[]>();
  readonly #kernel: Kernel;
  readonly #onError: (error: unknown) => void;

  constructor(kernel: Kernel, onError: (error: unknown) => void) {
    this.#kernel = kernel;
    this.#onError = onError;
    for (const { name, remoteEvents = {} } of kernel.registry.components.values()) {
      for (const [type, rule] of Object.entries(remoteEvents as Record<string, Declared["rule"]>))
        this.#declared.set(type, [...(this.#declared.get(type) ?? []), { component: name, rule }]);
    }
  }

  pick(commit: Commit, scopes: readonly Scope[]): Tiding[] {
    return commit.events.flatMap((event) => this.#tidingOf(event, commit, scopes) ?? []);
  }

  #tidingOf(event: GameEvent, commit: Commit, scopes: readonly Scope[]): Tiding | undefined {
    const declared = this.#declared.get(event.type);
    if (!declared) return undefined;
    const { type, entity, ...fields } = event;
    const read = (state: unknown) => readEntity((state as State).entities, entity);
    const components = (read(commit.state) ?? read(commit.previousState))?.components ?? {};
    // Where two of its components declare it, the first decides, so that it arrives once.
    const { component, rule } = declared.find((each) => components[each.component]) ?? {};
    if (!component || !rule) return undefined;

    const context = { entity, data: components[component]!, event, world: this.#kernel.reader };
    const hears = ({ viewer }: Scope): boolean => {
      try {
        return rule.to!({ ...context, viewer }) === true;
      } catch (error) {
        this.#onError(error);
        return false;
      }
    };
    return {
      text: `,${JSON.stringify(["e", type, entity, fields])}`,
      entities: [entity, ...(rule.references ?? []).flatMap((field) => idsIn(fields[field]))],
      carriesFar: !!rule.carriesFar,
      hearers: rule.to && new Set(scopes.filter(hears)),
    };
  }
}

/** The events that a replica may hear once it has had an update, which took `removed` from it. */
export function tell(
  tidings: readonly Tiding[],
  scope: Scope,
  removed?: ReadonlySet<EntityId>,
): string {
  let text = "";
  for (const tiding of tidings) {
    const isKnown = (id: EntityId): boolean =>
      tiding.carriesFar ? scope.has(id) !== "none" : scope.hasInFull(id);
    if (tiding.hearers && !tiding.hearers.has(scope)) continue;
    if (tiding.entities.every((id) => isKnown(id) || removed?.has(id))) text += tiding.text;
  }
  return text;
}
