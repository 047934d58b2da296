import { ConnectionError, createMemoryTransportPair, createReplica } from "inkpost/net";
import { Inspectable, Locomotor, Rider, UseableTargetedItem, Writeable } from "inkpost/store";
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { refused } from "../support/scene";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function seated(options?) {
  const table = createTable(options);
  const seat = table.seat("KU_1");
  await settle();
  return { ...table, ...seat };
}

const causeOf = (replica) => replica.connection.getState().cause;

describe("a remote player", () => {
  it("cannot write on or inspect what the platform hides", async () => {
    const { replica, sign, willow } = await seated({
      definitions: { platform: { canSee: () => false } },
    });
    for (const action of [Writeable.BeginWriting, Inspectable.Inspect])
      expect(await replica.dispatch(action({ entity: sign, doer: willow }))).toMatchObject(
        refused("CANNOT_SEE"),
      );
  });

  it("in the saddle cannot write, and uses only what is useable mounted", async () => {
    const { store, replica, sign, kit, willow: doer } = await seated();
    const entity = store.spawn("lantern", {
      useabletargeteditem: {},
      inventoryitem: { holder: doer, slot: 0 },
    });
    const use = UseableTargetedItem.StartUsingItem({ entity, target: kit });
    store.dispatch(Rider.SetRiding({ entity: doer, value: true }));
    for (const action of [Writeable.BeginWriting({ entity: sign, doer }), use])
      expect(await replica.dispatch(action)).toMatchObject(refused("RIDING"));
    store.dispatch(UseableTargetedItem.SetUseableMounted({ entity, value: true }));
    expect(await replica.dispatch(use)).toEqual({ ok: true });
  });

  it("uses an item only on its target prefab, and stops it only with `inventoryDisable`", async () => {
    const { store, replica, sign, kit, willow } = await seated();
    const entity = store.spawn("lantern", {
      useabletargeteditem: { targetPrefab: "sign" },
      inventoryitem: { holder: willow, slot: 0 },
    });
    const use = (target) =>
      replica.dispatch(UseableTargetedItem.StartUsingItem({ entity, target }));
    const stop = () => replica.dispatch(UseableTargetedItem.StopUsingItem({ entity }));
    expect(await use(kit)).toMatchObject(refused("INVALID_TARGET"));
    expect(await use(sign)).toEqual({ ok: true });
    expect(await stop()).toMatchObject(refused("FORBIDDEN"));
    store.dispatch(UseableTargetedItem.SetInventoryDisable({ entity, value: true }));
    expect(await stop()).toEqual({ ok: true });
  });

  it.each([
    ["that is no JSON", { type: "locomotor/Stop", entity: NaN }],
    ["with no type", { entity: 1 }],
    ["with no entity", { type: "locomotor/Stop" }],
  ])("is refused an action %s", async (_, action) => {
    const { replica } = await seated();
    expect(await replica.dispatch(action)).toMatchObject(refused("BAD_ACTION"));
  });

  it("cannot have more than 256 requests unanswered", async () => {
    const { replica, wire, willow } = await seated();
    wire.toHost = () => null;
    const asked = Array.from({ length: 257 }, () =>
      replica.dispatch(Locomotor.Stop({ entity: willow })),
    );
    replica.close();
    expect((await Promise.all(asked)).map(({ reason }) => reason)).toEqual([
      ...Array(256).fill("OUTCOME_UNKNOWN"),
      "RATE_LIMITED",
    ]);
  });

  it("is not served a request that is older than the host remembers", async () => {
    const { rawSeat, wendy } = createTable();
    const client = rawSeat("KU_2");
    client.send('["hello",1]');
    for (const number of [5, 4])
      client.send(JSON.stringify(["do", number, Locomotor.Stop({ entity: wendy })]));
    await settle();
    expect(
      client.heard.find(([kind, number]) => kind === "result" && number === 4)[2],
    ).toMatchObject(refused("OUTCOME_UNKNOWN"));
  });
});

describe("a connection says why it ended", () => {
  it("when its replica was closed", async () => {
    const { replica, wire, willow } = await seated();
    replica.close();
    await settle(60_000);
    expect(await replica.dispatch(Locomotor.Stop({ entity: willow }))).toMatchObject(
      refused("CLOSED"),
    );
    expect(wire.dials).toBe(1);
  });

  it("when it speaks another protocol, and does not try again", async () => {
    const toHost = (text) => text.replace(/"hello",\d+/, '"hello",999');
    const { replica, wire } = createTable().seat("KU_1", { toHost });
    await settle(60_000);
    expect([causeOf(replica).reason, wire.dials]).toEqual(["PROTOCOL_MISMATCH", 1]);
  });

  it("when the host has closed before it came", () => {
    const { host } = createTable();
    host.close();
    const [end] = createMemoryTransportPair();
    expect(host.connect(end, { userId: "KU_1", name: "Willow" })).toMatchObject(
      refused("HOST_CLOSED"),
    );
  });

  it("when the wire is cut", async () => {
    const { replica, wire } = await seated();
    wire.cut();
    await settle();
    expect(causeOf(replica)).toMatchObject(refused("DISCONNECTED"));
  });

  it("when the host's message cannot be read", async () => {
    const { store, replica, wire, sign } = await seated();
    wire.toReplica = () => "{";
    store.remove(sign);
    await settle();
    expect(causeOf(replica)).toMatchObject(refused("BAD_MESSAGE"));
  });

  const unplugged = () => {
    throw new Error("Unplugged");
  };
  it.each([
    ["its connector throws", unplugged, "DISCONNECTED", "connecting"],
    [
      "it cannot send",
      () => ({ ...createMemoryTransportPair()[0], send: unplugged }),
      "DISCONNECTED",
      "connecting",
    ],
    [
      "its connector is refused",
      () => Promise.reject(new ConnectionError({ reason: "JOIN_REFUSED", message: "No." })),
      "JOIN_REFUSED",
      "closed",
    ],
  ])("when %s", async (_, connector, reason, status) => {
    const replica = createReplica(connector);
    onTestFinished(replica.close);
    await settle();
    expect(replica.connection.getState()).toMatchObject({ status, cause: refused(reason) });
  });
});
