import { expect, it, vi } from "vitest";
import { createTable, settle } from "../net/support";
import { defineHunger, inDevelopment } from "./support";

const warnings = inDevelopment();
const Hunger = defineHunger({ view: ({ data }) => data });
const definitions = { components: [Hunger] };

async function eatTwice() {
  const { store, seat } = createTable({ definitions });
  const { replica } = seat("ann");
  await settle();
  store.addComponent(replica.player, Hunger);
  const answers = [1, 2].map(() => replica.dispatch(Hunger.Eat({ entity: replica.player })));
  await settle();
  expect(await answers[1]).toMatchObject({ reason: "NOT_REMOTE" });
}

async function joinWithoutDefinitions() {
  const { replica } = createTable({ definitions }).seat("ann", { options: {} });
  await settle();
  expect(replica.connection.getState().status).toBe("closed");
}

it("a request for an action without `remote` warns once", async () => {
  await eatTwice();
  expect(warnings).toEqual([expect.stringMatching(/hunger\/Eat.*`remote`/)]);
});

it("a replica that lacks the host's definitions warns as it closes", async () => {
  await joinWithoutDefinitions();
  expect(warnings).toEqual([expect.stringMatching(/"hunger".*`prefabs`/)]);
});

it("neither warns in production", async () => {
  vi.stubEnv("NODE_ENV", "production");
  await eatTwice();
  await joinWithoutDefinitions();
  expect(warnings).toEqual([]);
});

it("an ordinary refusal and an ordinary end say nothing", async () => {
  const { replica } = createTable({ definitions }).seat("ann");
  await settle();
  replica.close();
  expect(await replica.dispatch(Hunger.Eat({ entity: 1 }))).toMatchObject({ reason: "CLOSED" });
  expect(warnings).toEqual([]);
});
