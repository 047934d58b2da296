import { definePrefab, InventoryItem, Speaker, Stackable } from "inkpost/store";
import { expect, it } from "vitest";
import releasedSchema from "../fixtures/protocol-1-schema.json";
import { createTable } from "./support";

it("a replica needs no word of the library's own opt-in components", async () => {
  const parrots = definePrefab({
    name: "parrots",
    components: [InventoryItem, Stackable, Speaker],
  });
  const { store, seat } = createTable({ definitions: { prefabs: [parrots] } });
  const flock = store.spawn("parrots", { stackable: { count: 3 } });
  const { replica } = seat("KU_1", { options: {} });
  await replica.ready;
  expect([replica.get(flock, Stackable).count, replica.get(flock, Speaker).limit]).toEqual([
    3, 200,
  ]);
});

it("a host states the schema that the first release did, so that its clients still join", async () => {
  const { replica, wire } = createTable().seat("KU_1");
  await replica.ready;
  const [, { schema }] = JSON.parse(wire.heard.find((text) => text.startsWith('["snapshot"')));
  expect(schema).toEqual(releasedSchema);
});
