import { createHost, createReplica } from "inkpost/net";
import { createGameStore, defineComponent, definePrefab, Transform } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { refused } from "../support/scene";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A purse with a number for each field, and an action that raises each by one. */
function definePurse(defaults, more = {}) {
  const fields = Object.keys(defaults);
  return defineComponent({
    name: "purse",
    schema: v.object(Object.fromEntries(fields.map((field) => [field, v.number()]))),
    defaults,
    view: ({ data }) => data,
    actions: (action) =>
      Object.fromEntries(
        fields.map((field) => [
          field,
          action({
            remote: () => true,
            reduce({ entity, data, world }) {
              data[field]++;
              world.emit(entity, `on${field}`);
            },
          }),
        ]),
      ),
    remoteEvents: Object.fromEntries(fields.map((field) => [`on${field}`, {}])),
    ...more,
  });
}

const Aura = defineComponent({
  name: "aura",
  schema: v.object({ glow: v.number() }),
  defaults: { glow: 1 },
  view: ({ data }) => data,
});

const [OldPurse, NewPurse] = [definePurse({ gold: 0 }), definePurse({ gems: 7, gold: 0 })];
const OLD = { build: 1, components: [OldPurse] };
const NEW = {
  build: 2,
  components: [Aura, NewPurse],
  prefabs: [definePrefab({ name: "shrine", components: [Transform, Aura, NewPurse] })],
};
const RENAMED = { build: 3, components: [definePurse({ coins: 0 })] };

async function meet(definitions, options, hostOptions = {}) {
  const table = createTable({ definitions, ...hostOptions });
  const entity = table.store.spawn("sign", { purse: {} });
  const { replica, wire } = table.seat("KU_1", { options });
  await settle(100);
  return { ...table, entity, replica, wire, state: () => replica.connection.getState() };
}

describe("builds that differ only by additions", () => {
  it("an older replica ignores the fields, components and prefabs that it does not know", async () => {
    const { store, replica, entity, onError, state } = await meet(NEW, OLD, { precision: 0.1 });
    const shrines = [3, 4].map((glow) => store.spawn("shrine", { aura: { glow } }));
    store.addComponent(entity, Aura);
    store.dispatch(NewPurse.gems({ entity }));
    expect(await replica.dispatch(OldPurse.gold({ entity }))).toEqual({ ok: true });
    store.setMany(Aura, [{ entity: shrines[0], glow: 9 }]);
    store.dispatch(Transform.SetPosition({ entity: shrines[1], x: 2, y: 0 }));
    store.removeComponent(entity, Aura);
    await settle();

    expect(replica.get(entity, OldPurse)).toEqual({ gold: 1 });
    expect(shrines.map((id) => replica.getEntity(id).components)).toEqual([
      { transform: { x: 0, y: 0 }, purse: { gold: 0 } },
      { transform: { x: 2, y: 0 }, purse: { gold: 0 } },
    ]);
    expect(state()).toEqual({ status: "connected", cause: null });
    expect(onError).not.toHaveBeenCalled();
  });

  it("a newer replica reads defaults, and is refused an action that the host lacks", async () => {
    const { replica, entity, state } = await meet(OLD, NEW);
    expect(await replica.dispatch(NewPurse.gold({ entity }))).toEqual({ ok: true });
    expect(await replica.dispatch(NewPurse.gems({ entity }))).toMatchObject(refused("NOT_REMOTE"));
    expect(replica.get(entity, NewPurse)).toEqual({ gems: 7, gold: 1 });
    expect(state().status).toBe("connected");
  });

  it("an open tab plays on through a deploy", async () => {
    const table = await meet(OLD, OLD);
    const { store, replica, entity, state } = table;
    const { host: oldHost } = table;
    const next = createGameStore(NEW);
    await replica.dispatch(OldPurse.gold({ entity }));
    oldHost.close();
    next.load(store.save());
    table.replaceHost(createHost(next, { oldestBuild: 1 }));
    await settle(1000);
    expect(await replica.dispatch(OldPurse.gold({ entity }))).toEqual({ ok: true });
    expect([state().status, next.get(entity, NewPurse)]).toEqual([
      "connected",
      { gems: 7, gold: 2 },
    ]);
  });
});

describe("a replica that is too old", () => {
  it("is told so for good, and leaves the user's other tab alone", async () => {
    const { seat, state } = await meet(NEW, NEW, { oldestBuild: 2 });
    const { replica, wire } = seat("KU_1", { options: OLD });
    await settle(60_000);
    await expect(replica.ready).rejects.toMatchObject({ reason: "CLIENT_TOO_OLD" });
    expect([wire.dials, state().status]).toEqual([1, "connected"]);
  });

  it("is also one that has what the host has since removed", async () => {
    const { state } = await meet(RENAMED, OLD);
    expect(state()).toMatchObject({ status: "closed", cause: refused("CLIENT_TOO_OLD") });
    expect(state().cause.message).toMatch(/build 3.*"purse"/);
  });

  it("is never one that states no build", async () => {
    const { state } = await meet(NEW, { ...NEW, build: undefined }, { oldestBuild: 2 });
    expect(state().status).toBe("connected");
  });
});

it("a replica that is too new keeps trying, and joins the host of its build", async () => {
  const { replica, wire, state, host, replaceHost } = await meet(OLD, RENAMED, {
    updateIntervalMs: 30,
  });
  await settle(300_000);
  expect(state()).toMatchObject({ status: "connecting", cause: refused("HOST_TOO_OLD") });
  expect(wire.dials).toBeGreaterThan(20);
  expect(wire.heard.join()).not.toContain('"snapshot"');
  host.close();
  replaceHost(createHost(createGameStore(RENAMED)));
  await settle(10_000);
  await replica.ready;
});

it.each([
  ["neither states a build", undefined, undefined],
  ["only the host does", 2, undefined],
  ["only the replica does", undefined, 1],
  ["both state the same", 2, 2],
])("a difference is a mismatch when %s", async (_, hostBuild, build) => {
  const { state } = await meet({ ...NEW, build: hostBuild }, { ...OLD, build });
  expect(state()).toMatchObject({ status: "closed", cause: refused("SCHEMA_MISMATCH") });
});

it("a build must be a whole number, and no lower than oldestBuild", () => {
  const connect = () => new Promise(() => {});
  expect(() => createGameStore({ build: "12" })).toThrow(
    'build must be a whole number from 0, and not "12"',
  );
  expect(() => createReplica(connect, { build: 1.5 })).toThrow("build must be");
  expect(() => createHost(createGameStore(), { oldestBuild: 1 })).toThrow("needs a `build`");
  expect(() => createHost(createGameStore({ build: 1 }), { oldestBuild: 2 })).toThrow(
    "oldestBuild",
  );
  onTestFinished(createHost(createGameStore({ build: 0 }), { oldestBuild: 0 }).close);
});
