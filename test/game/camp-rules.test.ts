import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import { Inventory, Locomotor, Stackable, Transform, UseableTargetedItem } from "inkpost/store";
import { expect, it, onTestFinished } from "vitest";
import { definitions } from "../../examples/camp/definitions";
import { EDGE, POND, SHORE } from "../../examples/camp/map";
import { FULL_BREATH, Swimmer } from "../../examples/camp/swimmer";
import { Sapling, Timber } from "../../examples/camp/twigs";
import { createCampStore, hostOptions, populate } from "../../examples/camp/world";

async function openCamp() {
  const store = createCampStore();
  populate(store);
  const host = createHost(store, hostOptions);
  onTestFinished(() => host.close());
  const [hostEnd, playerEnd] = createMemoryTransportPair();
  host.connect(hostEnd, { userId: "Wes", name: "Wes" });
  const replica = createReplica(playerEnd, definitions);
  onTestFinished(replica.close);
  await replica.ready;
  const doer = replica.player;
  const moveTo = ({ x, y }) => store.dispatch(Transform.SetPosition({ entity: doer, x, y }));
  const carried = (prefab) => store.query({ prefab, refersTo: doer })[0];
  return { store, replica, doer, moveTo, carried };
}

it("a sapling gives twigs to one who is near, and again once it has grown", async () => {
  const { store, replica, doer, moveTo, carried } = await openCamp();
  const [entity] = store.query({ prefab: "sapling" });
  const gather = () => replica.dispatch(Sapling.Gather({ entity, doer }));

  moveTo({ x: 8, y: 0 });
  expect((await gather()).reason).toBe("OUT_OF_REACH");
  moveTo(store.get(entity, Transform));
  expect([(await gather()).ok, (await gather()).reason]).toEqual([true, "BARE"]);
  store.tick(46);
  await gather();
  expect(store.get(carried("twigs"), Stackable).count).toBe(4);
});

it("a sign is built on dry ground, from twigs that the builder carries", async () => {
  const { store, replica, doer, moveTo } = await openCamp();
  const entity = store.spawn("twigs", { stackable: { count: 5 } });
  const build = () => replica.dispatch(Timber.BuildSign({ entity, doer }));
  await expect.poll(() => replica.exists(entity)).toBe(true);

  expect((await build()).reason).toBe("NOT_HOLDING");
  store.dispatch(Inventory.GiveItem({ entity: doer, item: entity }));
  moveTo(POND);
  expect((await build()).reason).toBe("TOO_WET");
  moveTo(SHORE);
  expect([(await build()).ok, (await build()).reason]).toEqual([true, "TOO_FEW"]);
  expect(store.query({ prefab: "sign" })).toHaveLength(1);
});

it("an amulet that is offered stays with its owner, and can be offered again", async () => {
  const { store, replica, doer, moveTo, carried } = await openCamp();
  const [entity, [wendy]] = [carried("amulet"), store.query({ prefab: "player" })];
  const said = [];
  store.on("onsay", ({ text }) => said.push(text));
  moveTo(store.get(wendy, Transform));
  const offer = UseableTargetedItem.StartUsingItem({ entity, target: wendy, doer });
  await replica.dispatch(offer);
  await replica.dispatch(offer);
  expect(said).toEqual(Array(2).fill("It won't go on Wendy. It belongs to Wes."));
  expect(carried("amulet")).toBe(entity);
});

it("a player who is steered into the forest slides along its edge", async () => {
  const { store, replica, doer, moveTo } = await openCamp();
  moveTo({ x: EDGE.x - 1, y: 0 });
  await replica.dispatch(Locomotor.Steer({ entity: doer, x: 0.8, y: 0.6 }));
  store.tick(1);
  expect(store.get(doer, Transform)).toEqual({ x: EDGE.x, y: expect.closeTo(3.6) });
});

it("a floater keeps a swimmer's breath, and one without it is washed ashore", async () => {
  const { store, doer, moveTo, carried } = await openCamp();
  moveTo(POND);
  store.tick(5);
  expect(store.get(doer, Swimmer).breath).toBe(FULL_BREATH);
  moveTo(SHORE);
  store.tick(1);
  expect(Inventory.getSlots(store, doer)[2]).toBe(carried("floater"));

  store.remove(carried("floater"));
  moveTo(POND);
  store.tick(5);
  expect(store.get(doer, Swimmer).breath).toBe(FULL_BREATH - 5);
  store.tick(FULL_BREATH);
  expect(store.get(doer, Transform)).toEqual(SHORE);
});
