import { createColyseusTransport } from "inkpost/colyseus";
import { createReplica } from "inkpost/net";
import { Inspectable, Named, UseableTargetedItem, Writeable } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
import * as sharedWorld from "../../examples/shared-world";
import { BUILDS } from "./builds";
import { startCluster } from "./support";

const definitions = BUILDS[1];

async function rename(replica, text) {
  const { player: doer } = replica;
  const [[target], [entity]] = [
    replica.query({ tag: "kitcoon" }),
    replica.query({ prefab: "kitcoon_nametag", refersTo: doer }),
  ];
  await replica.dispatch(UseableTargetedItem.StartUsingItem({ entity, target }));
  expect(await replica.dispatch(Writeable.Write({ entity, doer, text }))).toEqual({ ok: true });
}

const kitcoonIn = (replica) => replica.get(replica.query({ tag: "kitcoon" })[0], Named).name;

it("one process's worlds go on when the other is killed, and the lost world comes back from its save", async () => {
  const { readSave, servers, join } = await startCluster();
  await expect(join(undefined, "north")).rejects.toMatchObject({ reason: "JOIN_REFUSED" });
  const [willow, wendy] = [await join("Willow", "north"), await join("Wendy", "north")];
  // Colyseus picks the process, by a count of rooms that it shares a moment late.
  let wilson;
  for (let n = 0; !wilson || wilson.ports[0] === willow.ports[0]; n++) {
    wilson = await join("Wilson", `south${n}`);
    await new Promise((later) => setTimeout(later, 200));
  }

  await rename(willow.replica, "Mittens");
  await expect.poll(() => kitcoonIn(wendy.replica)).toBe("Mittens");
  expect(kitcoonIn(wilson.replica)).toBeNull();
  await expect.poll(() => readSave("north")).toContain("Mittens");

  await servers.get(willow.ports[0]).kill();
  await rename(wilson.replica, "Soot");
  expect([kitcoonIn(wilson.replica), wilson.ports.length]).toEqual(["Soot", 1]);

  const newcomer = await join("Walter", "north");
  expect([kitcoonIn(newcomer.replica), newcomer.ports]).toEqual(["Mittens", wilson.ports]);
  await expect
    .poll(() => newcomer.replica.query({ tag: "present" }).length, { timeout: 60_000 })
    .toBe(3);
  await rename(wendy.replica, "Biscuit");
  await expect.poll(() => kitcoonIn(willow.replica)).toBe("Biscuit");
}, 150_000);

it("gives a world one owner, whichever process is asked to create it", async () => {
  const { servers, join, clientAt } = await startCluster();
  const ports = [...servers.keys()];
  const createEverywhere = (world) =>
    Promise.all(
      [...ports, ...ports].map((port, n) =>
        createColyseusTransport(clientAt(port, `Rival${n}`).create("world", { world })).then(
          (transport) => (onTestFinished(transport.close), "OWNER"),
          (error) => error.reason,
        ),
      ),
    );
  const busy = Array(3).fill("WORLD_BUSY");
  expect((await createEverywhere("south")).sort()).toEqual(["OWNER", ...busy]);

  const willow = await join("Willow", "north");
  await rename(willow.replica, "Mittens");
  expect(await createEverywhere("north")).toEqual(["WORLD_BUSY", ...busy]);
  expect(kitcoonIn((await join("Wendy", "north")).replica)).toBe("Mittens");
  expect(willow.ports).toHaveLength(1);
}, 150_000);

it("lets a frozen owner's claim lapse, and that owner serves nothing when it wakes", async () => {
  const { readSave, servers, join, clientAt } = await startCluster();
  const saved = () => readSave("north");
  const willow = await join("Willow", "north");
  await rename(willow.replica, "Mittens");
  const joining = clientAt(willow.ports[0], "Wendy").joinOrCreate("world", { world: "north" });
  const stranded = createReplica(await createColyseusTransport(joining), definitions);
  onTestFinished(stranded.close);
  await stranded.ready;
  await expect.poll(saved).toContain("Wendy");

  const owner = servers.get(willow.ports[0]);
  willow.replica.close();
  void owner.kill("SIGSTOP");
  await new Promise((later) => setTimeout(later, 200));
  const [entity] = stranded.query({ prefab: "sign" });
  const stale = stranded.dispatch(Inspectable.Inspect({ entity, doer: stranded.player }));

  const other = [...servers.keys()].find((port) => port !== willow.ports[0]);
  const walter = createReplica(
    () =>
      createColyseusTransport(clientAt(other, "Walter").joinOrCreate("world", { world: "north" })),
    definitions,
  );
  onTestFinished(walter.close);
  await walter.ready;
  expect(kitcoonIn(walter)).toBe("Mittens");

  void owner.kill("SIGCONT");
  expect(await stale).toMatchObject({ reason: "OUTCOME_UNKNOWN" });
  await rename(walter, "Soot");
  await expect.poll(saved).toContain("Soot");
  const back = await join("Willow", "north");
  expect([kitcoonIn(back.replica), back.ports]).toEqual(["Soot", [other]]);
}, 150_000);

it("hands a world over with its last write when its process shuts down", async () => {
  const { servers, join } = await startCluster();
  const willow = await join("Willow", "north");
  await rename(willow.replica, "Mittens");
  await servers.get(willow.ports[0]).kill("SIGTERM");
  expect(kitcoonIn((await join("Wendy", "north")).replica)).toBe("Mittens");
}, 150_000);

it("the example's processes share a world, and go on after a client's bad input", async () => {
  const { servers, join, clientAt } = await startCluster({ file: "examples/colyseus-server.ts" });
  const willow = await join("Willow", "north", sharedWorld.definitions);
  for (const port of servers.keys()) {
    await expect(clientAt(port, "").joinOrCreate("world", { world: "north" })).rejects.toThrow();
    for (const [type, text] of [
      ["inkpost", "x".repeat(300_000)],
      ["unknown", ""],
    ]) {
      const room = await clientAt(port, "Maxwell").joinOrCreate("world", { world: "north" });
      room.send(type, text);
      await new Promise((left) => room.onLeave(left));
    }
  }
  await rename(willow.replica, "Mittens");
  expect(kitcoonIn((await join("Wendy", "north", sharedWorld.definitions)).replica)).toBe(
    "Mittens",
  );
  expect(willow.ports).toHaveLength(1);
}, 150_000);
