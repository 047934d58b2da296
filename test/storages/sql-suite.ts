// What SQLite and Postgres promise beyond what every storage does.
import { expect, it } from "vitest";
import { connect, OK, play, put, startWriter, testSharedStorage } from "./suite";
import { namesIn } from "./world";

const CHUNKS = "SELECT owner, id FROM inkpost_chunks";

async function expectOnlyUsedChunks(query) {
  const manifests = await query("SELECT owner, chunk_ids FROM inkpost_saves");
  const used = manifests.flatMap(({ owner, chunk_ids }) =>
    JSON.parse(chunk_ids).map((id) => `${owner} ${id}`),
  );
  const stored = (await query(CHUNKS)).map(({ owner, id }) => `${owner} ${id}`);
  expect(new Set(stored)).toEqual(new Set(used));
}

/** `create` gives the address of an empty database. `fullDisk` has the fields of its driver's error. */
export function testSqlStorage(create, fullDisk) {
  testSharedStorage(create);

  it("writes only the chunks that have changed, also after a load", async () => {
    const { storage, query } = connect(await create());
    await (await play(storage)).saveAs("Ash");
    const before = (await query(CHUNKS)).length;
    await (await play(storage)).saveAs("Birch");
    expect([before, (await query(CHUNKS)).length]).toEqual([6, 8]);
  });

  it("leaves no chunk that nothing refers to", async () => {
    const { storage, query } = connect(await create());
    const world = await play(storage);
    for (const name of ["Ash", "Birch", "Cedar"]) await world.saveAs(name);
    await expectOnlyUsedChunks(query);

    const backup = await play(storage, { key: "world.previous" });
    for (const player of [backup, world])
      for (const name of ["Elm", "Fir"]) {
        expect(await player.saveAs(name)).toEqual(OK);
        await expectOnlyUsedChunks(query);
      }
  });

  it("lets one of many writers at once through, and keeps nothing of the others", async () => {
    const address = await create();
    const connections = [1, 2, 3, 4].map(() => connect(address));
    const worlds = await Promise.all(connections.map(({ storage }) => play(storage)));
    for (let round = 0; round < 4; round++) {
      const results = await Promise.all(worlds.map(({ saveAs }, n) => saveAs(`${round} ${n}`)));
      const reasons = results.flatMap((result) => (result.ok ? [] : result.reason));
      expect(reasons).toEqual(Array(3).fill("SAVE_CONFLICT"));
      await expectOnlyUsedChunks(connections[0].query);
      for (const { autosave } of worlds) await autosave.load();
    }
  });

  it("holds any key and any text exactly", async () => {
    const { storage } = connect(await create());
    const odd = [
      "",
      "\0",
      "a\0b",
      "a",
      "\ud800",
      "\udc00",
      "\ufffd",
      "\ufeffa",
      '"\\u0000"',
      '"',
      "007",
    ];
    for (const word of odd) await put(storage, word, word);
    for (const word of odd) expect(await storage.read(word)).toBe(word);
  });

  it("saves, loads and replaces more chunks than one statement takes", async () => {
    const { storage, query } = connect(await create());
    const { store, autosave, text } = await play(storage);
    const save = JSON.parse(text());
    const [root, kitcoon] = save.entities;
    const spread = Array.from({ length: 1100 }, (_, n) => ({ ...kitcoon, id: 1 + n * 256 }));
    expect(store.load({ ...save, nextId: 1e6, entities: [root, ...spread] }).ok).toBe(true);
    expect(await autosave.save()).toEqual(OK);
    expect((await query(CHUNKS)).length).toBeGreaterThan(1100);
    expect(await storage.read("world")).toBe(text());

    for (const small of ["one", "two"]) await put(storage, "world", small);
    expect(await query(CHUNKS)).toHaveLength(2);
  });

  it.each([
    ["a lost chunk", "DELETE FROM inkpost_chunks WHERE text LIKE '%Birch%'"],
    ["a garbled manifest", "UPDATE inkpost_saves SET chunk_ids = '[' WHERE key = 'world'"],
  ])("takes %s for damage, and loads the previous save", async (_, damage) => {
    const { storage, query } = connect(await create());
    const world = await play(storage);
    for (const name of ["Ash", "Birch"]) await world.saveAs(name);
    await query(damage);

    const later = await play(storage);
    expect([later.outcome, namesIn(later.text())]).toEqual(["recovered", ["Ash", "Ash"]]);
    expect(await later.saveAs("Birch")).toEqual(OK);
    expect(await storage.read("world")).toBe(later.text());
  });

  it("keeps the old save when any statement of a write fails, and then writes the new one", async () => {
    let countdown = Infinity;
    const { storage, query } = connect(await create(), () => {
      if (--countdown === 0) throw new Error("Cut off");
    });
    const world = await play(storage);
    for (const name of ["Ash", "Birch"]) await world.saveAs(name);
    let failures = 0;
    for (; ; failures++) {
      countdown = failures + 1;
      if ((await world.saveAs("Cedar")).ok) break;
      expect(namesIn(await storage.read("world"))).toEqual(["Birch", "Birch"]);
      expect(namesIn(await storage.read("world.previous"))).toEqual(["Ash", "Ash"]);
      await expectOnlyUsedChunks(query);
    }
    countdown = Infinity;
    expect(failures).toBeGreaterThan(5);
    expect(await storage.read("world")).toBe(world.text());
  });

  it("reports no conflict after a commit whose reply was lost", async () => {
    let losesReply = false;
    const { storage, database, pool } = connect(await create());
    const lose = (sql, reply) => {
      if (losesReply && sql === "COMMIT") throw new Error("No reply");
      return reply;
    };
    const exec = database?.exec;
    if (database) database.exec = (sql) => lose(sql, exec(sql));
    pool?.on("connect", (client) => {
      const { query } = client;
      client.query = async (sql, values) => lose(sql, await query(sql, values));
    });
    const world = await play(storage);
    losesReply = true;
    expect(await world.saveAs("Ash")).toMatchObject({ reason: "STORAGE_FAILED" });
    losesReply = false;
    expect(await world.saveAs("Birch")).toEqual(OK);
    expect(namesIn(await storage.read("world.previous"))).toEqual(["Ash", "Ash"]);
  });

  it("keeps nothing of a process that is killed just before it commits", async () => {
    const address = await create();
    const { storage, query } = connect(address);
    const world = await play(storage);
    await world.saveAs("Ash");
    const writer = await startWriter(address, "dying", "Birch");
    await writer.kill("SIGUSR2");

    expect(writer.lines).toEqual(["ready"]);
    expect(await storage.read("world")).toBe(world.text());
    await expectOnlyUsedChunks(query);
    expect(await world.saveAs("Cedar")).toEqual(OK);
  });

  it("reports a full disk by its code, and only then gives up the previous save", async () => {
    let isFull = false;
    const { storage } = connect(await create(), (sql) => {
      if (sql.startsWith("DELETE FROM inkpost_chunks")) isFull = false;
      if (isFull && sql.startsWith("INSERT")) throw Object.assign(new Error("Voll"), fullDisk);
    });
    const world = await play(storage);
    for (const name of ["Ash", "Birch"]) await world.saveAs(name);
    isFull = true;
    expect(await world.saveAs("Cedar")).toMatchObject({ reason: "STORAGE_FULL" });
    expect(namesIn(await storage.read("world.previous"))).toEqual(["Ash", "Ash"]);
    expect(await world.autosave.save()).toEqual(OK);
    expect(await storage.read("world")).toBe(world.text());
  });

  it("makes its tables on first use, and again after a failure", async () => {
    const seen = [];
    let isDown = true;
    const { storage, query } = connect(await create(), (sql) => {
      seen.push(sql);
      if (isDown) throw new Error("Down");
    });
    expect(seen).toEqual([]);
    await expect(storage.read("world")).rejects.toThrow("Down");
    isDown = false;
    expect(await storage.read("world")).toBeNull();

    await query("DROP TABLE inkpost_saves");
    await expect(storage.read("world")).rejects.toThrow("inkpost_saves");
    expect(await storage.read("world")).toBeNull();
  });
}
