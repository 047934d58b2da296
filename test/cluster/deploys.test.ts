import { expect, it } from "vitest";
import { BUILDS, NewTill, OldTill, Sparkle } from "./builds";
import { startCluster } from "./support";

// No automatic save comes within a test.
const env = { SAVE_DELAY_MS: "600000" };

it("players of both builds play on through a rolling deploy", async () => {
  const { servers, startServer, join } = await startCluster({ env });
  const [willow, wendy] = [await join("Willow", "north"), await join("Wendy", "north", BUILDS[2])];
  const [oldTab, newTab] = [willow.replica, wendy.replica];
  const players = [oldTab.player, newTab.player];
  const [entity] = oldTab.query({ component: OldTill });
  let sales = 0;
  async function bothBuy() {
    expect(await oldTab.dispatch(OldTill.Buy({ entity }))).toEqual({ ok: true, value: ++sales });
    expect(await newTab.dispatch(NewTill.Buy({ entity }))).toEqual({ ok: true, value: ++sales });
  }
  await bothBuy();
  expect(newTab.get(entity, NewTill)).toEqual({ sales, tips: 0 });
  expect(await newTab.dispatch(NewTill.Tip({ entity }))).toMatchObject({ reason: "NOT_REMOTE" });

  const isServed = ({ ports, replica }) =>
    servers.has(ports.at(-1)) && replica.connection.getState().status === "connected";
  for (const [port, server] of [...servers]) {
    await startServer(2);
    servers.delete(port);
    await server.kill("SIGTERM");
    await expect.poll(() => [willow, wendy].every(isServed), { timeout: 60_000 }).toBe(true);
    await bothBuy();
  }

  const tipped = [];
  newTab.on("ontip", (event) => tipped.push(event.entity));
  expect(await newTab.dispatch(NewTill.Tip({ entity }))).toEqual({ ok: true });
  await bothBuy();
  expect(tipped).toEqual([entity]);
  expect(newTab.get(entity, NewTill)).toEqual({ sales, tips: 1 });
  expect(newTab.get(entity, Sparkle)).toEqual({ glow: 1 });
  await expect.poll(() => oldTab.get(entity, OldTill)).toEqual({ sales });
  expect(oldTab.getEntity(entity).components).not.toHaveProperty("sparkle");
  expect([oldTab.player, newTab.player]).toEqual(players);
}, 150_000);

it("a durable answer holds when its process is killed at once", async () => {
  const { servers, join } = await startCluster({ env });
  const { replica, ports } = await join("Willow", "north");
  const [entity] = replica.query({ component: OldTill });
  const answer = await replica.dispatch(OldTill.Buy({ entity }));
  await servers.get(ports[0]).kill("SIGKILL");
  expect(answer).toEqual({ ok: true, value: 1 });

  const wendy = await join("Wendy", "north");
  expect(wendy.replica.get(entity, OldTill)).toEqual({ sales: 1 });
}, 150_000);
