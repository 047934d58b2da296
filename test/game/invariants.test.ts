import fc from "fast-check";
import * as inkpost from "inkpost/store";
import { expect, it } from "vitest";
import { createBusyScene, randomActions } from "../support/random-actions";

const { Container, createGameStore, Inventory, LinkedItemManager, replay, startRecording, WORLD } =
  inkpost;
const components = Object.values(inkpost).filter(
  (each) => typeof each === "object" && "with" in each,
);

function scan(store) {
  const all = Array.from({ length: store.save().nextId }, (_, id) => store.getEntity(id));
  return all.filter(Boolean);
}

/** Checks `holds` after every action of many random runs. */
function always(holds) {
  fc.assert(
    fc.property(randomActions, (actions) => {
      const { store } = createBusyScene();
      for (const action of actions) {
        const before = store.getState();
        holds({ store, before, result: store.dispatch(action), entities: scan(store) });
      }
    }),
  );
}

it("an item is in exactly one place", () =>
  always(({ store, entities }) => {
    const carried = entities.flatMap(({ id }) => [
      ...(Inventory.getSlots(store, id) ?? Container.getSlots(store, id) ?? []),
      Inventory.getEquippedItem(store, id, "hands"),
      Inventory.getEquippedItem(store, id, "body"),
    ]);
    const items = entities.filter(({ components }) => components.inventoryitem);
    const onGround = items.filter(({ components }) => components.inventoryitem.holder === null);
    const found = [...carried.filter(Boolean), ...onGround.map(({ id }) => id)];
    expect(found.sort((a, b) => a - b)).toEqual(items.map(({ id }) => id));
  }));

it("tags agree with data", () =>
  always(({ entities }) => {
    for (const { tags, components: c } of entities) {
      const implied = {
        writeable: c.writeable?.text === null && c.writeable.writeableByDefault,
        inuse: c.useableitem?.inUse,
        inuse_targeted: c.useabletargeteditem?.inUse,
        playerfloater: c.playerfloater,
        equipped: typeof c.inventoryitem?.slot === "string",
      };
      expect(Object.keys(implied).filter((tag) => tags.includes(tag) !== !!implied[tag])).toEqual(
        [],
      );
    }
  }));

it("indexes and the manager's tables agree with a full scan", () =>
  always(({ store, entities }) => {
    const idsWhere = (test) => entities.filter(test).map(({ id }) => id);
    const tags = ["marked", "kitcoon", "held", "inuse", "present", "writeable"];
    expect(tags.map((tag) => store.query({ tag }))).toEqual(
      tags.map((tag) => idsWhere((each) => each.tags.includes(tag))),
    );
    expect(components.map((component) => store.query({ component }))).toEqual(
      components.map(({ name }) => idsWhere((each) => each.components[name])),
    );
    for (const userId of ["KU_1", "KU_2", "KU_3", "KU_4"]) {
      const items = idsWhere(({ components: c }) => c.linkeditem?.ownerUserId === userId);
      const here = entities.find(
        ({ components: c }) => c.player?.userId === userId && c.player.presence !== "away",
      );
      const player = here?.id ?? null;
      const waiting = here?.components.player.skillTreeReady === false;
      expect(LinkedItemManager.getUser(store, WORLD, userId)).toEqual({ items, player, waiting });
      expect(items.filter((item) => store.get(item, inkpost.LinkedItem).owner !== player)).toEqual(
        [],
      );
    }
  }));

it("no reference points to a removed entity", () =>
  always(({ store, entities }) => {
    const references = entities.flatMap(({ components: c }) => [
      c.writeable?.writer,
      c.writeable?.target,
      c.inventoryitem?.holder,
      c.linkeditem?.owner,
      c.useableitem?.user,
      ...(c.container?.openers ?? []),
    ]);
    expect(references.filter((id) => typeof id === "number" && !store.exists(id))).toEqual([]);
  }));

it("a refusal leaves the same state object", () =>
  always(({ store, before, result }) => {
    if (!result.ok) expect(store.getState()).toBe(before);
  }));

it("save, load, save gives the same text", () => {
  fc.assert(
    fc.property(randomActions, (actions) => {
      const { store } = createBusyScene();
      for (const action of actions) store.dispatch(action);
      const text = JSON.stringify(store.save());
      const { store: other } = createBusyScene();
      expect(other.load(text)).toEqual({ ok: true });
      expect(JSON.stringify(other.save())).toBe(text);
    }),
  );
});

it("a replay is equal, wherever the recording began", () => {
  fc.assert(
    fc.property(randomActions, randomActions, (earlier, actions) => {
      const { store } = createBusyScene();
      for (const action of earlier) store.dispatch(action);
      const recorder = startRecording(store);
      for (const action of actions) store.dispatch(action);
      const other = createGameStore();
      expect(replay(other, JSON.parse(JSON.stringify(recorder.stop())))).toEqual({ ok: true });
      expect(other.getState()).toEqual(store.getState());
    }),
  );
});
