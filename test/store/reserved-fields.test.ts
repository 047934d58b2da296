import { type } from "arktype";
import { createGameStore, defineComponent, definePrefab } from "inkpost/store";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";

const defineWand = (payload) =>
  defineComponent({
    name: "wand",
    schema: v.object({}),
    defaults: {},
    actions: (action) => ({ Cast: action<object>({ payload, reduce() {} }) }),
  });

describe.each(["type", "entity"])("a payload with a field called %s", (field) => {
  const [inValibot, inZod] = [v.object({ [field]: v.string() }), z.object({ [field]: z.string() })];
  const inArktype = type.raw({ [field]: "string" });
  const kinds = ["fire", "ice"];

  it.each(
    Object.entries({
      Valibot: inValibot,
      "a Valibot pipe": v.pipe(inValibot, v.readonly()),
      "a Valibot variant": v.variant(
        field,
        kinds.map((kind) => v.object({ [field]: v.literal(kind) })),
      ),
      zod: inZod,
      "a zod transform": inZod.transform((fields) => fields),
      "a zod union": z.union(kinds.map((kind) => z.object({ [field]: z.literal(kind) }))),
      arktype: inArktype,
      "an arktype morph": inArktype.pipe((fields) => fields),
      "an arktype union": type
        .raw({ [field]: "'fire'", heat: "1" })
        .or({ [field]: "'ice'" } as never),
    }),
  )("is an error where it is declared, in %s", (_, payload) => {
    expect(() => defineWand(payload)).toThrow(`wand/Cast has a field called "${field}"`);
  });

  it.each(
    Object.entries({
      Valibot: v.object({ [field]: v.exactOptional(v.string()) }),
      "a Valibot union": v.union([inValibot, v.object({ power: v.number() })]),
      zod: z.object({ [field]: z.string().default("fire") }),
      arktype: type.raw({ [`${field}?`]: "string" }),
      "an arktype union": inArktype.or({ power: "number" }),
    }),
  )("works if it can be left out, in %s", (_, payload) => {
    const Wand = defineWand(payload);
    const store = createGameStore({ prefabs: [definePrefab({ name: "w", components: [Wand] })] });
    expect(store.dispatch(Wand.Cast({ entity: store.spawn("w"), power: 1 } as never)).ok).toBe(
      true,
    );
  });
});

it("lets a zod payload refer to a schema that is declared later", () => {
  const payload = z.object({
    get spell() {
      return spell;
    },
  });
  const Wand = defineWand(payload);
  const spell = z.string();
  const store = createGameStore({ components: [Wand] });
  const entity = store.spawn("sign", { wand: {} });
  expect(store.dispatch(Wand.Cast({ entity, spell: "fire" } as never)).ok).toBe(true);
});

it("throws where a creator is given a type, unless that is the action's own", () => {
  const Wand = defineWand(v.looseObject({}));
  expect(() => Wand.Cast({ entity: 1, type: "fire" } as never)).toThrow(
    /wand\/Cast has a field called "type"/,
  );
  expect(Wand.Cast({ ...Wand.Cast({ entity: 1 }), entity: 2 })).toEqual(Wand.Cast({ entity: 2 }));
});

describe("an event's data", () => {
  function setUp() {
    const store = createGameStore();
    const [sign, other] = [store.spawn("sign"), store.spawn("sign")];
    const heard = [];
    store.on("*", (event) => heard.push(event));
    return { store, sign, other, heard };
  }

  it("cannot have a type or an entity that would be lost", () => {
    const { store, sign, other, heard } = setUp();
    expect(() => store.emit(sign, "hit", { type: "fire" as string })).toThrow(
      /"hit" has a field called "type"/,
    );
    expect(() => store.emit(sign, "hit", { entity: other })).toThrow(/field called "entity"/);
    expect(heard).toEqual([]);
  });

  it("may repeat the event's own type or entity", () => {
    const { store, sign, heard } = setUp();
    store.emit(sign, "hit", { type: "hit" });
    store.emit(sign, "hit", { entity: sign });
    expect(heard).toEqual(Array(2).fill({ type: "hit", entity: sign }));
  });

  it("may be a whole event, passed on to another entity or under another name", () => {
    const { store, sign, other, heard } = setUp();
    store.emit(sign, "hit", { amount: 1 });
    store.emit(other, "hit", heard[0]);
    store.emit(sign, "hurt", { ...heard[0], amount: 2 });
    expect(heard.slice(1)).toEqual([
      { type: "hit", entity: other, amount: 1 },
      { type: "hurt", entity: sign, amount: 2 },
    ]);
  });
});
