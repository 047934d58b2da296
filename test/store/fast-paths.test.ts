import fc from "fast-check";
import {
  Container,
  createBareStore,
  createGameStore,
  defineComponent,
  definePrefab,
  defineQuestion,
  Inventory,
  InventoryItem,
  Named,
  refuse,
  Transform,
} from "inkpost/store";
import * as v from "valibot";
import { expect, it } from "vitest";

const entries = {
  n: v.pipe(v.number(), v.minValue(0)),
  text: v.pipe(v.string(), v.trim()),
  hp: v.fallback(v.number(), 7),
  list: v.array(v.number()),
  extra: v.optional(v.boolean()),
};

function createSheet(schema) {
  const Sheet = defineComponent({
    name: "sheet",
    schema,
    defaults: { n: 0, text: "", hp: 1, list: [] },
    tags: ({ n }) => [n > 1 && "big"],
    actions: (action) => ({
      Run: action({
        payload: v.object({ at: v.number() }),
        reduce: (context, { at }) => sheet.steps[at](context),
      }),
    }),
  });
  const store = createBareStore({
    prefabs: [definePrefab({ name: "sheet", components: [Sheet] })],
  });
  const entity = store.spawn("sheet");
  const sheet = {
    steps: [],
    run(step) {
      try {
        store.dispatch(
          Sheet.Run({ entity, at: sheet.steps.push((context) => step(context, Sheet)) - 1 }),
        );
      } catch (error) {
        return error.message;
      }
      expect(Object.isFrozen(store.get(entity, Sheet).list)).toBe(true);
      return store.getEntity(entity);
    },
  };
  return sheet;
}

it("a quick change by `set` or a draft ends as a draft checked by the whole schema does", () => {
  const value = fc.constantFrom(0, -0, 2, -1, NaN, " a ", "b", true, null, undefined, [1], ["x"]);
  const fields = fc.dictionary(
    fc.constantFrom(...Object.keys(entries), "stray", "toString"),
    value,
    { maxKeys: 2 },
  );
  const byDraft =
    (given) =>
    ({ data }) =>
      void Object.assign(data, given);
  const bySet =
    (given) =>
    ({ entity, world }, Sheet) =>
      world.set(entity, Sheet, given);
  fc.assert(
    fc.property(fc.array(fields, { minLength: 20 }), (changes) => {
      // A pipe hides the object's fields, so this one takes no short cut.
      const plain = createSheet(
        v.pipe(
          v.object(entries),
          v.check(() => true),
        ),
      );
      const [drafted, set] = [1, 2].map(() => createSheet(v.object(entries)));
      for (const given of changes) {
        const expected = plain.run(byDraft(given));
        expect([drafted.run(byDraft(given)), set.run(bySet(given))]).toEqual([expected, expected]);
      }
    }),
  );
});

it("queries and commits agree with a scan, through refusals, and an unchanged result is the same array", () => {
  const Undo = defineComponent({
    name: "undo",
    world: true,
    schema: v.object({}),
    defaults: {},
    actions: (action) => ({
      Try: action({
        payload: v.object({ inner: v.any() }),
        reduce: ({ world }, { inner }) => (
          world.dispatch(inner),
          world.query(queries[0]),
          refuse("NO", "")
        ),
      }),
    }),
  });
  const queries = [
    { tag: ["a", "b"] },
    { tag: "a", component: Named },
    { prefab: "kitcoon", tag: "b", component: Transform },
  ];
  const entity = fc.integer({ min: 1, max: 40 });
  const change = fc.oneof(
    fc.record({ type: fc.constant("store/Spawn"), prefab: fc.constantFrom("kitcoon", "sign") }),
    fc.record({ type: fc.constant("store/Remove"), entity }),
    fc.record({
      type: fc.constant("store/RemoveComponent"),
      entity,
      component: fc.constant("named"),
    }),
    {
      weight: 4,
      arbitrary: fc.record({
        type: fc.constantFrom("store/AddTag", "store/AddTag", "store/RemoveTag"),
        entity,
        tag: fc.constantFrom("a", "b"),
      }),
    },
  );
  const step = fc.oneof(
    change,
    change.map((inner) => Undo.Try({ entity: 0, inner })),
  );
  fc.assert(
    fc.property(fc.array(fc.array(step, { maxLength: 4 }), { minLength: 40 }), (batches) => {
      const store = createGameStore({ components: [Undo] });
      for (let n = 0; n < 30; n++) store.spawn("kitcoon");
      const scan = () => Array.from({ length: 200 }, (_, id) => store.getEntity(id));
      let changed;
      store.onCommit((commit) => (changed = commit.changed));
      for (const batch of batches) {
        const [before, results] = [scan(), queries.map(store.query)];
        changed = [];
        store.batch(() => batch.forEach(store.dispatch));
        const after = scan();
        const differing = [...after.keys()].filter((id) => after[id] !== before[id]);
        expect(changed.filter((id) => after[id] || before[id]).sort((a, b) => a - b)).toEqual(
          differing,
        );
        queries.forEach(({ tag, component, prefab }, at) => {
          const ids = after
            .filter((each) => each && [tag].flat().every((name) => each.tags.includes(name)))
            .filter(
              (each) =>
                (!component || each.components[component.name]) &&
                (prefab ?? each.prefab) === each.prefab,
            )
            .map(({ id }) => id);
          expect(store.query(queries[at])).toEqual(ids);
          // The first is also asked inside the refused actions, where its result does change.
          if (at > 0)
            expect(store.query(queries[at]) === results[at]).toBe(`${ids}` === `${results[at]}`);
        });
      }
    }),
    { numRuns: 30 },
  );
});

it("an item goes into the first free slot of a large container", () => {
  const size = 830;
  const store = createGameStore();
  const entity = store.spawn("backpack", { container: { size } });
  const give = () => store.dispatch(Container.GiveItem({ entity, item: store.spawn("lantern") }));
  for (let n = 0; n < size; n++) give();
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.oneof(fc.nat(size - 1), fc.constantFrom(0, 19, 20, 399, 400, size - 1))),
      (gaps) => {
        const slots = Container.getSlots(store, entity);
        for (const gap of gaps) store.remove(slots[gap]);
        const filled = gaps.map(
          () => (give(), store.get(store.query().at(-1), InventoryItem).slot),
        );
        expect([filled, give().reason]).toEqual([gaps.toSorted((a, b) => a - b), "FULL"]);
      },
    ),
    { numRuns: 20 },
  );
});

it("a question gets the first answer among the entity's components", () => {
  const weightOf = defineQuestion();
  const answering = (name, answer) =>
    defineComponent({
      name,
      schema: v.object({ n: v.number() }),
      defaults: { n: 2 },
      answers: (reply) => [reply(weightOf, answer)],
    });
  const store = createGameStore({
    components: [
      answering("wet", (_, rain) => (rain ? 9 : undefined)),
      answering("dry", ({ data }) => data.n),
    ],
  });
  const [both, none] = [store.spawn("sign", { wet: {}, dry: {} }), store.spawn("sign")];
  expect([
    store.ask(both, weightOf, true),
    store.ask(both, weightOf, false),
    store.ask(none, weightOf, true),
  ]).toEqual([9, 2, undefined]);
});

it("a game's own component is never taken for ours of the same name", () => {
  const Own = defineComponent({
    name: "inventory",
    schema: v.object({ size: v.number() }),
    defaults: { size: 3 },
  });
  const store = createBareStore({ prefabs: [definePrefab({ name: "hero", components: [Own] })] });
  const hero = store.spawn("hero");
  store.removeComponent(hero, Own);
  store.addComponent(hero, Own);
  expect([
    store.get(hero, Own),
    store.get(hero, Inventory),
    store.query({ component: Inventory }),
  ]).toEqual([{ size: 3 }, undefined, []]);
  expect(() => store.removeComponent(hero, Inventory)).toThrow("not registered");
});
