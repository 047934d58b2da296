import { type } from "arktype";
import fc from "fast-check";
import * as builtIns from "inkpost/store";
import { defineComponent, Locomotor, Speaker } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { refused } from "../support/scene";
import { createTable, settle } from "./support";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** Hosts an action that gives its payload back, for the players `KU_1` and `KU_2`. */
async function hostEcho(spec, hostOptions = {}) {
  const Echo = defineComponent({
    name: "echo",
    schema: v.object({}),
    defaults: {},
    view: () => ({}),
    actions: (action) => ({
      Ask: action({ remote: () => true, reduce: (_, fields) => fields, ...spec }),
    }),
  });
  const table = createTable({ definitions: { components: [Echo] }, ...hostOptions });
  const entity = table.store.spawn("sign", { echo: {} });
  const [one, other] = [table.seat("KU_1"), table.seat("KU_2")];
  await settle();
  const ask = (fields?, { replica } = one) => replica.dispatch(Echo.Ask({ entity, ...fields }));
  return { ...table, one, other, ask, action: Echo.Ask({ entity }) };
}

/** The same schema, which counts its validations. */
function counted(schema) {
  const validate = vi.fn((input) => schema["~standard"].validate(input));
  const { version, vendor } = schema["~standard"];
  return { validate, payload: { "~standard": { version, vendor, validate } } };
}

/** Gives a function that makes the host's clock jump, as slow code would. */
function fakeWork() {
  const { now } = performance;
  const work = { totalMs: 0, take: (ms) => void (work.totalMs += ms) };
  vi.spyOn(performance, "now").mockImplementation(() => now.call(performance) + work.totalMs);
  return work;
}

const junk = fc.oneof(
  fc.jsonValue({ maxDepth: 3 }),
  fc.constantFrom(
    Array(32_000).fill(0),
    Array(2000).fill({ a: [null] }),
    "x".repeat(60_000),
    Object.fromEntries(Array.from({ length: 5000 }, (_, at) => [`k${at}`, at])),
  ),
);

describe("a payload that is huge or of the wrong shape", () => {
  it.each([
    ["Valibot", v.object({ tags: v.pipe(v.array(v.string()), v.maxLength(10)) })],
    ["Valibot, with a doer", v.strictObject({ doer: v.number(), tags: v.array(v.string()) })],
    ["zod", z.object({ tags: z.array(z.string()).max(10) })],
    ["zod, with a doer", z.strictObject({ doer: z.number(), tags: z.array(z.string()) })],
    ["arktype", type({ tags: "string[] <= 10" })],
    ["arktype, with a doer", type({ doer: "number", tags: "string[] <= 10" })],
  ])("is validated once, and refused in a few words (%s)", async (_, schema) => {
    const { payload, validate } = counted(schema);
    const { ask, onError } = await hostEcho({ payload, remote: () => false });
    await fc.assert(
      fc.asyncProperty(junk, async (tags) => {
        validate.mockClear();
        const { reason, message } = await ask({ tags });
        expect(["BAD_ACTION", "FORBIDDEN"]).toContain(reason);
        expect(message.length).toBeLessThan(500);
        expect(validate.mock.calls.length).toBeLessThanOrEqual(1);
        await settle(200);
      }),
      { numRuns: 12 },
    );
    validate.mockClear();
    expect(await ask({ tags: [1] })).toMatchObject(refused("BAD_ACTION"));
    expect(validate).toHaveBeenCalledOnce();
    expect(onError).not.toHaveBeenCalled();
  });

  it("is checked by Valibot only as far as its first problem", async () => {
    const isWord = vi.fn((value) => typeof value === "string");
    const { ask } = await hostEcho({ payload: v.object({ tags: v.array(v.custom(isWord)) }) });
    expect((await ask({ tags: Array(32_000).fill(0) })).message).toContain("echo/Ask.tags.0");
    expect(isWord).toHaveBeenCalledOnce();
  });

  it("is refused by every built-in action, after at most one validation", async () => {
    const { store, rawSeat, willow, onError } = createTable({
      definitions: { components: [Speaker] },
    });
    store.addComponent(willow, Speaker);
    const client = rawSeat("KU_1");
    client.send('["hello",1]');
    await settle();

    // Each validation of a built-in payload is one run of its object schema.
    const validations = vi.fn();
    const actions = Object.values(builtIns).flatMap((component) => {
      const [definition] = Object.getOwnPropertySymbols(component).map((key) => component[key]);
      return Object.entries(definition?.actions ?? {}).map(([name, spec]) => ({
        type: `${component.name}/${name}`,
        spec,
      }));
    });
    for (const schema of new Set(actions.flatMap(({ spec }) => spec.payload ?? []))) {
      const run = schema["~run"];
      vi.spyOn(schema, "~run").mockImplementation(function (...args) {
        validations();
        return run.apply(this, args);
      });
    }
    expect(actions.filter(({ spec }) => spec.remote).length).toBeGreaterThan(15);

    const before = store.getState();
    let id = 0;
    for (const { type, spec } of actions.filter(({ spec }) => spec.payload)) {
      const fields = Object.keys(spec.payload.entries).filter((field) => field !== "doer");
      for (const [at, value] of fc.sample(junk, 4).entries()) {
        const action = { type, entity: willow, [fields[at % fields.length] ?? "x"]: [[value]] };
        const text = JSON.stringify(["do", ++id, action]);
        validations.mockClear();
        client.send(text);
        await settle(20);
        const [, , result] = client.heard.at(-1);
        const reason = spec.remote ? "BAD_ACTION" : "NOT_REMOTE";
        expect([type, result.reason]).toEqual([type, expect.stringMatching(`${reason}|RATE`)]);
        expect(result.message.length).toBeLessThan(500);
        expect(validations.mock.calls.length).toBeLessThanOrEqual(1);
      }
    }
    expect(store.getState()).toBe(before);
    expect(onError).not.toHaveBeenCalled();
  });
});

describe("the doer", () => {
  const [mine, plain] = [v.literal("mine"), v.literal("plain")];
  const branches = (doer) => [
    v.strictObject({ kind: mine, doer }),
    v.strictObject({ kind: plain }),
  ];
  const zodBranches = [
    z.strictObject({ kind: z.literal("mine"), doer: z.number().optional() }),
    z.strictObject({ kind: z.literal("plain") }),
  ];

  it.each([
    ["Valibot's variant", v.variant("kind", branches(v.optional(v.number())))],
    ["Valibot's union", v.union(branches(v.number()))],
    ["Valibot's lazy", v.lazy(() => v.variant("kind", branches(v.optional(v.number()))))],
    ["zod's union", z.union(zodBranches)],
    ["zod's discriminated union", z.discriminatedUnion("kind", zodBranches)],
    [
      "arktype's union",
      type({ "+": "reject", kind: "'mine'", "doer?": "number" }).or({
        "+": "reject",
        kind: "'plain'",
      }),
    ],
  ])("is given to the branches that have the field, in %s", async (_, payload) => {
    const { ask, willow } = await hostEcho({ payload });
    expect((await ask({ kind: "mine" })).value).toEqual({ kind: "mine", doer: willow });
    expect((await ask({ kind: "plain" })).value).toEqual({ kind: "plain" });
  });

  it("is given to a schema that copies its input first", async () => {
    const payload = z.preprocess((input) => ({ ...input }), z.object({ doer: z.number() }));
    const { ask, willow } = await hostEcho({ payload });
    expect((await ask()).value).toEqual({ doer: willow });
  });

  const later = z.object({ kind: z.string(), doer: z.number().optional() });
  it.each([
    [
      "Valibot's pipe",
      v.pipe(v.looseObject({ kind: mine }), v.object({ kind: mine, doer: v.optional(v.number()) })),
    ],
    ["zod's pipe", z.looseObject({ kind: z.string() }).pipe(later)],
    [
      "a union after a copy",
      z.preprocess((input) => ({ ...input }), z.discriminatedUnion("kind", zodBranches)),
    ],
  ])("is given to a later stage of %s", async (_, payload) => {
    const { ask, willow } = await hostEcho({ payload });
    expect((await ask({ kind: "mine" })).value).toEqual({ kind: "mine", doer: willow });
  });

  it.each([true, false])(
    "can be declared, and no schema is then probed (%s)",
    async (takesDoer) => {
      const { payload, validate } = counted(v.looseObject({ doer: v.optional(v.number()) }));
      const { ask, willow } = await hostEcho({ payload, takesDoer });
      expect(validate).not.toHaveBeenCalled();
      expect((await ask()).value).toEqual(takesDoer ? { doer: willow } : {});
    },
  );
});

describe("a user's budget", () => {
  it.each([2, 40, 700])("holds requests of %d ms to a tenth of the host's time", async (ms) => {
    const work = fakeWork();
    const { ask, other, wendy } = await hostEcho({ remote: () => (work.take(ms), false) });
    const start = performance.now();
    const results = [];
    for (let tick = 0; tick < 600; tick++) {
      for (let n = 0; n < 4; n++) results.push(ask());
      await settle(50);
    }
    expect(work.totalMs / (performance.now() - start)).toBeLessThan(0.1);
    expect(work.totalMs).toBeGreaterThan(1000);
    expect(await other.replica.dispatch(Locomotor.Stop({ entity: wendy }))).toEqual({ ok: true });
    await settle(6000);
    const reasons = new Set((await Promise.all(results)).map(({ reason }) => reason));
    expect(reasons).toEqual(new Set(["FORBIDDEN", "RATE_LIMITED"]));
  });

  it("delays what follows one slow request, in order, and does not refuse it", async () => {
    const work = fakeWork();
    const { ask } = await hostEcho({
      payload: v.object({ ms: v.number() }),
      reduce: (_, { ms }) => (work.take(ms), ms),
    });
    const answered = [];
    for (const ms of [200, 1, 2]) void ask({ ms }).then(({ value }) => answered.push(value));
    await settle(1000);
    expect(answered).toEqual([200]);
    await settle(1000);
    expect(answered).toEqual([200, 1, 2]);
  });

  it("is not refilled by reconnecting, and a request that waited runs once", async () => {
    const work = fakeWork();
    const reduce = vi.fn(() => work.take(200));
    const { ask, one } = await hostEcho({ reduce });
    await ask();
    const second = ask();
    await settle();
    one.wire.cut();
    await settle(1000);
    expect([one.wire.dials, reduce.mock.calls.length]).toEqual([2, 1]);
    await settle(5000);
    expect([await second, reduce.mock.calls.length]).toEqual([{ ok: true }, 2]);
  });

  it.each(["reducer", "view"])("forgives a minute at a breakpoint in a %s", async (place) => {
    const work = fakeWork();
    const pause = vi.fn().mockImplementationOnce(() => work.take(60_000));
    const Lever = defineComponent({
      name: "lever",
      schema: v.object({}),
      defaults: {},
      view: () => (place === "view" && pause(), {}),
      actions: (action) => ({ Pull: action({ remote: () => true, reduce: () => void pause() }) }),
    });
    const { store, seat } = createTable({ definitions: { components: [Lever] } });
    const pull = Lever.Pull({ entity: store.spawn("sign", { lever: {} }) });
    const { replica, wire } = seat("KU_1");
    await replica.dispatch(pull);
    wire.cut();
    await settle(1000);
    expect([work.totalMs, replica.connection.getState().status]).toEqual([60_000, "connected"]);
    expect(await replica.dispatch(pull)).toEqual({ ok: true });
  });

  it("counts characters, and validates no request beyond them", async () => {
    const { payload, validate } = counted(v.object({ text: v.string() }));
    const spec = { payload, remote: () => false };
    const { ask, other } = await hostEcho(spec, { charactersPerSecond: 50_000 });
    validate.mockClear();
    const big = { text: "x".repeat(60_000) };
    const results = await Promise.all(Array.from({ length: 10 }, () => ask(big)));
    expect(results.map(({ reason }) => reason)).toEqual([
      ...Array(4).fill("FORBIDDEN"),
      ...Array(6).fill("RATE_LIMITED"),
    ]);
    expect(validate).toHaveBeenCalledTimes(4);
    expect(await ask(big, other)).toMatchObject(refused("FORBIDDEN"));
    await settle(1000);
    expect(await ask(big)).toMatchObject(refused("FORBIDDEN"));
  });

  it.each(['["pong",0]', "nonsense", '["do",1,{}]'])("ends a flood of %s", async (text) => {
    const { host, rawSeat } = createTable();
    const client = rawSeat("KU_1");
    client.send('["hello",1]');
    for (let n = 0; n < 6000; n++) client.send(text);
    await settle();
    expect([client.heard.at(-1)[1], client.isClosed]).toEqual(["RATE_LIMITED", true]);

    const [again, other] = [rawSeat("KU_1"), rawSeat("KU_2")];
    await settle(100);
    const later = rawSeat("KU_1");
    await settle();
    expect([again, other, later].map(({ isClosed }) => isClosed)).toEqual([true, false, false]);
    expect(host.getStats().disconnects).toEqual({ RATE_LIMITED: 2 });
  });

  it("counts the time of reconnecting", async () => {
    const work = fakeWork();
    const { store, rawSeat } = createTable();
    store.onCommit(({ actions }) => actions[0].type === "player/Join" && work.take(30));
    const start = performance.now();
    for (let n = 0; n < 600; n++) {
      rawSeat("KU_1").send(`["hello",1,"tab${n}"]`);
      await settle(50);
    }
    expect(work.totalMs).toBeGreaterThan(1000);
    expect(work.totalMs / (performance.now() - start)).toBeLessThan(0.1);
  });

  it("counts the time of downloads", async () => {
    const work = fakeWork();
    const Heavy = defineComponent({
      name: "heavy",
      schema: v.object({}),
      defaults: {},
      view: () => (work.take(500), {}),
    });
    const { store, seat } = createTable({ definitions: { components: [Heavy] } });
    store.spawn("sign", { heavy: {} });
    const { wire } = seat("KU_1");
    const start = performance.now();
    for (let second = 0; second < 120; second++) {
      wire.inject('["resync"]');
      await settle(1000);
    }
    expect(work.totalMs).toBeGreaterThan(5000);
    expect(work.totalMs / (performance.now() - start)).toBeLessThan(0.1);
  });

  it.each(["charactersPerSecond", "workMsPerSecond"])("refuses a %s of 0", (name) => {
    expect(() => createTable({ [name]: 0 })).toThrow(name);
  });
});
