import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { EntityId } from "../state/entity.js";
import type { GameEvent, GameEvents } from "./events.js";
import type { Frozen, JsonObject, NoData } from "../values/json.js";
import type { Reply, ReplyBuilder } from "./question.js";
import type { FieldCheck } from "./field-check.js";
import type { Platform } from "./platform.js";
import type { Point } from "../values/point.js";
import type { Refusal } from "../values/result.js";
import type { World, WorldReader } from "../world.js";

/** The keys of phantom fields, which carry a type and never a value. */
declare const types: unique symbol;
declare const configures: unique symbol;

export const DEFINITION: unique symbol = /* @__PURE__ */ Symbol("definition");

/** A request for a change, as JSON. `Value` is what it gives back when it succeeds. */
export interface Action<Value = unknown> {
  /** The component's name and the action's, as in `writeable/Write`. */
  readonly type: string;
  readonly [field: string]: unknown;
  readonly [types]?: { value: Value };
}

/** An extension point, where a game's callback runs inside a component's action. Made by `hook`. */
export interface HookSlot<Details extends object = object, Answer = unknown> {
  readonly [types]?: { details: Details; answer: Answer };
}

/** A component's hook slots by name. */
export type HookSlots = Readonly<Record<string, HookSlot>>;

type DetailsOf<Slot extends HookSlot> = NonNullable<Slot[typeof types]>["details"];
type AnswerOf<Slot extends HookSlot> = NonNullable<Slot[typeof types]>["answer"];

/** What every hook is given, beside the details of its slot. */
export interface HookContext {
  /** The entity that has the component. */
  readonly entity: EntityId;
  readonly world: World;
}

/** A game's callbacks for a component's hook slots. */
export type Hooks<Slots extends HookSlots> = {
  readonly [Name in keyof Slots]?: (
    context: Omit<HookContext, keyof DetailsOf<Slots[Name]>> & DetailsOf<Slots[Name]>,
  ) => AnswerOf<Slots[Name]> | void;
};

/** What a selector is given. */
export interface ReadContext<Data> {
  /** The entity that has the component. */
  readonly entity: EntityId;
  /** The component's data. */
  readonly data: Frozen<Data>;
  readonly world: WorldReader;
}

/** What an action's `remote` is given. Its `world` is the host's whole world. */
export interface RemoteContext<Data = NoData> extends ReadContext<Data> {
  /** The player who sent the request. */
  readonly doer: EntityId;
  /**
   * Whether the doer's replica has that entity. Treat an unknown entity as if it did not exist, so
   * that the answer leaks nothing.
   */
  readonly isKnown: (entity: EntityId) => boolean;
  /** Whether the host's `exclude` hides the doer from that player. A host without one leaves this out. */
  readonly isHiddenFrom?: (player: EntityId) => boolean;
}

/** What a reducer, a listener or a lifecycle step is given. */
export interface EditContext<Data, Slots extends HookSlots = NoData> {
  /** The entity that has the component. */
  readonly entity: EntityId;
  /** The component's data as an Immer draft: change it in place. */
  readonly data: Data;
  /** Reads and changes any entity, in the same transaction. */
  readonly world: World;
  /**
   * Runs the entity's hook of that name, or else the prefab's. Gives `undefined` if neither has
   * one.
   */
  readonly callHook: <Name extends keyof Slots & string>(
    name: Name,
    details: DetailsOf<Slots[Name]>,
  ) => AnswerOf<Slots[Name]> | undefined;
}

/**
 * Event listeners by event name, which run inside the transaction that raises the event. `"*"` gets
 * every event. A listener cannot refuse: what it returns is ignored.
 */
export type ComponentListeners<Data, Slots extends HookSlots> = {
  readonly [Name in keyof GameEvents | "*"]?: (
    context: EditContext<Data, Slots>,
    event: GameEvent<Name>,
  ) => void;
};

/** The player for whom a host is filtering the world. */
export interface Viewer {
  /** The player's entity. */
  readonly player: EntityId;
  readonly userId: string;
}

/** What a `view` is given. */
export interface ViewContext<Data> {
  readonly entity: EntityId;
  readonly data: Frozen<Data>;
  /** The player who will receive the result. */
  readonly viewer: Viewer;
  /** The host's whole world. The view runs again when what it has read there changes. */
  readonly world: WorldReader;
}

/** Which replicas receive one of a component's events. Only those that have its entity can. */
export interface RemoteEvent<Data, Name extends string = string> {
  /** Filters the recipients. It is called for each player when the event is committed. */
  to?(context: ViewContext<Data> & { readonly event: GameEvent<Name> }): boolean;
  /**
   * The event's fields that hold entity ids. A player who lacks one of those entities gets no
   * event.
   */
  readonly references?: readonly string[];
  /**
   * Lets the event come from, and refer to, players who are out of sight and known only by name.
   * @default false
   */
  readonly carriesFar?: boolean;
  /**
   * How near its entity a player must be, or `undefined` for no limit. Unlike a distance test in `to`,
   * it lets a host that has an interest radius skip the other players.
   */
  range?(context: ReadContext<Data> & { readonly event: GameEvent<Name> }): number | undefined;
}

/** One action of a component. */
export interface ActionSpec<Data, Slots extends HookSlots, Input, Payload, Outcome> {
  /**
   * The schema of the action's fields. Without it there are none. The fields lie beside the
   * action's own `type` and `entity`, so those two names are an error.
   */
  readonly payload?: StandardSchemaV1<Input, Payload>;
  /**
   * Authorizes a remote player's request, by returning `true`. Without `remote`, no remote player
   * may send this action. `doer` is the connection's player, and is put in the payload too if the
   * payload has such a field.
   */
  readonly remote?: (context: RemoteContext<Data>, payload: Payload) => boolean | Refusal;
  /**
   * Whether the payload has a `doer` field for the host to fill in. Without this, the host finds out
   * from the schema.
   */
  readonly takesDoer?: boolean;
  /**
   * Gives fields that the host sets on a remote player's action once `remote` has allowed it. A reducer
   * learns what the player may know this way, and a replay of the action gives the same result.
   */
  readonly amend?: (context: RemoteContext<Data>, payload: Payload) => Partial<NoInfer<Input>>;
  /**
   * Makes a host answer a remote player only once the change is saved. The host needs `autosave`.
   * @default false
   */
  readonly durable?: boolean;
  /**
   * A rate limit for each user, as a token bucket: `burst` actions at once, and then `perSecond`.
   */
  readonly rate?: (data: Frozen<Data>) => { readonly burst: number; readonly perSecond: number };
  /** Refuses on a replica, before anything is sent. The host does not rely on it. */
  readonly precheck?: (context: ReadContext<Data>, payload: Payload) => Refusal | undefined;
  /**
   * Makes the change. It may return a refusal, which undoes the action, or a JSON value for the
   * result. It cannot be async, and needs a return type if it names its own component.
   */
  readonly reduce: (context: EditContext<Data, Slots>, payload: Payload) => Outcome;
}

/** What `defineComponent` takes, beside `name`, `actions` and `selectors`. */
export interface ComponentSpec<Data, Slots extends HookSlots> {
  /**
   * Any Standard Schema. It checks the data at spawn, after each change and on load, and a check
   * that throws counts as a refusal. Live data always equals reloaded data:
   *
   * - An idempotent transform, such as a fallback, a clamp or a trim, applies every time.
   * - Any other transform, such as escaping `&`, applies once: to the data given to a prefab,
   *   `spawn` or `addComponent`.
   * - A schema that refuses its own output, such as text to number, is an error. Put that transform
   *   in an action's payload.
   */
  readonly schema: StandardSchemaV1<unknown, Data>;
  /** The values for fields that the prefab, the spawn or an old save does not give. */
  readonly defaults: Frozen<NoInfer<Data>>;
  /**
   * The library that the component comes from, as a namespace. Components of the same name and
   * different origins are distinct, so a library's rules ignore a game's component of that name.
   */
  readonly origin?: string;
  /**
   * Puts the component on the `WORLD` entity, where it receives the events of all entities.
   * @default false
   */
  readonly world?: boolean;
  /** The hooks that a game may set, each made by `hook`. */
  readonly hooks?: Slots;
  /** The tags that the data implies. Entries that are not strings are skipped. */
  readonly tags?: (data: Frozen<Data>) => readonly (string | false | null | undefined)[];
  /** A secondary index: the key or keys by which `query({ component, key })` finds the entity. */
  readonly key?: (data: Frozen<Data>) => string | readonly string[] | null;
  /**
   * The entity's position in the spatial index, for `query({ within })` and a host's interest
   * radius. `null` takes the entity off the ground, whatever its other components say.
   */
  readonly position?: (data: Frozen<Data>) => Point | null | undefined;
  /**
   * The component's answers to questions from `world.ask`. A hook that an answer calls can only
   * read.
   */
  readonly answers?: (reply: ReplyBuilder<Data, Slots>) => readonly Reply[];
  /**
   * Listeners for the entity's own events. A listener cannot refuse: what it returns is ignored. To
   * forbid an action, use a hook that the action calls first, such as `canMove`. To forbid a state,
   * use `check`.
   */
  readonly on?: ComponentListeners<Data, Slots>;
  /**
   * The fields that hold entity ids (one, or a list or record of them), like foreign keys. Each has
   * listeners for those entities' events. When such an entity is removed, its id is taken out of
   * the field.
   */
  readonly references?: { readonly [Field in keyof Data]?: ComponentListeners<Data, Slots> };
  /**
   * Work for each tick: `run` gets the elapsed seconds, for each entity whose data passes `while`.
   * That includes players who are away.
   */
  readonly update?: {
    readonly while: (data: Frozen<Data>) => boolean;
    readonly run: (context: EditContext<Data, Slots>, dt: number) => void;
  };
  /**
   * An invariant: refuses data that is inconsistent with the rest of the world. It runs on a spawn
   * or a load, and at the end of each transaction that changes the data or anything that `check`
   * read. So a reducer may break the invariant between two edits, but the transaction throws if it
   * ends broken. A rule that must hold only at first belongs in an action.
   */
  readonly check?: (context: ReadContext<Data>) => Refusal | undefined;
  /**
   * Repairs loaded data that `check` refuses. The load lists it in `repairs`, and raises
   * `onrepair`. Without `repair`, such a save does not load.
   */
  readonly repair?: (context: EditContext<Data, Slots>) => void;
  /** Runs after a spawn or `addComponent`, but not after a load. */
  readonly onAdd?: (context: EditContext<Data, Slots>) => void;
  /** Runs before the component, or its whole entity, is removed. */
  readonly onRemove?: (context: EditContext<Data, Slots>) => void;
  /**
   * Picks the fields that a remote player may see, or `undefined` for none. Without it the component
   * stays on the host. A replica has the defaults in place of the other fields.
   */
  readonly view?: (context: ViewContext<Data>) => Partial<Frozen<Data>> | undefined;
  /** The events of its entity that a host passes on to replicas, by name. */
  readonly remoteEvents?: { readonly [Name in keyof GameEvents]?: RemoteEvent<Data, Name> };
  /** The events that a replica raises when its copy changes. Entries that are not strings are skipped. */
  readonly replicaEvents?: (change: {
    readonly before: Frozen<Data> | undefined;
    readonly after: Frozen<Data> | undefined;
  }) => readonly (string | false)[];
  /**
   * Picks the fields to save; by default all. The others come back as the prefab's `defaults`. It
   * must depend on its arguments alone, since autosave caches the result.
   */
  readonly save?: (context: {
    data: Frozen<Data>;
    defaults: Frozen<Data>;
  }) => Partial<Frozen<Data>>;
  /** Adjusts loaded data, after its defaults are filled in and its schema has passed it. */
  readonly load?: (context: { data: Frozen<Data>; platform: Platform }) => Frozen<Data>;
  /** Runs once every entity of a save is in place. */
  readonly postLoad?: (context: EditContext<Data, Slots>) => void;
}

type AnyListener = (context: AnyContext, event: GameEvent) => void;
export type AnyContext = EditContext<JsonObject, HookSlots>;
export type AnyListeners = Readonly<Record<string, AnyListener>>;
export type AnyHooks = Readonly<Record<string, ((context: object) => unknown) | undefined>>;
export type AnyActionSpec = ActionSpec<JsonObject, HookSlots, unknown, unknown, unknown>;

/** A component as the store holds it, with its types erased. */
export interface Definition extends Omit<
  ComponentSpec<Record<string, unknown>, HookSlots>,
  "on" | "references" | "defaults" | "schema"
> {
  readonly name: string;
  readonly schema: StandardSchemaV1<unknown, JsonObject>;
  readonly defaults: JsonObject;
  readonly actions: Readonly<Record<string, AnyActionSpec>>;
  readonly on?: AnyListeners;
  readonly references?: Readonly<Record<string, AnyListeners>>;
  readonly referenceFields: readonly string[];
  readonly checkFields: FieldCheck | undefined;
  /**
   * Whether the entity's index keys depend on this component's data, and not just on its presence.
   */
  readonly isIndexed: boolean;
}

/** A kind of data on an entity. Made by `defineComponent`. */
export interface Component<
  Name extends string = string,
  Data extends object = object,
  Slots extends HookSlots = HookSlots,
> {
  /** Its stable name: the key of its data in entities, saves and messages. */
  readonly name: Name;
  readonly [DEFINITION]: unknown;
  readonly [types]?: { data: Data; slots: Slots };
}

/** The type of a component's data. */
export type DataOf<Of extends Component> = NonNullable<Of[typeof types]>["data"];

/**
 * A phantom type that keeps sets of components apart in the type of a list, where the compiler would merge
 * a subtype into its supertype. All its keys are optional, so any set is still assignable to any other.
 */
export type ComponentSet<Of extends Component> = (names: NameKeys<Of>) => NameKeys<Of>;

type NameKeys<Of extends Component> = {
  readonly [Key in Of["name"] | typeof DEFINITION]?: unknown;
};

/** A component with a prefab's own data and hooks. Made by the component's `with`. */
export interface ConfiguredComponent<Of extends Component = never> {
  readonly component: Component;
  readonly data?: object;
  readonly hooks?: object;
  readonly view?: unknown;
  readonly [configures]?: ComponentSet<Of>;
}

export function definitionOf(component: Component): Definition {
  const definition = (component as Partial<Component> | undefined)?.[DEFINITION];
  if (!definition) throw new TypeError("Expected a component made by defineComponent.");
  return definition as Definition;
}
