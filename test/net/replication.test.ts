import { createHost, createMessagePortTransport, createReplica } from "inkpost/net";
import {
  Container,
  defineComponent,
  definePrefab,
  Inventory,
  LinkedItem,
  Locomotor,
  Named,
  Rider,
  Transform,
  UseableItem,
  UseableTargetedItem,
  Writeable,
} from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { createScene, refused } from "../support/scene";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const Diary = defineComponent({
  name: "diary",
  schema: v.object({ owner: v.string(), secret: v.string(), pages: v.number() }),
  defaults: { owner: "", secret: "", pages: 0 },
  tags: ({ secret }) => [secret],
  view: ({ data, viewer }) => (viewer.userId === data.owner ? data : { pages: data.pages }),
  actions: (action) => ({
    AddPage: action({ remote: () => true, reduce: ({ data }) => ++data.pages }),
    Confide: action({
      payload: v.object({ secret: v.string() }),
      reduce: ({ data }, { secret }) => void (data.secret = secret),
    }),
    Tear: action({ remote: () => true, reduce: ({ data }) => expect.unreachable(data.secret) }),
  }),
});
const Loot = defineComponent({
  name: "loot",
  schema: v.object({ what: v.string() }),
  defaults: { what: "MARKER" },
});
const definitions = {
  components: [Diary],
  prefabs: [definePrefab({ name: "MARKER_chest", components: [Loot] })],
};

async function seated(options?) {
  const table = createTable({ definitions, ...options });
  const diary = table.store.spawn("sign", { diary: { owner: "KU_1", secret: "MARKER" } });
  const [a, b] = [table.seat("KU_1"), table.seat("KU_2", { options: { components: [Diary] } })];
  await settle();
  return Object.assign(table, { diary, a, b });
}

function eventsOf(replica) {
  const events = [];
  replica.on("*", ({ type }) => events.push(type));
  return events;
}

describe("a replica", () => {
  it("names a kitcoon, with the classified data going to the writer alone", async () => {
    const { store, tag, kit, willow: doer, a, b } = await seated();
    store.dispatch(Inventory.GiveItem({ entity: doer, item: tag }));
    const [mine, theirs] = [eventsOf(a.replica), eventsOf(b.replica)];
    await a.replica.dispatch(UseableTargetedItem.StartUsingItem({ entity: tag, target: kit }));
    expect([a, b].map(({ replica }) => replica.get(tag, Writeable).writer)).toEqual([doer, null]);

    const sent = vi.spyOn(a.wire, "toHost");
    expect(
      await a.replica.dispatch(Writeable.Write({ entity: tag, doer, text: "x".repeat(21) })),
    ).toMatchObject(refused("TOO_LONG"));
    expect(sent).not.toHaveBeenCalled();
    expect(
      await a.replica.dispatch(Writeable.Write({ entity: tag, doer, text: "Mittens" })),
    ).toEqual({ ok: true });
    expect(b.replica.get(kit, Named)).toMatchObject({ name: "Mittens", author: "KU_1" });
    expect(mine.sort()).toEqual([
      "attachclassified",
      "authordirty",
      "detachclassified",
      "namedirty",
      "onremove",
    ]);
    expect(theirs.sort()).toEqual(["authordirty", "namedirty", "onremove"]);
  });

  it("joins and leaves as its player, for linked items and for writing", async () => {
    const { store, sign, seat, b } = await seated();
    const amulet = store.spawn("amulet", { linkeditem: { ownerUserId: "KU_9" } });
    const { replica } = seat("KU_9");
    await replica.ready;
    await replica.dispatch(Writeable.BeginWriting({ entity: sign, doer: replica.player }));
    expect(store.get(amulet, LinkedItem).owner).toBe(replica.player);
    expect(LinkedItem.getDebugString(b.replica, amulet)).toBe("Owner: KU_9 <KU_9>");
    replica.close();
    await settle();
    expect([store.get(amulet, LinkedItem).owner, store.get(sign, Writeable).writer]).toEqual([
      null,
      null,
    ]);
  });

  it("never hears another's secret: not on joining, in an update, a resync or an error", async () => {
    const { store, diary: entity, onError, a, b } = await seated();
    const chest = store.spawn("MARKER_chest");
    store.dispatch(Diary.Confide({ entity, secret: "MARKER 2" }));
    expect(await b.replica.dispatch(Diary.Tear({ entity }))).toMatchObject(refused("HOST_ERROR"));
    expect(await b.replica.dispatch(Diary.AddPage({ entity: chest }))).toMatchObject(
      refused("NO_ENTITY"),
    );
    b.wire.inject('["resync"]');
    await settle(5000);
    expect(b.wire.heard.filter((text) => text.startsWith('["snapshot"'))).toHaveLength(2);
    expect(b.wire.heard.join()).not.toContain("MARKER");
    expect([
      a.replica.hasTag(entity, "MARKER 2"),
      a.replica.exists(chest),
      onError.mock.calls.length,
    ]).toEqual([true, false, 1]);
  });

  it("gets only heartbeats from an idle world, and few bytes for a rename", async () => {
    const { store, kit, a } = await seated();
    a.wire.heard.length = 0;
    for (let n = 0; n < 60; n++) await settle((store.tick(1), 1000));
    expect(new Set(a.wire.heard.map((text) => JSON.parse(text)[0]))).toEqual(new Set(["ping"]));
    expect(a.replica.getTime()).toBe(60);
    store.dispatch(Named.SetName({ entity: kit, name: "Mittens", author: "KU_1" }));
    await settle();
    expect(a.wire.heard.at(-1).length).toBeLessThanOrEqual(48);
  });

  it("follows the host through a load", async () => {
    const { store, a } = await seated();
    store.load({ ...store.save(), entities: [{ id: 1, prefab: "kitcoon", components: {} }] });
    await settle();
    expect(a.replica.query()).toEqual(store.query());
    expect([a.replica.getEntity(1).prefab, a.replica.hasTag(a.replica.player, "present")]).toEqual([
      "kitcoon",
      true,
    ]);
  });

  it("works over a MessagePort", async () => {
    vi.useRealTimers();
    const { store, kit } = createScene();
    const { port1, port2 } = new MessageChannel();
    const host = createHost(store);
    host.connect(createMessagePortTransport(port1), { userId: "KU_1", name: "Willow" });
    const replica = createReplica(createMessagePortTransport(port2));
    await replica.ready;
    expect(Named.getDisplayName(replica, kit)).toBe("Kitcoon");
    host.close();
    await expect
      .poll(() => replica.connection.getState())
      .toMatchObject({ status: "closed", cause: refused("HOST_CLOSED") });
  });
});

describe("a cheating client", () => {
  it("is refused whatever the game's action layer would refuse", async () => {
    const { store, willow: doer, wendy, sign, kit, tag, diary, a } = await seated();
    const far = { transform: { x: 9, y: 0 } };
    const [farSign, farKit, farItem] = ["sign", "kitcoon", "lantern"].map((prefab) =>
      store.spawn(prefab, far),
    );
    const carried = (prefab, holder, slot) =>
      store.spawn(prefab, { inventoryitem: { holder, slot } });
    const [ownTag, ownLantern, theirs, chest] = [
      carried("kitcoon_nametag", doer, 0),
      carried("lantern", doer, 1),
      carried("backpack", wendy, 0),
      store.spawn("backpack"),
    ];
    const inChest = carried("lantern", chest, 0);
    store.dispatch(Writeable.SetText({ entity: diary, text: "Written" }));
    store.dispatch(Writeable.BeginWriting({ entity: sign, doer: wendy }));
    const before = store.getState();

    for (const [action, reason] of [
      [Named.SetName({ entity: kit, name: "x" }), "NOT_REMOTE"],
      [Transform.SetPosition({ entity: doer, x: 9, y: 0 }), "NOT_REMOTE"],
      [Rider.SetRiding({ entity: doer, value: true }), "NOT_REMOTE"],
      [{ type: "store/Remove", entity: wendy }, "NOT_REMOTE"],
      [Writeable.Write({ entity: sign, doer: wendy, text: "x" }), "FORGED_DOER"],
      [Writeable.Write({ entity: sign, doer, text: "x" }), "NOT_WRITER"],
      [Writeable.EndWriting({ entity: sign }), "NOT_WRITER"],
      [Writeable.EndWriting({ entity: sign, doer: null }), "NOT_WRITER"],
      [Writeable.BeginWriting({ entity: farSign, doer }), "OUT_OF_REACH"],
      [Writeable.BeginWriting({ entity: farSign, doer, target: doer }), "FORBIDDEN"],
      [Writeable.BeginWriting({ entity: diary, doer }), "NOT_WRITEABLE"],
      [UseableTargetedItem.StartUsingItem({ entity: tag, target: kit }), "NOT_HOLDING"],
      [UseableTargetedItem.StartUsingItem({ entity: ownTag, target: farKit }), "OUT_OF_REACH"],
      [UseableTargetedItem.StartUsingItem({ entity: ownTag, target: wendy }), "INVALID_TARGET"],
      [UseableItem.StartUsingItem({ entity: ownLantern }), "NOT_EQUIPPED"],
      [Inventory.GiveItem({ entity: doer, item: farItem }), "OUT_OF_REACH"],
      [Inventory.GiveItem({ entity: doer, item: inChest }), "NOT_OPEN"],
      [Inventory.Equip({ entity: doer, item: theirs }), "NOT_HOLDING"],
      [Inventory.DropItem({ entity: wendy, item: theirs }), "FORBIDDEN"],
      [Container.Open({ entity: theirs, doer }), "NOT_HOLDING"],
      [Locomotor.GoToPoint({ entity: wendy, x: 1, y: 1 }), "FORBIDDEN"],
      [Locomotor.GoToPoint({ entity: doer, x: "1", y: 1 }), "BAD_ACTION"],
      [Writeable.Write({ entity: sign, doer, text: "x".repeat(1e5) }), "TOO_LARGE"],
      [null, "BAD_ACTION"],
    ]) {
      expect(await a.replica.dispatch(action), JSON.stringify(action).slice(0, 90)).toMatchObject(
        refused(reason),
      );
    }
    expect(store.getState()).toBe(before);
    await a.replica.dispatch(Container.Open({ entity: chest, doer }));
    expect(await a.replica.dispatch(Inventory.Equip({ entity: doer, item: inChest }))).toEqual({
      ok: true,
    });
  });

  it("changes nothing with malformed or oversized messages", async () => {
    const { store, rawSeat } = await seated();
    const client = rawSeat("KU_3");
    const before = store.getState();
    const junk = [
      "",
      "null",
      "{",
      '{"0":"do"}',
      '["do",1,{}]',
      '["do"]',
      "[".repeat(30_000) + "]".repeat(30_000),
      "x".repeat(70_000),
    ];
    junk.forEach(client.send);
    await settle();
    expect(client.heard.map(([, reason]) => reason)).toEqual([
      ...Array(7).fill("BAD_MESSAGE"),
      "TOO_LARGE",
    ]);
    expect(store.getState()).toBe(before);
  });

  it("is held to the rate, and to a snapshot a second", async () => {
    const { store, diary: entity, rawSeat } = await seated({ requestsPerSecond: 5 });
    const client = rawSeat("KU_3");
    client.send('["hello",1]');
    for (let n = 0; n < 50; n++) {
      client.send(JSON.stringify(["do", n, Diary.AddPage({ entity })]));
      client.send('["resync"]');
      await settle();
    }
    expect(store.get(entity, Diary).pages).toBe(10);
    expect(client.heard.filter(([kind]) => kind === "snapshot")).toHaveLength(1);
    expect(client.heard.at(-1)[2]).toMatchObject(refused("RATE_LIMITED"));
  });

  it("that does not read is dropped, while one that does stays", async () => {
    const { store, sign, rawSeat, a } = await seated({ maxBacklog: 20_000 });
    const client = rawSeat("KU_3");
    client.send('["hello",1]');
    for (let n = 0; n < 100; n++) {
      store.dispatch(Writeable.SetText({ entity: sign, text: `${n}`.repeat(500) }));
      client.send(`["pong",${n}]`);
      await settle();
    }
    expect([client.heard.at(-1)[1], client.isClosed, a.wire.dials]).toEqual(["TOO_SLOW", true, 1]);
    expect(JSON.stringify(client.heard).length).toBeLessThan(30_000);
  });
});

describe("a bad connection", () => {
  it("that loses an update does not apply the next, and resyncs", async () => {
    const { store, kit, sign, a } = await seated();
    a.wire.toReplica = vi.fn((text) => text).mockReturnValueOnce(null);
    store.dispatch(Named.SetName({ entity: kit, name: "Lost" }));
    await settle();
    store.dispatch(Writeable.SetText({ entity: sign, text: "Next" }));
    await settle();
    expect(Writeable.getText(a.replica, sign)).toBeNull();
    await settle(5000);
    expect([a.replica.get(kit, Named).name, Writeable.getText(a.replica, sign)]).toEqual([
      "Lost",
      "Next",
    ]);
  });

  it("catches up, and subscribers hear only what changed, once", async () => {
    const { store, kit, sign, a } = await seated();
    const [onKit, onSign, events] = [vi.fn(), vi.fn(), eventsOf(a.replica)];
    a.replica.subscribeEntity(kit, onKit);
    a.replica.subscribeEntity(sign, onSign);
    a.wire.cut();
    store.dispatch(Named.SetName({ entity: kit, name: "Soot" }));
    await settle(300);
    expect([onKit.mock.calls.length, onSign.mock.calls.length, events]).toEqual([
      1,
      0,
      ["ondisconnect", "namedirty", "onconnect"],
    ]);
  });

  it("applies a request once, whether it was doubled, unanswered or made offline", async () => {
    const { store, diary: entity, a } = await seated();
    a.wire.toHost = (text) => (text.startsWith('["do"') ? [text, text] : text);
    a.wire.toReplica = () => null;
    const unanswered = a.replica.dispatch(Diary.AddPage({ entity }));
    await settle();
    a.wire.toReplica = (text) => text;
    a.wire.cut();
    await settle();
    const offline = a.replica.dispatch(Diary.AddPage({ entity }));
    await settle(300);
    expect([
      (await unanswered).value,
      (await offline).value,
      store.get(entity, Diary).pages,
    ]).toEqual([1, 2, 2]);
  });

  it("does not repeat to a restarted host what the old one may have done", async () => {
    const table = await seated();
    const { store, diary: entity, a } = table;
    a.wire.toReplica = () => null;
    const unanswered = a.replica.dispatch(Diary.AddPage({ entity }));
    await settle();
    table.host.close();
    a.wire.toReplica = (text) => text;
    await settle(30_000);
    expect(a.wire.dials).toBeLessThan(13);
    table.host = createHost(store);
    await settle(10_000);
    expect([
      (await unanswered).reason,
      store.get(entity, Diary).pages,
      a.replica.connection.getState().status,
    ]).toEqual(["OUTCOME_UNKNOWN", 1, "connected"]);
  });

  it("that falls silent times out at both ends", async () => {
    const { store, rawSeat, a } = await seated();
    const mute = rawSeat("KU_3");
    const causes = [];
    a.replica.on("ondisconnect", ({ reason }) => causes.push(reason));
    a.wire.toReplica = () => null;
    await settle(25_000);
    expect([
      mute.heard.at(-1)[1],
      causes,
      store.hasTag(store.query({ prefab: "player" }).at(-1), "present"),
    ]).toEqual(["TIMEOUT", ["TIMEOUT"], false]);
  });

  it("is replaced by the user's second, for good, without the player leaving", async () => {
    const { store, seat, a } = await seated();
    const left = vi.fn();
    store.on("ms_playerleft", left);
    const second = seat("KU_1");
    await settle(20_000);
    expect(a.replica.connection.getState()).toMatchObject({
      status: "closed",
      cause: refused("REPLACED"),
    });
    expect([second.replica.player, second.wire.dials, left.mock.calls]).toEqual([
      a.replica.player,
      1,
      [],
    ]);
  });

  it("ends when its player is kicked or removed", async () => {
    const { store, host, wendy, a, b } = await seated();
    host.kick("KU_1");
    store.remove(wendy);
    await settle(1000);
    expect([a, b].map(({ replica }) => replica.connection.getState().cause.reason)).toEqual([
      "KICKED",
      "KICKED",
    ]);
  });

  it("says what does not match", async () => {
    const { seat } = await seated();
    const [plain, future] = [
      seat("KU_3", { options: {} }),
      seat("KU_4", { toHost: (text) => text.replace('"hello",1', '"hello",2') }),
    ];
    await expect(plain.replica.ready).rejects.toMatchObject({
      reason: "SCHEMA_MISMATCH",
      message: expect.stringContaining('"diary"'),
    });
    await expect(future.replica.ready).rejects.toThrow("protocol 1, and this client 2");
    await expect(seat("__proto__").replica.ready).rejects.toMatchObject({ reason: "JOIN_REFUSED" });
  });
});

it("lets players rewrite a sign only if it keeps the tag `writeable`", async () => {
  const { store, seat } = createTable();
  const [plain, board] = [1, 2].map(() => store.spawn("sign", { writeable: { text: "Old" } }));
  store.addTag(board, "writeable");
  const { replica } = seat("KU_9");
  await settle();
  const asked = [plain, board].map((entity) =>
    replica.dispatch(Writeable.BeginWriting({ entity, doer: replica.player })),
  );
  await settle();
  expect(await Promise.all(asked)).toMatchObject([refused("NOT_WRITEABLE"), { ok: true }]);
});

it("follows a view that hides a field, then the component, and shows them again", async () => {
  const Safe = defineComponent({
    name: "safe",
    schema: v.object({ secrecy: v.number(), gold: v.number() }),
    defaults: { secrecy: 0, gold: 0 },
    tags: ({ gold }) => [gold > 0 && "rich"],
    view: ({ data }) => [data, { secrecy: 1 }][data.secrecy],
  });
  const { store, seat } = createTable({ definitions: { components: [Safe] } });
  const entity = store.spawn("kitcoon", { safe: { gold: 5 } });
  const { replica } = seat("KU_9");
  const seen = [];
  for (const secrecy of [0, 1, 2, 0]) {
    store.setMany(Safe, [{ entity, secrecy }]);
    await settle();
    seen.push([replica.get(entity, Safe)?.gold, replica.hasTag(entity, "rich")]);
  }
  expect(seen).toEqual([
    [5, true],
    [0, false],
    [undefined, false],
    [5, true],
  ]);
});

it("refuses a blank name, and a name from a tag that someone else has picked up", async () => {
  const { store, seat, willow, wendy, kit, tag } = createTable();
  const { replica } = seat("KU_1");
  store.dispatch(UseableTargetedItem.StartUsingItem({ entity: tag, target: kit, doer: willow }));
  async function write(text) {
    const asked = replica.dispatch(Writeable.Write({ entity: tag, doer: willow, text }));
    await settle();
    return asked;
  }
  expect(await write("  ")).toMatchObject(refused("BAD_TEXT"));
  store.dispatch(Inventory.GiveItem({ entity: wendy, item: tag }));
  expect(await write("Mine")).toMatchObject(refused("NOT_HOLDING"));
});

it("stops a walking player who drops out", async () => {
  const { store, seat, willow } = createTable();
  const { replica } = seat("KU_1");
  await settle();
  store.dispatch(Locomotor.GoToPoint({ entity: willow, x: 50, y: 0 }));
  replica.close();
  await settle();
  expect(store.hasTag(willow, "moving")).toBe(false);
});

it("does not send a waiting request to a world in which its id means something else", async () => {
  const { store, seat, willow } = createTable();
  const save = store.save();
  const item = store.spawn("lantern");
  const { replica, wire } = seat("KU_1");
  await settle();
  wire.cut();
  await settle();
  const asked = replica.dispatch(Inventory.GiveItem({ entity: willow, item }));
  store.load(save);
  expect(store.spawn("amulet")).toBe(item);
  await settle(1000);
  expect(await asked).toMatchObject(refused("DISCONNECTED"));
  expect(store.hasTag(item, "held")).toBe(false);
});
