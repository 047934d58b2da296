import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { GameProvider, InventoryBar, OpenContainers, sendControl } from "inkpost";
import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import {
  Container,
  createGameStore,
  definePrefab,
  Equippable,
  Inspectable,
  Inventory,
  InventoryItem,
  Player,
  Stackable,
  Transform,
  UseableTargetedItem,
} from "inkpost/store";
import { onTestFinished } from "vitest";
import { PlainBar, PlainGrid, PlainGroup } from "../../support/plain-grids";
import { settle } from "../settle";

export { settle };

export const defineItem = (name, ...components) =>
  definePrefab({ name, components: [Transform, InventoryItem, ...components] });

const equipSlots = { hands: "hands", body: "body", head: "head" };
const hooks = {
  canOpen: ({ world, entity }) => !world.hasTag(entity, "locked"),
  canAccept: ({ world, item }) => !world.hasTag(item, "wet"),
};
export const prefabs = [
  definePrefab({
    name: "player",
    components: [Transform, Player, Inventory.with({ data: { size: 4, equipSlots } })],
  }),
  definePrefab({
    name: "chest",
    components: [Transform, Container.with({ data: { size: 4 }, hooks })],
  }),
  defineItem("box", Container.with({ data: { size: 2 }, hooks })),
  defineItem("twigs", Stackable.with({ data: { max: 10 } })),
  defineItem("flint", Inspectable.with({ data: { description: "Sharp." } })),
  defineItem("straw_hat", Equippable.with({ data: { slot: "head" } })),
  defineItem("leash", UseableTargetedItem.with({ data: { inventoryDisable: true } })),
];

export const KINDS = ["store", "replica"];

export const slotOf = (holder, slot) =>
  document.querySelector<HTMLElement>(`.ink-slot[data-holder="${holder}"][data-slot="${slot}"]`)!;

/** Sends each control in turn, and gives whether the last was taken. */
export async function pad(controls: string, options?) {
  let isTaken;
  for (const control of controls.split(" ")) {
    act(() => void (isTaken = sendControl(control, options)));
    await settle();
  }
  return isTaken;
}

export async function click(...slots) {
  for (const slot of slots) await userEvent.click(slot);
  await settle();
}

export const press = async (keys) => (await userEvent.keyboard(keys), settle());

export const focus = (element) => act(() => element.focus());

export const spoken = () =>
  screen
    .getAllByRole("status")
    .map(({ textContent }) => textContent)
    .join("");

/** The slots that have `attribute`, as `[holder, slot]`. */
export const marked = (attribute) =>
  [...document.querySelectorAll<HTMLElement>(`.ink-slot[${attribute}]`)].map(({ dataset }) => [
    Number(dataset.holder),
    dataset.slot,
  ]);

/** What the numbered slots of `holder` show, such as `["twigs5", "", "flint", ""]`. */
export const shown = (holder) =>
  [...document.querySelectorAll(`.ink-slot[data-holder="${holder}"]:not([data-equipment])`)].map(
    (slot) => slot.querySelector(":scope > .ink-item")?.textContent ?? "",
  );

/** A replica whose requests can be held back, and let through one at a time. */
function join(store, options) {
  const host = createHost(store, { onError() {} });
  const held: (() => void)[] = [];
  const wire = {
    host,
    isSlow: false,
    isDown: false,
    cut() {},
    async deliver(count = Infinity) {
      for (const send of held.splice(0, count)) send();
      await settle();
    },
  };
  const replica = createReplica(() => {
    if (wire.isDown) throw new Error("No network.");
    const [hostEnd, end] = createMemoryTransportPair();
    host.connect(hostEnd, { userId: "KU_1", name: "Willow" });
    wire.cut = hostEnd.close;
    const send = (text) => void (wire.isSlow ? held.push(() => end.send(text)) : end.send(text));
    return { ...end, send };
  }, options);
  const leave = () => (replica.close(), host.close());
  onTestFinished(leave);
  return { replica, wire, leave };
}

/** A player with four slots beside an open chest of four, seen through a store, a replica or plain grids. */
export function createCamp(kind, options = { prefabs }, replicaOptions = options) {
  const store = createGameStore(options);
  const me = store.spawn("player", { player: { userId: "KU_1", name: "Willow" } });
  const chest = store.spawn("chest");
  const { replica, wire, leave } = kind === "replica" ? join(store, replicaOptions) : {};
  const source = replica ?? store;
  const isPlain = kind === "plain grid";
  const Bar = isPlain ? PlainBar : InventoryBar;

  const put = (prefab, holder, slot, count?, data = {}) =>
    store.spawn(prefab, {
      inventoryitem: { holder, slot },
      ...(count && { stackable: { count } }),
      ...data,
    });
  const provide = (children) => (
    <GameProvider store={source} player={replica ? undefined : me}>
      {isPlain ? <PlainGroup>{children}</PlainGroup> : children}
    </GameProvider>
  );
  async function show(
    children = (
      <>
        {isPlain ? <PlainGrid holder={chest} /> : <OpenContainers />}
        <Bar />
      </>
    ),
  ) {
    await replica?.ready;
    store.dispatch(Container.Open({ entity: chest, doer: me }));
    await settle();
    return render(provide(children));
  }
  /** Changes the host's world. */
  async function change(work) {
    act(() => void (typeof work === "function" ? work() : store.dispatch(work)));
    await settle();
  }
  const tag = (entity, tag) => change({ type: "store/AddTag", entity, tag });
  /** What the host has in the numbered slots of `holder`, in the words of `shown`. */
  const stored = (holder) =>
    (Inventory.getSlots(store, holder) ?? Container.getSlots(store, holder)).map((item) => {
      if (item === null) return "";
      const count = store.get(item, Stackable)?.count ?? 1;
      return `${store.getEntity(item).prefab.replace("_", " ")}${count > 1 ? count : ""}`;
    });
  const placeOf = (item) => store.get(item, InventoryItem);
  return {
    store,
    source,
    wire,
    leave,
    me,
    chest,
    put,
    provide,
    show,
    change,
    tag,
    stored,
    placeOf,
    Bar,
  };
}
