import {
  Equippable,
  findPlayer,
  Inspectable,
  Inventory,
  isNear,
  LinkedItem,
  PlayerFloater,
  positionOf,
  UseableItem,
  UseableTargetedItem,
  WORLD,
  Writeable,
  type EntityId,
  type GameStore,
  type Result,
  type WorldReader,
} from "inkpost/store";
import { Chat } from "./components.js";
import { WENDY } from "./world.js";

// What the player can do. A deed is a label and the actions behind it.

export interface Deed {
  label: string;
  icon?: string;
  run: (store: GameStore) => Result | void;
}

const READING_DISTANCE = 3;

export const say = (store: GameStore, speaker: EntityId, text: string): Result =>
  store.dispatch(Chat.Say({ entity: WORLD, speaker, text }));

function signDeeds(world: WorldReader, doer: EntityId): Deed[] {
  const sign = world
    .query({ prefab: "sign" })
    .findLast((each) => isNear(world, doer, each, READING_DISTANCE));
  if (sign === undefined) {
    const { x, y } = positionOf(world, doer) ?? { x: 0, y: 0 };
    const build = (store: GameStore): void =>
      store.emit(store.spawn("sign", { transform: { x: x - 1.8, y } }), "onbuilt", {
        builder: doer,
      });
    return world.hasTag(doer, "swimming") ? [] : [{ label: "Build a sign", run: build }];
  }
  return world.hasTag(sign, "writeable")
    ? [
        {
          label: "Write on the sign",
          run: (store) => store.dispatch(Writeable.BeginWriting({ entity: sign, doer })),
        },
      ]
    : [
        {
          label: "Read the sign",
          run: (store) => say(store, doer, `It says: ${Inspectable.getDescription(store, sign)}`),
        },
      ];
}

function nameTagDeed(world: WorldReader, doer: EntityId, entity: EntityId): Deed {
  const target = world.query({ tag: "kitcoon" }).findLast((each) => isNear(world, doer, each, 8));
  return {
    label: "Name the kitcoon",
    run: (store) =>
      target
        ? store.dispatch(UseableTargetedItem.StartUsingItem({ entity, target, doer }))
        : say(store, doer, "I should get closer first."),
  };
}

function lanternDeed(world: WorldReader, doer: EntityId, entity: EntityId): Deed {
  if (!Equippable.isEquipped(world, entity)) {
    return {
      label: "Hold the lantern",
      run: (store) => store.dispatch(Inventory.Equip({ entity: doer, item: entity })),
    };
  }
  return world.hasTag(entity, "inuse")
    ? {
        label: "Put it away",
        run: (store) => store.dispatch(Inventory.Unequip({ entity: doer, slot: "hands" })),
      }
    : {
        label: "Light the lantern",
        run: (store) => store.dispatch(UseableItem.StartUsingItem({ entity, doer })),
      };
}

function floaterDeed(world: WorldReader, doer: EntityId, entity: EntityId): Deed {
  return {
    label: "Deploy the floater",
    run: (store) =>
      world.hasTag(doer, "swimming")
        ? store.dispatch(PlayerFloater.AutoDeploy({ entity, doer }))
        : say(store, doer, "I would need a pond for that."),
  };
}

function amuletDeed(_world: WorldReader, doer: EntityId, item: EntityId): Deed {
  function lend(store: GameStore): void {
    const wendy = findPlayer(store, WENDY) ?? doer;
    const { ok } = store.dispatch(Inventory.Equip({ entity: wendy, item }));
    say(
      store,
      wendy,
      ok
        ? "It suits me."
        : `It won't go on. It belongs to ${LinkedItem.getOwnerName(store, item)}.`,
    );
  }
  return { label: "Let Wendy try it", run: lend };
}

const ITEM_DEEDS: Record<string, typeof lanternDeed> = {
  kitcoon_nametag: nameTagDeed,
  lantern: lanternDeed,
  floater: floaterDeed,
  amulet: amuletDeed,
};

function itemDeeds(world: WorldReader, doer: EntityId): Deed[] {
  return Object.entries(ITEM_DEEDS).flatMap(([prefab, deedFor]): Deed[] => {
    const [carried] = world.query({ prefab, refersTo: doer });
    if (carried !== undefined && world.hasTag(carried, "held"))
      return [{ ...deedFor(world, doer, carried), icon: prefab }];
    const item = world
      .query({ prefab })
      .find((each) => !world.hasTag(each, "held") && isNear(world, doer, each, READING_DISTANCE));
    return item === undefined
      ? []
      : [
          {
            label: "Pick up",
            icon: prefab,
            run: (store) => store.dispatch(Inventory.GiveItem({ entity: doer, item })),
          },
        ];
  });
}

export const deedsOf = (world: WorldReader, doer: EntityId): Deed[] => [
  ...signDeeds(world, doer),
  ...itemDeeds(world, doer),
];
