import type { Action, Component, DataOf, DEFINITION } from "./declaring/component.js";
import type { Entity, EntityId } from "./state/entity.js";
import type { EventData, EventName } from "./declaring/events.js";
import type { Frozen, NoData } from "./values/json.js";
import type { Question } from "./declaring/question.js";
import type { Platform } from "./declaring/platform.js";
import type { Result } from "./values/result.js";

/** A part of the ground. Made by `circle`. */
export interface Area {
  readonly [DEFINITION]: unknown;
}

/** Picks the entities that meet all of the conditions given. */
export interface Query {
  /** Has this tag, or all of these. */
  readonly tag?: string | readonly string[];
  /** Has this component, or all of these. */
  readonly component?: Component | readonly Component[];
  /** Has this key in the index that `component` declares, as a player has their user id. */
  readonly key?: string;
  /** Was spawned from this prefab. */
  readonly prefab?: string;
  /** Points at this entity from a field that is declared in `references`. */
  readonly refersTo?: EntityId;
  /**
   * Stands in this area, or on its edge. A carried item is in no area. Such a query gives a new
   * array each time.
   */
  readonly within?: Area;
}

/**
 * Reads a world. A store, a replica and a reducer's `world` all fit, so give this type to a
 * function that only reads.
 */
export interface WorldReader {
  /** The platform services that the store was given. */
  readonly platform: Platform;
  /** The seconds that `tick` has added up. */
  readonly getTime: () => number;
  /** Whether the entity is in the world. */
  readonly exists: (entity: EntityId) => boolean;
  /** The whole entity: the same object until the entity changes. */
  readonly getEntity: (entity: EntityId) => Entity | undefined;
  /** One component's data, or `undefined` if the entity or the component is not there. */
  readonly get: <Data extends object>(
    entity: EntityId,
    component: Component<string, Data>,
  ) => Frozen<Data> | undefined;
  /** Whether the entity has the tag, as its own or through its data. */
  readonly hasTag: (entity: EntityId, tag: string) => boolean;
  /** The ids of the matching entities, ascending. It is the same array until the matches change. */
  readonly query: (query?: Query) => readonly EntityId[];
  /** The first answer that one of the entity's components has to a question. */
  readonly ask: <Answer, Details>(
    entity: EntityId,
    question: Question<Answer, Details>,
    ...details: [Details] extends [void] ? [] : [details: NoInfer<Details>]
  ) => Answer | undefined;
}

/** Starting data by component name, merged over the prefab's. */
export type SpawnData<Known extends Component = Component> = {
  readonly [Each in Known as Each["name"]]?: Partial<Frozen<DataOf<Each>>>;
};

/**
 * Changes a world. Everything but `dispatch` is short for one of the store's own actions, and
 * throws where that action would be refused.
 */
export interface WorldWriter<
  Known extends Component = Component,
  PrefabName extends string = string,
  InPrefabs extends Component = never,
> {
  /** Runs an action, whole or not at all. A malformed one is refused like any other. */
  readonly dispatch: <Value = void>(action: Action<Value>) => Result<Value>;
  /** Makes an entity from a prefab. Data for a component that the prefab lacks adds the component. */
  spawn(
    this: void,
    prefab: PrefabName,
    // The first member serves code that is generic in its prefabs, where the second stays unresolved.
    data?: SpawnData<Known> | SpawnData<Known | InPrefabs>,
  ): EntityId;
  /** Removes an entity and clears every reference to it. It does nothing if the entity is gone. */
  readonly remove: (entity: EntityId) => void;
  /** Adds a component that the entity lacks, with `data` merged over its defaults. */
  readonly addComponent: <Data extends object>(
    entity: EntityId,
    component: Component<string, Data>,
    data?: Partial<Frozen<NoInfer<Data>>>,
  ) => void;
  /** Takes a component off, if the entity has it. */
  readonly removeComponent: (entity: EntityId, component: Component) => void;
  /**
   * Replaces fields of one component on many entities, with no reducer, hook or event: the way to
   * copy an engine's positions in. It is not for components that declare `references` or a `key`.
   */
  readonly setMany: <Data extends object>(
    component: Component<string, Data>,
    changes: readonly ({ readonly entity: EntityId } & Partial<Frozen<NoInfer<Data>>>)[],
  ) => void;
  /** Gives the entity a tag of its own. */
  readonly addTag: (entity: EntityId, tag: string) => void;
  /** Takes one of the entity's own tags away. A tag that its data implies stays. */
  readonly removeTag: (entity: EntityId, tag: string) => void;
  /**
   * Raises an event. Components' listeners run at once, and those of `store.on` after the commit.
   * It throws if `data` has a `type` or `entity` of its own. Data with both a string `type` and a
   * numeric `entity` counts as a forwarded event, and gets the new name and entity.
   */
  readonly emit: <Name extends EventName, DataType = never>(
    entity: EntityId,
    // Fails an event that is declared with a `type` other than its name. `DataType` is inferred from the
    // data's `type` and tested first, since a test of a generic `Name` would stay unresolved. All of this
    // is inline, because a game's declaration files could not name an alias.
    event: Name &
      NoInfer<
        [DataType] extends [never]
          ? unknown
          : EventData<Name> extends { type: infer Declared }
            ? [Declared & Name] extends [never]
              ? { error: "An event's data cannot have a field called `type`. Rename it." }
              : unknown
            : unknown
      >,
    ...data: NoData extends EventData<Name>
      ? [data?: EventData<Name> | (Name extends never ? { type?: DataType } : never)]
      : [data: EventData<Name>]
  ) => void;
}

/** The world as reducers and hooks have it, inside a transaction. */
export interface World extends WorldReader, WorldWriter {
  /**
   * An Immer draft of any entity's component, valid until the reducer or hook returns. Changing it
   * runs none of that component's actions.
   */
  readonly edit: <Data extends object>(
    entity: EntityId,
    component: Component<string, Data>,
  ) => Data;
  /** Replaces fields without making a draft: the quick way to change many entities. */
  readonly set: <Data extends object>(
    entity: EntityId,
    component: Component<string, Data>,
    fields: Partial<Frozen<NoInfer<Data>>>,
  ) => void;
  /**
   * The next number in [0, 1) from the `seed` in the state. It is for replays and not for secrets: a player
   * who sees a few can predict the rest. For a secret deck, shuffle with `crypto` outside the reducer, and
   * pass the order in an action that has no `remote`.
   */
  readonly random: () => number;
}
