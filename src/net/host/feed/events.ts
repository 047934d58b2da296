import { isNear } from "../../../game/actors/reach.js";
import type { Commit, EntityId, GameEvent, RemoteEvent, Viewer } from "../../../store/index.js";
import { idsIn, readRecord, type HostAccess, type State } from "../../../store/net-seam.js";
import { SetMap } from "../../../store/collections/set-map.js";
import type { InterestSet } from "../interest/interest-set.js";
import { visibilityFor, type Visibility } from "../interest/visibility.js";
import type { FeedContext } from "./context.js";

/** An event that waits for the next update. */
export interface PendingEvent {
  /** Its JSON, after a comma. */
  readonly text: string;
  /** Its entity, and those that its data refers to. A player must be able to see them all. */
  readonly entities: readonly EntityId[];
  readonly carriesFar: boolean;
}

/** Picks the events of one commit that a player may receive. Call it before the world changes again. */
export type EventFilter = (interestSet: InterestSet) => PendingEvent[];

/** One entry of a component's `remoteEvents`. */
interface Declaration {
  readonly component: string;
  readonly rule: RemoteEvent<unknown>;
}

interface AddressedEvent {
  /** Its index among the events of its commit. */
  readonly order: number;
  readonly pending: PendingEvent;
  readonly isFor: (viewer: Viewer) => boolean;
  /** The players who may be among its recipients, or `undefined` for all. */
  readonly candidates: Iterable<InterestSet> | undefined;
}

/** The remote events of one commit. */
interface SelectedEvents {
  /** The players to run the filter for, or `undefined` for all. */
  readonly candidates: readonly InterestSet[] | undefined;
  readonly filter: EventFilter;
}

type ReadRecord = HostAccess["read"];

const recordsOf =
  (state: Commit["state"]): ReadRecord =>
  (id) =>
    readRecord((state as State).entities, id);

/** Picks the events that components declare in `remoteEvents`, and the players who may receive each. */
export class RemoteEvents {
  readonly #declarations = new Map<string, Declaration[]>();
  readonly #context: FeedContext;
  readonly #onError: (error: unknown) => void;

  constructor(context: FeedContext, onError: (error: unknown) => void) {
    this.#context = context;
    this.#onError = onError;
    for (const { name, remoteEvents = {} } of context.store.registry.components.values()) {
      const rules = remoteEvents as Record<string, Declaration["rule"]>;
      for (const [type, rule] of Object.entries(rules)) {
        const earlier = this.#declarations.get(type) ?? [];
        this.#declarations.set(type, [...earlier, { component: name, rule }]);
      }
    }
  }

  /** Gives `undefined` for a commit that has no event for replicas. */
  select({ events, state, previousState }: Commit): SelectedEvents | undefined {
    if (!events.some(({ type }) => this.#declarations.has(type))) return undefined;
    const context = this.#context;
    const [after, before] = [recordsOf(state), recordsOf(previousState)];
    // The visibility of an entity that the commit has removed is that of its last record.
    const read: ReadRecord = (id) => context.store.read(id) ?? after(id) ?? before(id);
    const addressed = events.flatMap(
      (event, order) => this.#address(event, { order, read, before }) ?? [],
    );
    // Each player is asked only about the events that may reach them.
    const toAll = addressed.filter(({ candidates }) => !candidates);
    const toSome = new SetMap<InterestSet, AddressedEvent>();
    for (const event of addressed)
      for (const interestSet of event.candidates ?? []) toSome.add(interestSet, event);

    const filter: EventFilter = (interestSet) => {
      const { viewer } = interestSet;
      let visibility: Visibility | undefined;
      function maySee(id: EntityId, { carriesFar }: PendingEvent): boolean {
        visibility ??= visibilityFor(viewer, { context, interestSet, read });
        const { view, detail } = visibility(id);
        return !!view && (carriesFar || detail === "full");
      }
      return [...toAll, ...(toSome.get(interestSet) ?? [])]
        .sort((a, b) => a.order - b.order)
        .filter(
          ({ pending, isFor }) =>
            isFor(viewer) && pending.entities.every((id) => maySee(id, pending)),
        )
        .map(({ pending }) => pending);
    };
    return { candidates: toAll.length > 0 ? undefined : [...toSome.keys()], filter };
  }

  #address(
    event: GameEvent,
    { order, read, before }: { order: number; read: ReadRecord; before: ReadRecord },
  ): AddressedEvent | undefined {
    const declarations = this.#declarations.get(event.type);
    if (!declarations) return undefined;
    const { type, entity, ...fields } = event;
    const components = { ...before(entity)?.components, ...read(entity)?.components };
    // If two of the entity's components declare the event, the first decides, so that it is sent once.
    const { component, rule } = declarations.find((each) => components[each.component]) ?? {};
    if (!component || !rule) return undefined;

    const { store, interest } = this.#context;
    const data = components[component]!;
    // The rule must still find a removed entity. With no position, it would be near every player.
    const world = store.read(entity) ? store.world : store.createReaderOver(read);
    const ruleContext = { entity, data, event, world };
    let range: number | undefined;
    try {
      range = rule.range?.(ruleContext) ?? undefined;
    } catch (error) {
      this.#onError(error);
      return undefined;
    }
    const isFor = (viewer: Viewer): boolean => {
      try {
        if (range !== undefined && !isNear(world, entity, viewer.player, range)) return false;
        return !rule.to || rule.to({ ...ruleContext, viewer }) === true;
      } catch (error) {
        this.#onError(error);
        return false;
      }
    };
    const pending = {
      text: `,${JSON.stringify(["e", type, entity, fields])}`,
      entities: [entity, ...(rule.references ?? []).flatMap((field) => idsIn(fields[field]))],
      carriesFar: !!rule.carriesFar,
    };
    const { carriesFar } = pending;
    const candidates = interest?.index.findAudience(entity, { read, range, carriesFar });
    return { order, pending, isFor, candidates };
  }
}

/**
 * Checks visibility a second time, as the events are sent, since an entity may have been hidden after
 * the commit. The entities that the same update has `removed` from the replica still count as visible.
 */
export function encodeVisibleEvents(
  events: readonly PendingEvent[],
  interestSet: InterestSet,
  removed: ReadonlySet<EntityId>,
): string {
  let text = "";
  for (const event of events) {
    const isKnown = (id: EntityId): boolean =>
      event.carriesFar ? interestSet.detailSent(id) !== "none" : interestSet.hasInFull(id);
    if (event.entities.every((id) => isKnown(id) || removed.has(id))) text += event.text;
  }
  return text;
}
