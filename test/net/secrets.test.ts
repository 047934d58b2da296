import fc from "fast-check";
import {
  Container,
  defineComponent,
  definePrefab,
  Inventory,
  refuse,
  Speaker,
  Transform,
  Writeable,
} from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { createBusyScene, randomAction } from "../support/random-actions";
import { refused } from "../support/scene";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const Role = defineComponent({
  name: "role",
  schema: v.object({ userId: v.string(), card: v.string() }),
  defaults: { userId: "KU_2", card: "" },
  tags: ({ card }) => [card],
  view: ({ data, viewer }) => (viewer.userId === data.userId ? data : undefined),
  actions: (action) => ({
    Swap: action({
      payload: v.object({ card: v.string() }),
      remote: ({ entity, doer }) => entity === doer || refuse("NOT_YOURS", "That is not yours."),
      reduce: ({ data }, { card }) => void (data.card = card),
    }),
  }),
});
const definitions = {
  components: [Role],
  prefabs: [definePrefab({ name: "ghost", tags: ["kitcoon"], components: [Role] })],
};

const GHOSTS = [13, 14, 15];
const hiddenPart = fc.record({
  ghosts: fc.subarray(GHOSTS),
  roles: fc.subarray([2, 3, 4, 5, 8, 10]),
  card: fc.constantFrom("wolf", "seer"),
});

const anyone = fc.oneof(fc.constantFrom(...GHOSTS), fc.integer({ min: 1, max: 16 }));
const request = fc.oneof(
  randomAction,
  fc.record({
    type: fc.constant("role/Swap"),
    entity: anyone,
    card: fc.constantFrom("x", 1, undefined),
  }),
  // Any action, with a hidden entity in any one of its fields.
  fc
    .tuple(randomAction, fc.constantFrom("entity", "item", "target", "doer"), anyone)
    .map(([action, field, id]) => (field in action ? { ...action, [field]: id } : action)),
  fc.record({
    type: fc.constant("useabletargeteditem/StartUsingItem"),
    entity: fc.constant(5),
    target: anyone,
  }),
);

async function bytesFor({ ghosts, roles, card }, requests) {
  const scene = createBusyScene({
    ...definitions,
    // A game's line of sight may well know a hidden entity from one that is not there.
    platform: { canSee: ({ target }) => scene.store.exists(target) },
  });
  const { store, host, rawSeat, willow, tag } = createTable({ scene });
  store.dispatch({ type: "inventory/GiveItem", entity: willow, item: tag });
  for (const id of GHOSTS) {
    store.spawn("ghost", { role: { card } });
    if (!ghosts.includes(id)) store.remove(id);
  }
  for (const id of roles) store.addComponent(id, Role, { card });
  const client = rawSeat("KU_1");
  client.send('["hello",1]');
  for (const [serial, action] of requests.entries()) {
    client.send(JSON.stringify(["do", serial, action]));
    store.setMany(
      Role,
      store.query({ component: Role }).map((entity) => ({ entity, card: card + serial })),
    );
    await settle();
  }
  host.close();
  return client.heard;
}

it("two worlds that differ only in what a player may not see send them the same bytes", async () => {
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(
      hiddenPart,
      hiddenPart,
      fc.array(request, { minLength: 30, maxLength: 60 }),
      async (one, other, requests) => {
        const heard = await bytesFor(one, requests);
        expect(JSON.stringify(await bytesFor(other, requests))).toBe(JSON.stringify(heard));
        accepted += heard.filter(([kind, , result]) => kind === "result" && result.ok).length;
      },
    ),
    { numRuns: 50 },
  );
  expect(accepted).toBeGreaterThan(50);
});

describe("with interest", () => {
  // A lantern and a backpack in another's pockets, one of each far off, an invisible player and their lantern.
  const HIDDEN = [13, 14, 15, 16, 17, 18];
  const hiddenWorld = fc.record({ kept: fc.subarray(HIDDEN), x: fc.constantFrom(12, -500) });
  const suspect = fc.constantFrom(...HIDDEN, 6, 99);
  const action = (type, fields) =>
    fc.record({ type: fc.constant(type), entity: fc.constant(1), ...fields });
  const probe = fc.oneof(
    request,
    fc
      .tuple(randomAction, fc.constantFrom("entity", "item", "target", "doer"), suspect)
      .map(([action, field, id]) => (field in action ? { ...action, [field]: id } : action)),
    action("speaker/Say", { text: fc.constantFrom("Hello", ""), to: suspect }),
    action("speaker/Say", { entity: suspect, text: fc.constant("Hello") }),
    action("inventory/MoveItem", {
      item: fc.oneof(fc.constant(5), suspect),
      to: fc.record(
        { holder: fc.oneof(fc.constantFrom(1, 2), suspect), slot: fc.nat(1) },
        { requiredKeys: ["holder"] },
      ),
    }),
    action("inventory/DropItem", { item: fc.oneof(fc.constant(5), suspect), from: suspect }),
    action("inspectable/Inspect", { entity: suspect }),
    action("container/Close", { entity: suspect }),
  );

  async function bytesAmong({ kept, x }, requests) {
    const scene = createBusyScene({
      components: [Speaker],
      platform: { canSee: ({ target }) => scene.store.exists(target) },
    });
    const exclude = ({ world }) => world.query({ tag: "invisible" });
    const interest = { radius: 10, hideContents: true, exclude };
    const { store, host, rawSeat, willow, wendy, tag } = createTable({ scene, interest });
    const give = (entity, item) => store.dispatch(Inventory.GiveItem({ entity, item }));
    give(willow, tag);
    store.addComponent(willow, Speaker, { burst: 100 });
    for (const prefab of ["lantern", "backpack"]) give(wendy, store.spawn(prefab));
    for (const prefab of ["lantern", "backpack"]) store.spawn(prefab, { transform: { x } });
    const ghost = store.spawn("player", { player: { userId: "KU_9" } });
    store.addTag(ghost, "invisible");
    store.dispatch(Inventory.Equip({ entity: ghost, item: store.spawn("lantern") }));
    if (!kept.includes(ghost)) store.remove(ghost + 1);
    for (const id of HIDDEN) if (!kept.includes(id) && store.exists(id)) store.remove(id);
    // The third player is known by name in both worlds, and is not in the same place.
    const wander = (y) => store.dispatch(Transform.SetPosition({ entity: 6, x, y }));
    wander(0);

    const client = rawSeat("KU_1");
    client.send(JSON.stringify(["hello", 1, "tab", { dial: 1, joins: 0, ageMs: 0 }]));
    for (const [serial, action] of requests.entries()) {
      client.send(JSON.stringify(["do", serial, action]));
      wander(serial * x);
      await settle();
    }
    host.close();
    return client.heard;
  }

  it("a hidden entity gets the same answer as an absent one, in any field", async () => {
    const reasons = new Set();
    await fc.assert(
      fc.asyncProperty(
        hiddenWorld,
        hiddenWorld,
        fc.array(probe, { minLength: 40, maxLength: 80 }),
        async (one, other, requests) => {
          const heard = await bytesAmong(one, requests);
          expect(await bytesAmong(other, requests)).toEqual(heard);
          for (const [kind, , result] of heard) if (kind === "result") reasons.add(result.reason);
        },
      ),
      { numRuns: 40 },
    );
    expect([...reasons]).toEqual(
      expect.arrayContaining([undefined, "NO_ENTITY", "NO_LISTENER", "NOT_HOLDING", "FORBIDDEN"]),
    );
  });
});

it("what is nowhere is near everything, unless it has the tag `unreachable`", async () => {
  const parts = { components: [Container, Writeable] };
  const prefabs = [
    definePrefab({ name: "bank", ...parts }),
    definePrefab({ name: "vault", tags: ["unreachable"], ...parts }),
  ];
  const { store, seat, willow: doer } = createTable({ definitions: { prefabs } });
  const ids = [store.spawn("bank"), store.spawn("vault")];
  const { replica } = seat("KU_1");
  await replica.ready;
  for (const creator of [Container.Open, Writeable.BeginWriting]) {
    const results = await Promise.all(
      ids.map((entity) => replica.dispatch(creator({ entity, doer }))),
    );
    expect(results).toMatchObject([{ ok: true }, refused("OUT_OF_REACH")]);
  }
});
