import { type } from "arktype";
import { createGameStore, defineComponent, Writeable } from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import { refused } from "../support/scene";
import { createTable } from "./support";

const isSecure = (url) => new URL(url).protocol === "https:";
const isOther = ({ doer, target }) => doer !== target;
const escape = (text) => text.replaceAll("&", "&amp;");

const LIBRARIES = {
  Valibot: {
    url: v.object({ url: v.pipe(v.string(), v.url(), v.check(isSecure)) }),
    others: [v.object, v.strictObject, v.looseObject].map((object) =>
      v.pipe(object({ doer: v.optional(v.number()), target: v.number() }), v.check(isOther)),
    ),
    doerless: [v.object, v.strictObject, v.looseObject].map((object) => object({ n: v.number() })),
    data: v.object({
      text: v.pipe(v.string(), v.transform(escape)),
      hp: v.fallback(v.pipe(v.number(), v.minValue(0)), 100),
    }),
    oneWay: v.object({ n: v.pipe(v.string(), v.transform(Number)) }),
  },
  zod: {
    url: z.object({ url: z.url().refine(isSecure) }),
    others: [z.object, z.strictObject, z.looseObject].map((object) =>
      object({ doer: z.number().optional(), target: z.number() }).refine(isOther, {
        path: ["doer"],
      }),
    ),
    doerless: [z.object, z.strictObject, z.looseObject].map((object) => object({ n: z.number() })),
    data: z.object({ text: z.string().transform(escape), hp: z.number().min(0).catch(100) }),
    oneWay: z.object({ n: z.string().transform(Number) }),
  },
  arktype: {
    url: type({ url: type("string").narrow(isSecure) }),
    others: ["delete", "reject", "ignore"].map((rest) =>
      type({ "+": rest, "doer?": "number", target: "number" }).narrow(isOther),
    ),
    doerless: ["delete", "reject", "ignore"].map((rest) => type({ "+": rest, n: "number" })),
    data: type({
      text: type("string").pipe(escape),
      hp: type("number").pipe((n) => (n < 0 ? 100 : n)),
    }),
    oneWay: type({ n: "string.numeric.parse" }),
  },
};

/** Hosts an action that gives its payload back. */
async function hostEcho(payload, spec = {}) {
  const Echo = defineComponent({
    name: "echo",
    schema: v.object({}),
    defaults: {},
    view: () => ({}),
    actions: (action) => ({
      Ask: action({ payload, remote: () => true, reduce: (_, fields) => fields, ...spec }),
    }),
  });
  const table = createTable({ definitions: { components: [Echo] } });
  const entity = table.store.spawn("sign", { echo: {} });
  const { replica } = table.seat("KU_1");
  await replica.ready;
  return { ...table, ask: (fields) => replica.dispatch(Echo.Ask({ entity, ...fields })) };
}

describe.each(Object.entries(LIBRARIES))(
  "with %s",
  (_, { url, others, doerless, data, oneWay }) => {
    it("a check that throws on a player's text refuses it", async () => {
      const { ask, onError } = await hostEcho(url, { precheck: () => undefined });
      expect(await ask({ url: "oops" })).toMatchObject(refused("BAD_ACTION"));
      expect((await ask({ url: "https://example.com" })).ok).toBe(true);
      expect(onError).not.toHaveBeenCalled();
    });

    it.each([0, 1, 2])("a failed check is not tried again without the doer (%i)", async (at) => {
      const { ask, willow, wendy } = await hostEcho(others[at]);
      expect(await ask({ target: willow })).toMatchObject(refused("BAD_ACTION"));
      expect((await ask({ target: wendy })).value).toEqual({ doer: willow, target: wendy });
    });

    it.each([0, 1, 2])("a payload that has no doer is given none (%i)", async (at) => {
      const { ask, willow } = await hostEcho(doerless[at]);
      expect((await ask({ n: 1, doer: willow })).value).toEqual({ n: 1 });
      expect((await ask({ n: "x" })).message).toContain("echo/Ask.n");
    });

    it("data that the schema rewrites is the same live and reloaded", () => {
      const Note = defineComponent({
        name: "note",
        schema: data,
        defaults: { text: "&", hp: 1 },
        actions: (action) => ({
          Edit: action({ reduce: ({ data }) => void (data.hp = -5) }),
          Set: action({
            reduce: ({ entity, world }) => world.set(entity, Note, { text: "&&", hp: -1 }),
          }),
        }),
      });
      const store = createGameStore({ components: [Note] });
      const ids = [{ hp: 2 }, { text: "a&b" }, {}, {}].map((note) => store.spawn("sign", { note }));
      store.dispatch(Note.Edit({ entity: ids[1] }));
      store.dispatch(Note.Set({ entity: ids[2] }));
      store.setMany(Note, [{ entity: ids[3], hp: -9 }]);
      const expected = [
        { text: "&amp;", hp: 2 },
        { text: "a&amp;b", hp: 100 },
        { text: "&&", hp: 100 },
        { text: "&amp;", hp: 100 },
      ];
      expect(ids.map((id) => store.get(id, Note))).toEqual(expected);
      store.load(JSON.stringify(store.save()));
      expect(ids.map((id) => store.get(id, Note))).toEqual(expected);
    });

    it("a data schema that refuses its own output cannot be declared", () => {
      expect(() =>
        defineComponent({ name: "count", schema: oneWay, defaults: { n: "1" } }),
      ).toThrow("its own output");
    });
  },
);

it.each([
  [
    "Valibot",
    v.pipeAsync(
      v.object({}),
      v.checkAsync(async () => true),
    ),
  ],
  ["zod", z.object({}).refine(async () => true)],
])("an asynchronous schema of %s is the programmer's mistake", async (_, payload) => {
  const { ask, onError } = await hostEcho(payload);
  expect(await ask({})).toMatchObject(refused("HOST_ERROR"));
  expect(onError.mock.calls[0][0].message).toContain("asynchronous");
});

it.each(["reduce", "remote"])("an async `%s` that rejects does not end the host", async (step) => {
  const { ask, onError } = await hostEcho(undefined, { [step]: () => Promise.reject(new Error()) });
  expect(await ask({})).toMatchObject(refused("HOST_ERROR"));
  expect(onError.mock.calls[0][0].message).toContain("never async");
});

it("an async hook or listener that rejects goes to the store's onError", async () => {
  const onError = vi.fn();
  const { store, willow: doer, sign: entity } = createTable({ definitions: { onError } });
  const fail = () => Promise.reject(new Error());
  store.setHooks(entity, Writeable, { onWritten: fail });
  store.on("onwritten", fail);
  store.dispatch(Writeable.BeginWriting({ entity, doer }));
  store.dispatch(Writeable.Write({ entity, doer, text: "Hello" }));
  await expect.poll(() => onError.mock.calls.length).toBe(2);
});
