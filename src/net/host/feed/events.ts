import {
  createReader,
  idsIn,
  readEntity,
  type Commit,
  type EntityId,
  type EntityRecord,
  type GameEvent,
  type Kernel,
  type RemoteEvent,
  type State,
  type Viewer,
} from "../../../store/net-seam.js";
import { peekAs, type Peek } from "./peek.js";
import type { Filters, Scope } from "./scope.js";

/** An event that waits for the next update. */
export interface Tiding {
  readonly text: string;
  /** Its entity, and those that its data tells of. */
  readonly entities: readonly EntityId[];
  readonly carriesFar: boolean;
}

/** Gives those events of one commit that a player may hear. Ask before the world changes again. */
export type Hearing = (scope: Scope) => Tiding[];

interface Declared {
  readonly component: string;
  readonly rule: RemoteEvent<unknown>;
}

interface Candidate {
  readonly tiding: Tiding;
  readonly isFor: (viewer: Viewer) => boolean;
}

type Read = (id: EntityId) => EntityRecord | undefined;

const readerOf =
  (state: Commit["state"]): Read =>
  (id) =>
    readEntity((state as State).entities, id);

/** Picks the events that components declare for replicas, and who may hear each. */
export class RemoteEvents {
  readonly #declared = new Map<string, Declared[]>();
  readonly #filters: Filters;
  readonly #onError: (error: unknown) => void;

  constructor(filters: Filters, onError: (error: unknown) => void) {
    this.#filters = filters;
    this.#onError = onError;
    for (const { name, remoteEvents = {} } of filters.kernel.registry.components.values()) {
      for (const [type, rule] of Object.entries(remoteEvents as Record<string, Declared["rule"]>))
        this.#declared.set(type, [...(this.#declared.get(type) ?? []), { component: name, rule }]);
    }
  }

  /** It is `undefined` for a commit with nothing to tell. */
  hearingOf({ events, state, previousState }: Commit): Hearing | undefined {
    if (!events.some(({ type }) => this.#declared.has(type))) return undefined;
    const filters = this.#filters;
    const [after, before] = [readerOf(state), readerOf(previousState)];
    // What the commit has removed is judged as it last was.
    const read: Read = (id) => filters.kernel.ledger.read(id) ?? after(id) ?? before(id);
    const candidates = events.flatMap((event) => this.#judge(event, { read, before }) ?? []);
    return (scope) => {
      let peek: Peek | undefined;
      function maySee(id: EntityId, { carriesFar }: Tiding): boolean {
        const { view, detail } = (peek ??= peekAs(scope.viewer, { filters, scope, read }))(id);
        return !!view && (carriesFar || detail === "full");
      }
      const heard: Tiding[] = [];
      for (const { tiding, isFor } of candidates)
        if (isFor(scope.viewer) && tiding.entities.every((id) => maySee(id, tiding)))
          heard.push(tiding);
      return heard;
    };
  }

  #judge(
    event: GameEvent,
    { read, before }: Record<"read" | "before", Read>,
  ): Candidate | undefined {
    const declared = this.#declared.get(event.type);
    if (!declared) return undefined;
    const { type, entity, ...fields } = event;
    const components = { ...before(entity)?.components, ...read(entity)?.components };
    // Where two of its components declare it, the first decides, so that it arrives once.
    const { component, rule } = declared.find((each) => components[each.component]) ?? {};
    if (!component || !rule) return undefined;

    const [data, world] = [components[component]!, worldWith(this.#filters.kernel, entity, read)];
    const isFor = (viewer: Viewer): boolean => {
      try {
        return !rule.to || rule.to({ entity, data, event, world, viewer }) === true;
      } catch (error) {
        this.#onError(error);
        return false;
      }
    };
    const tiding = {
      text: `,${JSON.stringify(["e", type, entity, fields])}`,
      entities: [entity, ...(rule.references ?? []).flatMap((field) => idsIn(fields[field]))],
      carriesFar: !!rule.carriesFar,
    };
    return { tiding, isFor };
  }
}

/** A world in which the entity can be read. Removed, it would be nowhere, and so near everyone. */
function worldWith({ ledger, reader }: Kernel, entity: EntityId, read: Read): Kernel["reader"] {
  if (ledger.read(entity)) return reader;
  return createReader(ledger, reader.platform, undefined, undefined, { read, index: ledger.index });
}

/** The events that still tell of nothing hidden once a replica has had an update, which took `removed` from it. */
export function tell(
  tidings: readonly Tiding[],
  scope: Scope,
  removed?: ReadonlySet<EntityId>,
): string {
  let text = "";
  for (const tiding of tidings) {
    const isKnown = (id: EntityId): boolean =>
      tiding.carriesFar ? scope.has(id) !== "none" : scope.hasInFull(id);
    if (tiding.entities.every((id) => isKnown(id) || removed?.has(id))) text += tiding.text;
  }
  return text;
}
