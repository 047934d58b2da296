import { expect, it } from "vitest";
import { OldTill } from "./builds";
import { startCluster } from "./support";

// No automatic save comes within a test, so each write is that of a durable action.
const env = { SAVE_DELAY_MS: "600000" };

const salesIn = (text) =>
  JSON.parse(text).entities.find(({ components }) => components.till).components.till.sales;

it.each([false, true])(
  "players stay through a restart of the database, and their sale is saved after it (crash: %s)",
  async (crash) => {
    const { join, postgres, readSave } = await startCluster({ env });
    const [willow, wendy] = [await join("Willow", "north"), await join("Wendy", "north")];
    const [entity] = willow.replica.query({ component: OldTill });
    const buy = () => willow.replica.dispatch(OldTill.Buy({ entity }));
    expect(await buy()).toEqual({ ok: true, value: 1 });

    let newcomer;
    await postgres.restart({
      crash,
      async whileDown() {
        newcomer = join("Wilson", "south");
        expect(await buy()).toMatchObject({ reason: "OUTCOME_UNKNOWN" });
        await expect.poll(() => wendy.replica.get(entity, OldTill)).toEqual({ sales: 2 });
      },
    });

    await expect.poll(async () => salesIn(await readSave("north")), { timeout: 60_000 }).toBe(2);
    expect(await buy()).toEqual({ ok: true, value: 3 });
    expect(salesIn(await readSave("north"))).toBe(3);
    expect([willow.ports.length, wendy.ports.length]).toEqual([1, 1]);
    expect((await newcomer).replica.get(entity, OldTill)).toEqual({ sales: 0 });
  },
  150_000,
);

it("a process that is killed in the middle of a write leaves the save before it, whole", async () => {
  const { servers, join, pool, readSave } = await startCluster({ env });
  const { replica, ports } = await join("Willow", "north");
  const [entity] = replica.query({ component: OldTill });
  await replica.dispatch(OldTill.Buy({ entity }));
  await replica.dispatch(OldTill.Buy({ entity }));
  const readChunks = async () =>
    (await pool.query("SELECT * FROM inkpost_chunks ORDER BY id")).rows;
  const [save, chunks] = [await readSave("north"), await readChunks()];

  // A write comes to the backup's row last, when it has written its chunks and its manifest.
  const blocker = await pool.connect();
  await blocker.query("BEGIN; SELECT 1 FROM inkpost_saves WHERE key = 'north.previous' FOR UPDATE");
  const answer = replica.dispatch(OldTill.Buy({ entity }));
  const countBlocked = async () =>
    (await pool.query("SELECT 1 FROM pg_locks WHERE NOT granted")).rowCount;
  await expect.poll(countBlocked).toBe(1);
  await servers.get(ports[0]).kill("SIGKILL");
  await blocker.query("ROLLBACK");
  blocker.release();

  await expect.poll(countBlocked).toBe(0);
  expect([await readSave("north"), await readChunks()]).toEqual([save, chunks]);
  expect(await answer).toMatchObject({ reason: "OUTCOME_UNKNOWN" });
  expect(await replica.dispatch(OldTill.Buy({ entity }))).toEqual({ ok: true, value: 3 });
  expect(salesIn(await readSave("north"))).toBe(3);
}, 150_000);
