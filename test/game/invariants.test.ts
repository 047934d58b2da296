import fc from "fast-check";
import * as inkpost from "inkpost/store";
import * as v from "valibot";
import { expect, it } from "vitest";
import { createBusyScene, randomAction, randomActions } from "../support/random-actions";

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

const Meddler = inkpost.defineComponent({
  name: "meddler",
  world: true,
  schema: v.object({}),
  defaults: {},
  actions: (action) => ({
    Edit: action({
      payload: v.object({ edits: v.array(v.any()) }),
      reduce({ world }, { edits }) {
        for (const [id, name, fields, byDraft] of edits) {
          if (!world.get(id, inkpost[name])) continue;
          if (byDraft) Object.assign(world.edit(id, inkpost[name]), fields);
          else world.set(id, inkpost[name], fields);
        }
      },
    }),
  }),
});

it("whatever the store accepts it can load, also from reducers that edit built-in components", () => {
  const [holder, item] = [fc.constantFrom(1, 2, 3, 6, 10, 11), fc.integer({ min: 5, max: 12 })];
  const userId = fc.constantFrom("KU_1", "KU_2", "KU_9", null);
  const edit = (id, name, fields) =>
    fc.tuple(id, fc.constant(name), fc.record(fields, { requiredKeys: [] }), fc.boolean());
  const place = {
    holder: fc.option(holder),
    slot: fc.constantFrom(0, 0, 1, 7, 99, "hands", "body", null),
  };
  const edits = fc.array(
    fc.oneof(
      fc.tuple(item, fc.constant("InventoryItem"), fc.record(place), fc.boolean()),
      edit(item, "InventoryItem", place),
      edit(holder, "Inventory", { size: fc.nat(2) }),
      edit(holder, "Container", { size: fc.nat(2), openers: fc.array(fc.nat(14)) }),
      edit(item, "Equippable", { slot: fc.constantFrom("hands", "body") }),
      edit(fc.constant(9), "LinkedItem", { ownerUserId: userId, restrictedToOwner: fc.boolean() }),
      edit(holder, "Player", { userId, isSnapshot: fc.boolean() }),
      edit(holder, "Writeable", { writer: fc.nat(14), text: fc.string(), stray: fc.nat() }),
    ),
    { minLength: 1, maxLength: 2 },
  );
  const meddling = fc.record({
    type: fc.constant("meddler/Edit"),
    entity: fc.constant(WORLD),
    edits,
  });
  const outcomes = { accepted: 0, thrown: 0 };
  fc.assert(
    fc.property(
      fc.array(fc.oneof(randomAction, meddling), { minLength: 30, maxLength: 40 }),
      (actions) => {
        const [{ store }, { store: other }] = [1, 2].map(() =>
          createBusyScene({ components: [Meddler] }),
        );
        for (const action of actions) {
          const before = store.getState();
          try {
            store.dispatch(action);
          } catch {
            outcomes.thrown++;
            expect(store.getState()).toBe(before);
          }
          if (store.getState() === before) continue;
          if (action.edits) outcomes.accepted++;
          const text = JSON.stringify(store.save());
          expect(other.load(text)).toEqual({ ok: true });
          expect(other.query({ tag: "held" })).toEqual(store.query({ tag: "held" }));
        }
      },
    ),
  );
  expect(Math.min(outcomes.accepted, outcomes.thrown)).toBeGreaterThan(100);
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
