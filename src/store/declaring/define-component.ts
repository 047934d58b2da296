import { mergeFields } from "./component-data.js";
import {
  DEFINITION,
  type Action,
  type ActionSpec,
  type AnyActionSpec,
  type Component,
  type ComponentSpec,
  type ConfiguredComponent,
  type Definition,
  type Hooks,
  type HookSlot,
  type HookSlots,
  type ReadContext,
} from "./component.js";
import type { EntityId } from "../state/entity.js";
import { createFieldCheck } from "./field-check.js";
import {
  assertPayloadFields,
  reservedFieldError,
  type InferReserved,
  type PayloadFieldCheck,
} from "./reserved-fields.js";
import type { Frozen, NoData } from "../values/json.js";
import type { Refusal } from "../values/result.js";
import { orThrow } from "../values/schema.js";
import { canReadNodeEnv } from "../warnings/development.js";
import { componentsByAction } from "../warnings/stale-rules.js";
import type { WorldReader } from "../world.js";

/** Makes one action, to pass to `dispatch`. `entity` is the entity that has the component. */
export type ActionCreator<Fields = NoData, Value = void> = (
  fields: { readonly entity: EntityId } & Fields,
) => Action<Value>;

type ValueOf<Outcome> = [Exclude<Outcome, Refusal | void>] extends [never]
  ? void
  : Exclude<Outcome, Refusal>;

/** Declares one action, inferring its creator's types from the payload's schema and the reducer. */
export type ActionBuilder<Data, Slots extends HookSlots> = <
  Input = NoData,
  Payload = NoData,
  Outcome = void,
  Reserved = never,
>(
  spec: ActionSpec<Data, Slots, Input, Payload, Outcome> & {
    readonly payload?: object | InferReserved<Reserved>;
  } & NoInfer<PayloadFieldCheck<Input, Reserved>>,
) => ActionCreator<Input, ValueOf<Outcome>>;

/** A component's selectors by name: functions that only read. */
export type ComponentSelectors<Data> = Record<
  string,
  (context: ReadContext<Data>, ...rest: never[]) => unknown
>;

type BoundSelectors<Declared> = {
  readonly [Name in keyof Declared]: Declared[Name] extends (
    context: never,
    ...rest: infer Rest
  ) => infer Value
    ? (world: WorldReader, entity: EntityId, ...rest: Rest) => Value | undefined
    : never;
};

/** A component with its action creators and selectors. */
export type DefinedComponent<
  Name extends string,
  Data extends object,
  Slots extends HookSlots,
  Members,
> = Component<Name, Data, Slots> &
  Members & {
    /** The component as a prefab lists it, with the prefab's own data and hooks. */
    readonly with: (setup: {
      /** Fields that replace the component's defaults. */
      readonly data?: Partial<Frozen<Data>>;
      // The `""` field makes a component with no slots reject unknown hooks, where `Hooks` alone
      // would take any object. It is inline, because a game's declaration files could not name an
      // alias.
      /** The prefab's callbacks for the component's hook slots. */
      readonly hooks?: Hooks<Slots> & { readonly ""?: never };
      /** Narrows the component's own `view`: a player is shown only the fields that both give. */
      readonly view?: ComponentSpec<Data, Slots>["view"];
    }) => ConfiguredComponent<Component<Name, Data>>;
  };

/** Declares a hook slot. The hook is given no details, and gives no answer. */
export function hook(): HookSlot<NoData, void>;
/** Declares a hook slot. The hook is given `Details`, and may answer with an `Answer`. */
export function hook<Details extends object, Answer = void>(): HookSlot<Details, Answer>;
export function hook(): HookSlot {
  return {};
}

function assertNames(name: string, members: readonly string[]): void {
  if (typeof name !== "string" || !/^[a-z][\w.-]*$/i.test(name) || name in {} || name === "store") {
    throw new TypeError(
      `"${name}" cannot name a component. Start with a letter, go on with letters, digits, "_", "." or "-", and avoid "store" and the names of Object's members.`,
    );
  }
  const taken = ["name", "with", ...members].find((member, at, all) => all.indexOf(member) < at);
  if (taken) throw new TypeError(`${name}.${taken} is taken. Rename that action or selector.`);
}

/**
 * Declares a component. Pass it to `createGameStore`, or list it in a prefab.
 *
 * ```ts
 * const Fuel = defineComponent({
 *   name: "fuel",
 *   schema: v.object({ left: v.number() }),
 *   defaults: { left: 10 },
 *   actions: (action) => ({ Burn: action({ reduce: ({ data }) => void (data.left -= 1) }) }),
 * });
 * ```
 */
export function defineComponent<
  const Name extends string,
  Data extends object,
  Slots extends HookSlots = NoData,
  Actions extends object = NoData,
  Declared extends ComponentSelectors<Data> = ComponentSelectors<Data>,
>(
  spec: ComponentSpec<Data, Slots> & {
    /** Its stable name. Saves and messages use it, so it must not change. */
    readonly name: Name;
    /** Its actions by PascalCase name. Each becomes a creator on the component. */
    readonly actions?: (action: ActionBuilder<Data, Slots>) => Actions;
    /**
     * Derived values. Each becomes `Component.name(store, entity)`, which gives `undefined` if the
     * entity lacks the component.
     */
    readonly selectors?: Declared;
  },
): DefinedComponent<
  Name,
  Data,
  Slots,
  Readonly<Actions> & (string extends keyof Declared ? unknown : BoundSelectors<Declared>)
> {
  const { name } = spec;
  // The builder exists only to infer types. At run time it returns each spec unchanged.
  const actions = spec.actions?.((action) => action as never) ?? {};
  const selectors: ComponentSelectors<Data> = spec.selectors ?? {};
  assertNames(name, [...Object.keys(actions), ...Object.keys(selectors)]);

  const referenceFields = Object.keys(spec.references ?? {});
  const isIndexed = referenceFields.length > 0 || !!spec.key || !!spec.update;
  const checkFields = createFieldCheck(spec.schema);
  const unchecked = {
    ...spec,
    actions,
    referenceFields,
    isIndexed,
    checkFields,
  } as unknown as Definition;
  const defaults = orThrow(
    mergeFields(unchecked, {}, spec.defaults),
    "Correct the component's defaults.",
  );

  const component: Component<Name, Data> & Record<string, unknown> = {
    name,
    [DEFINITION]: { ...unchecked, defaults },
    with: (setup: object): ConfiguredComponent => ({ ...setup, component }),
  };
  const isDevelopment = canReadNodeEnv() && process.env.NODE_ENV !== "production";
  for (const [key, { payload }] of Object.entries<AnyActionSpec>(actions)) {
    const type = `${name}/${key}`;
    if (payload) assertPayloadFields(type, payload);
    component[key] = (fields: object): Action => {
      const action = { type, ...fields };
      if (action.type !== type) throw reservedFieldError(`The payload of ${type}`, "type");
      if (isDevelopment) componentsByAction.set(action, component);
      return action;
    };
  }
  for (const [key, select] of Object.entries(selectors)) {
    component[key] = (world: WorldReader, entity: EntityId, ...rest: never[]): unknown => {
      const data = world.get(entity, component);
      return data && select({ entity, data, world }, ...rest);
    };
  }
  return Object.freeze(component) as never;
}
