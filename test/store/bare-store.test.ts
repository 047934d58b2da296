import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import {
  createBareStore,
  createGameStore,
  defineComponent,
  definePrefab,
  Named,
  Player,
  readComponent,
  readEntity,
  Transform,
  WORLD,
  Writeable,
} from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it, onTestFinished, vi } from "vitest";

const Purse = defineComponent({
  name: "inventory",
  schema: v.object({ coins: v.number(), secret: v.string() }),
  defaults: { coins: 0, secret: "" },
  view: ({ data }) => ({ coins: data.coins }),
  actions: (action) => ({
    Earn: action({ remote: () => true, reduce: ({ data }) => void data.coins++ }),
  }),
});
const Quill = defineComponent({
  name: "writeable",
  schema: v.object({ writer: v.nullable(v.number()) }),
  defaults: { writer: null },
  references: { writer: {} },
  view: ({ data }) => data,
});
const player = definePrefab({ name: "player", components: [Player, Purse] });
const desk = definePrefab({ name: "desk", components: [Quill] });
const definitions = { components: [Purse, Quill], prefabs: [player, desk] };

async function join(store, options, hostOptions = {}) {
  const host = createHost(store, hostOptions);
  const [hostEnd, replicaEnd] = createMemoryTransportPair();
  host.connect(hostEnd, { userId: "KU_1", name: "Willow" });
  const replica = createReplica(replicaEnd, options);
  onTestFinished(() => (replica.close(), host.close()));
  await replica.ready;
  return replica;
}

describe("a bare store", () => {
  it("has only what it is given, and saves it", () => {
    const store = createBareStore(definitions);
    const writer = store.spawn("player", { inventory: { coins: 3 } });
    store.spawn("desk", { writeable: { writer } });
    expect(() => store.spawn("kitcoon")).toThrow("kitcoon");
    expect(() => store.spawn("player", { inventory: { coins: "3" } })).toThrow("coins");
    expect(() => store.spawn("desk", { transform: {} })).toThrow("transform");
    const later = createBareStore(definitions);
    expect(later.load(JSON.stringify(store.save())).ok).toBe(true);
    expect(later.getState()).toEqual(store.getState());
  });

  it.each([definitions, { prefabs: definitions.prefabs }])(
    "is replicated with its own inventory and writeable, and nothing of ours (%#)",
    async (options) => {
      const store = createBareStore(definitions);
      const onError = vi.fn();
      const replica = await join(store, { ...options, onError });
      const entity = replica.player;
      const table = store.spawn("desk", { writeable: { writer: entity } });
      store.setMany(Purse, [{ entity, secret: "under the mat" }]);
      expect(await replica.dispatch(Purse.Earn({ entity }))).toEqual({ ok: true });
      expect(replica.getEntity(entity).components).toEqual({
        player: store.get(entity, Player),
        inventory: { coins: 1, secret: "" },
      });
      expect(replica.getEntity(WORLD).components).toEqual({});
      expect(readComponent(replica.getState(), entity, Purse).coins).toBe(1);
      replica.close();
      expect(replica.get(table, Quill)).toEqual({ writer: entity });
      expect(onError).not.toHaveBeenCalled();
    },
  );

  it("shows a replica none of a built-in prefab's defaults for a namesake from a save", async () => {
    const written = Writeable.with({ data: { text: "Keep out" } });
    const options = {
      components: [Writeable],
      prefabs: [definePrefab({ name: "player", components: [Player] })],
    };
    const earlier = createBareStore({
      prefabs: [definePrefab({ name: "sign", components: [written] })],
    });
    const sign = earlier.spawn("sign");
    const store = createBareStore(options);
    expect(store.load(earlier.save()).ok).toBe(true);
    const replica = await join(store, options);
    expect(replica.get(sign, Writeable)).toEqual(store.get(sign, Writeable));
  });

  it("is hosted without a player prefab by spawnPlayer", async () => {
    const options = { components: [Player], prefabs: [desk] };
    const spawnPlayer = ({ store, player }) => store.spawn("desk", { player });
    const replica = await join(createBareStore(options), options, { spawnPlayer });
    expect(replica.getEntity(replica.player).prefab).toBe("desk");
  });

  it("says what it lacks to be hosted", () => {
    const Own = defineComponent({ name: "player", schema: v.object({}), defaults: {} });
    const host = (components) => () => createHost(createBareStore({ components }));
    expect(host([])).toThrow("has the Player component");
    expect(host([Own])).toThrow('another component called "player"');
    expect(host([Player])).toThrow("spawnPlayer");
  });
});

describe("a state", () => {
  it("can be read after the world has moved on", () => {
    const store = createGameStore();
    const kit = store.spawn("kitcoon");
    const names = [];
    store.onCommit(({ previousState, state }) =>
      names.push([previousState, state].map((each) => readComponent(each, kit, Named)?.name)),
    );
    const first = store.getState();
    store.dispatch(Named.SetName({ entity: kit, name: "Soot" }));
    expect(readEntity(store.getState(), kit)).toBe(store.getEntity(kit));
    expect(readComponent(first, kit, Transform)).toBe(store.get(kit, Transform));
    store.remove(kit);
    expect(names).toEqual([
      [null, "Soot"],
      ["Soot", undefined],
    ]);
  });

  it("has nothing under an id that is none, and is not mistaken for a store", () => {
    const store = createGameStore();
    for (const id of [null, undefined, -1, 0.5, 99])
      expect(readEntity(store.getState(), id)).toBeUndefined();
    expect(() => readEntity(store, 1)).toThrow("Expected a state");
  });
});
