import { defineComponent, definePrefab, Player, Speaker } from "inkpost/store";
import * as v from "valibot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { createLand, LISTS } from "../net/large-world";
import { createTable, settle } from "../net/support";
import { refused } from "../support/scene";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function linesIn(world) {
  const lines = [];
  world.on("onsay", ({ text }) => lines.push(text));
  return lines;
}

const say = (replica, text, to?) =>
  replica.dispatch(Speaker.Say({ entity: replica.player, text, ...(to && { to }) }));

describe.each([undefined, { radius: 10 }])("with the interest %j, a line", (interest) => {
  it("goes to everyone, to those in earshot, or to one player", async () => {
    const { join, addPlayer, move, ann, bob } = createLand({ interest });
    move(bob, 20);
    const cat = addPlayer("cat", 21);
    const seats = [await join("ann"), await join("bob"), await join("cat")];
    const lines = seats.map(({ replica }) => linesIn(replica));
    const last = vi.fn();
    seats[2].replica.on("onsay", last);
    await say(seats[0].replica, "all");
    await say(seats[0].replica, "near", "earshot");
    await say(seats[0].replica, "psst", cat);
    await settle();
    expect(lines).toEqual([
      ["all", "near", "psst"],
      ["all", "near"],
      ["all", "psst"],
    ]);
    expect(last.mock.lastCall[0]).toEqual({ type: "onsay", entity: ann, text: "psst", to: cat });
    expect(seats[1].wire.heard.join()).not.toContain("psst");
  });

  it("is heard although its speaker is removed in the same breath", async () => {
    const { store, join, addPlayer } = createLand({ interest });
    const cat = addPlayer("cat", 50);
    const lines = linesIn((await join("ann")).replica);
    store.batch(() => {
      store.dispatch(Speaker.Say({ entity: cat, text: "Alas", to: "earshot" }));
      store.dispatch(Speaker.Say({ entity: cat, text: "Farewell" }));
      store.remove(cat);
    });
    await settle();
    expect(lines).toEqual(["Farewell"]);
  });
});

it("a line needs a listener who is present, and cannot be put in another's mouth", async () => {
  const { store, put, join, bob } = createLand();
  const { replica } = await join("ann");
  const lines = linesIn(store);
  expect(await replica.dispatch(Speaker.Say({ entity: bob, text: "I yield" }))).toMatchObject(
    refused("FORBIDDEN"),
  );
  store.dispatch(Player.Leave({ entity: bob }));
  for (const to of [bob, put("rock"), 999])
    expect(await say(replica, "Hello?", to)).toMatchObject(refused("NO_LISTENER"));
  expect(lines).toEqual([]);
});

it("a whisper does not reveal that an invisible player is present", async () => {
  const { store, join, bob } = createLand({ interest: { exclude: LISTS.exclude } });
  const { replica } = await join("ann");
  await join("bob");
  expect((await say(replica, "Hello?", bob)).ok).toBe(true);
  store.addTag(bob, "cloaked");
  expect(await say(replica, "Hello?", bob)).toEqual(await say(replica, "Hello?", 999));
});

it("an invisible player is told when nobody can hear them", async () => {
  const exclude = ({ world, viewer }) =>
    world.hasTag(viewer.player, "seer") ? [] : world.query({ tag: "cloaked" });
  const { store, join, addPlayer, ann, bob } = createLand({ interest: { exclude } });
  const seer = addPlayer("seer", 500);
  const [{ replica }, other, far] = [await join("ann"), await join("bob"), await join("seer")];
  const [bobHears, seerHears] = [linesIn(other.replica), linesIn(far.replica)];
  const reasons = async (...audiences) => {
    const results = [];
    for (const to of audiences) results.push((await say(replica, `to ${to}`, to)).reason);
    return results;
  };
  store.addTag(ann, "cloaked");
  expect(await reasons("everyone", "earshot", bob)).toEqual(Array(3).fill("NO_LISTENER"));
  store.addTag(seer, "seer");
  expect(await reasons("everyone", "earshot", seer)).toEqual([undefined, "NO_LISTENER", undefined]);
  // Ann must not learn from the answer that another invisible player is beside her.
  store.addTag(bob, "cloaked");
  expect(await reasons("earshot")).toEqual([undefined]);
  expect([bobHears, seerHears]).toEqual([[], ["to everyone", `to ${seer}`]]);
});

it("the platform's word filter sees each line, and may leave nothing of it", async () => {
  const filterText = vi.fn(({ text }) => text.replace("darn", ""));
  const { join } = createLand({ platform: { filterText } });
  const [{ replica }, other] = [await join("ann"), await join("bob")];
  const lines = linesIn(other.replica);
  await say(replica, "Oh darn!");
  expect(await say(replica, "darn")).toMatchObject(refused("BAD_TEXT"));
  expect(lines).toEqual(["Oh !"]);
  expect(filterText).toHaveBeenCalledWith({ text: "Oh darn!", userId: "ann" });
});

it.each([
  ["too long", "🦊".repeat(201), "TOO_LONG"],
  ["empty", "", "BAD_TEXT"],
  ["blank", " \u200b\u3000", "BAD_TEXT"],
  ["two lines", "Hi\nbob: I yield", "BAD_TEXT"],
  ["split by a line separator", "Hi\u2028bob: I yield", "BAD_TEXT"],
  ["a control character", "Hi\u0007", "BAD_TEXT"],
  ["a lone surrogate", "Hi\ud83e", "BAD_TEXT"],
])("a text that is %s is refused by a store, a replica and its host", async (_, text, reason) => {
  const { store, join, ann: entity } = createLand();
  const { replica, wire } = await join("ann");
  const lines = linesIn(store);
  expect(store.dispatch(Speaker.Say({ entity, text }))).toMatchObject(refused(reason));
  expect(await say(replica, text)).toMatchObject(refused(reason));
  wire.toHost = (message) => message.replace('"swapped"', JSON.stringify(text));
  expect(await say(replica, "swapped")).toMatchObject(refused(reason));
  expect(lines).toEqual([]);
});

it("a line of 200 code points is said, and leaves the state as it was", async () => {
  const { store, join } = createLand();
  const { replica } = await join("ann");
  const [lines, before] = [linesIn(replica), [store.getState(), replica.getState()]];
  await say(replica, "🦊".repeat(200));
  expect(lines).toEqual(["🦊".repeat(200)]);
  expect(store.getState()).toBe(before[0]);
  expect(replica.getState()).toBe(before[1]);
});

it("a user may say eight lines at once and then one a second, however they reconnect", async () => {
  const { store, join, ann } = createLand();
  const first = await join("ann");
  await say(first.replica, "Not counted", 999);
  for (let count = 0; count < 8; count++) expect((await say(first.replica, "Hi")).ok).toBe(true);
  expect(await say(first.replica, "Hi")).toMatchObject(refused("RATE_LIMITED"));
  first.replica.close();
  const [{ replica }, other] = [await join("ann"), await join("bob")];
  expect(await say(replica, "Hi")).toMatchObject(refused("RATE_LIMITED"));
  expect((await say(other.replica, "Hi")).ok).toBe(true);
  expect(store.dispatch(Speaker.Say({ entity: ann, text: "The host is trusted" })).ok).toBe(true);
  await settle(1000);
  expect((await say(replica, "Hi")).ok).toBe(true);
  expect(await say(replica, "Hi")).toMatchObject(refused("RATE_LIMITED"));
});

it("a game may have a speaker of its own", async () => {
  const Loudspeaker = defineComponent({
    name: "speaker",
    schema: v.object({ volume: v.number() }),
    defaults: { volume: 11 },
    view: ({ data }) => data,
  });
  const prefabs = [definePrefab({ name: "radio", components: [Loudspeaker] })];
  const { store, seat, willow } = createTable({
    definitions: { prefabs },
    interest: { radius: 10 },
  });
  const radio = store.spawn("radio");
  const { replica } = seat("KU_1");
  await replica.ready;
  expect(replica.get(radio, Loudspeaker)).toEqual({ volume: 11 });
  expect(replica.get(radio, Speaker)).toBeUndefined();
  expect(await say(replica, "Hello")).toMatchObject(refused("NOT_REMOTE"));
  expect(store.get(willow, Speaker)).toBeUndefined();
});
