import {
  definePrefab,
  refuse,
  type ComponentsOf,
  type EntityId,
  type Prefab,
  type PrefabSpec,
  type WorldReader,
} from "../../store/index.js";
import { Inspectable } from "./inspectable.js";
import { InventoryItem } from "../items/inventory-item.js";
import { Locomotor } from "../actors/locomotor.js";
import { mergeParts } from "./merge-parts.js";
import { NAME_LIMITS, Named } from "./named.js";
import { checkText } from "./player-text.js";
import { Transform } from "../actors/transform.js";
import { UseableTargetedItem } from "../items/useable-targeted-item.js";
import type { WriteableLayout } from "./writeable-layout.js";
import { Writeable } from "./writeable.js";

/** What `defineNameTag` takes. */
export interface NameTagSpec<
  Name extends string = string,
  Parts extends PrefabSpec["components"] = PrefabSpec["components"],
> {
  /** The prefab's name. */
  readonly name: Name;
  /** The tag of the creatures that it can name. They also need the component `Named`. */
  readonly targetTag: string;
  /** Its writing screen. The limit is 20 unless this gives another. */
  readonly layout?: WriteableLayout;
  /**
   * How far the writer may move from the creature that is being named.
   * @default 8
   */
  readonly distance?: number;
  /**
   * Further components, such as `Stackable`. For a component that a name tag has already, your data
   * is merged over the name tag's. Your hook runs after the name tag's own, and either may refuse.
   */
  readonly components?: Parts;
}

const onOneLine = (text: string): string => text.replace(/\n+/g, " ");

/** Whether someone is writing a name for `entity`. A creature should hold still meanwhile. */
export function isBeingNamed(world: WorldReader, entity: EntityId): boolean {
  return world
    .query({ component: Writeable, refersTo: entity })
    .some((tag) => world.get(tag, Writeable)?.target === entity);
}

/**
 * Declares the prefab of an item that names one creature and is used up. A name is one line, so
 * newlines become spaces. A creature that is being named refuses a second name tag.
 */
export function defineNameTag<
  const Name extends string = string,
  const Parts extends PrefabSpec["components"] = PrefabSpec["components"],
>({
  name,
  targetTag,
  layout,
  distance = 8,
  components,
}: NameTagSpec<Name, Parts>): Prefab<Name, ComponentsOf<Parts[number]>> {
  const useable = UseableTargetedItem.with({
    data: { reach: distance },
    hooks: {
      isValidTarget: ({ world, target }) => target !== null && world.hasTag(target, targetTag),
      onUse({ entity, world, target, doer }) {
        if (target === null || doer === null) {
          return refuse("BAD_ACTION", "A name tag needs a `target` and a `doer`.");
        }
        if (isBeingNamed(world, target)) return refuse("BEING_NAMED", "Someone is naming it.");
        if (world.get(target, Locomotor)) world.dispatch(Locomotor.Stop({ entity: target }));
        if (!world.get(entity, Writeable)) return true;
        const begun = world.dispatch(Writeable.BeginWriting({ entity, doer, target }));
        return begun.ok || begun;
      },
      onStopUse: ({ entity, world }) => void world.dispatch(Writeable.EndWriting({ entity })),
    },
  });

  const writeable = Writeable.with({
    data: {
      writeableByDefault: false,
      automaticDescription: false,
      removeAfterWrite: true,
      distance,
      layout: { limit: 20, ...layout },
    },
    hooks: {
      canWrite: ({ text }) => checkText(onOneLine(text ?? ""), NAME_LIMITS),
      onWritten({ entity, world, text }) {
        const { target = null, netId } = world.get(entity, Writeable) ?? {};
        if (text === null || target === null || !world.get(target, Named)) return;
        world.dispatch(Named.SetName({ entity: target, name: onOneLine(text), author: netId }));
      },
      onWritingEnded({ entity, world }) {
        if (!world.get(entity, UseableTargetedItem)?.inUse) return;
        world.dispatch(UseableTargetedItem.StopUsingItem({ entity }));
      },
    },
  });

  const inspectable = Inspectable.with({
    data: { description: "A blank tag, waiting for a name." },
  });
  return definePrefab({
    name,
    components: mergeParts(
      [Transform, InventoryItem, inspectable, useable, writeable],
      components ?? [],
    ),
  });
}
