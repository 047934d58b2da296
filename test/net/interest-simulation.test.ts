import fc from "fast-check";
import { InventoryItem, isNear, Player } from "inkpost/store";
import { afterEach, expect, it, vi } from "vitest";
import { createLand, detailOf, isCloaked, Label, LISTS, Note } from "./large-world";
import { settle } from "./support";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const USERS = ["ann", "bob", "cat"];
const KINDS = ["note", "hat", "bag", "chest", "deer", "note", "bag", "weather"];
const MARKER = /§\d+§/g;
const WEIGHTS = {
  ...{ walk: 3, tick: 4, teleport: 4, visit: 3, open: 3, close: 1, give: 6, take: 2, equip: 2 },
  ...{ drop: 2, say: 3, spawn: 2, remove: 1, tag: 3, mark: 4, cut: 2, save: 1, load: 1, rest: 1 },
};

const coordinate = fc.noBias(fc.integer({ min: -140, max: 140 })).map((sevenths) => sevenths / 7);
const dice = fc.noBias(fc.nat(999));
const step = fc.record({
  what: fc.noBias(
    fc.constantFrom(...Object.entries(WEIGHTS).flatMap(([what, n]) => Array(n).fill(what))),
  ),
  seat: fc.noBias(fc.nat(2)),
  a: dice,
  b: dice,
  x: coordinate,
  y: coordinate.map((y) => y / 3),
  wait: fc.constantFrom(null, null, 0, 10, 40, 150),
});

/** The entity as that player's replica should have it. */
function expectedView(store, { id, player, detail, precision, interest }) {
  const { prefab, components } = store.getEntity(id);
  if (detail === "name") return { id, prefab, components: { player: components.player } };
  const { bell: _hostOnly, ...shown } = components;
  const { transform, note, inventoryitem, container } = components;
  const round = (value) => Math.round(value / precision) / (1 / precision) + 0;
  if (transform && precision) shown.transform = { x: round(transform.x), y: round(transform.y) };
  if (note && inventoryitem.holder !== player) shown.note = { text: "" };
  if (inventoryitem && interest?.exclude && isCloaked(store, inventoryitem.holder, player))
    shown.inventoryitem = { ...inventoryitem, holder: null };
  if (container && interest?.exclude) {
    const known = (ids = []) => ids.filter((opener) => !isCloaked(store, opener, player));
    const afar = known(container.afar);
    shown.container = { ...container, openers: known(container.openers), afar: afar[0] && afar };
  }
  return { id, prefab, components: shown };
}

async function play({ interest, precision, updateIntervalMs, isLarge, steps, delays }, tally) {
  const land = createLand({ interest, precision, updateIntervalMs });
  const { store, host, onError, move } = land;
  const players = [land.ann, land.bob, land.addPlayer("cat", 9)];
  let markers = 0;
  const marker = () => `§${markers++}§`;
  const marked = (prefab) => ({
    label: { text: marker() },
    ...(prefab === "note" && { note: { text: marker() } }),
  });
  const spawn = (prefab, x) =>
    prefab === "weather"
      ? store.spawn(prefab, marked(prefab))
      : land.put(prefab, x, marked(prefab));
  for (let at = 0; at < 16; at++) {
    // Between the others, so that those are spread over the pieces.
    if (isLarge) store.addTag(store.spawn("weather", { label: { text: "-".repeat(9000) } }), "big");
    spawn(KINDS[at % KINDS.length], 2.5 * (at - 8));
  }
  const things = () => store.query().filter((id) => !store.hasTag(id, "big"));

  // All that each player has been entitled to, at any moment.
  const allowed = players.map(() => new Set());
  function noteAllowed() {
    for (const [seat, player] of players.entries()) {
      for (const id of things()) {
        if (detailOf(store, { id, player, interest, keeps: () => true }) !== "full") continue;
        allowed[seat].add(store.get(id, Label).text);
        if (store.get(id, InventoryItem)?.holder === player)
          allowed[seat].add(store.get(id, Note)?.text);
      }
    }
  }
  noteAllowed();
  store.onCommit(noteAllowed);
  const said = [];
  store.on("onsay", ({ entity, text, to }) => {
    said.push(text);
    for (const [seat, player] of players.entries()) {
      const isNearby = to === "earshot" && isNear(store, entity, player, 20);
      if (player === entity || to === "everyone" || to === player || isNearby)
        allowed[seat].add(text);
    }
  });

  const seats = USERS.map((user) => {
    const seated = { ...land.seat(user, { delayMs: () => delays.next().value }), lines: [] };
    seated.replica.on("onsay", ({ entity, text }) => {
      seated.lines.push(text);
      if (!seated.replica.get(entity, Player)) onError(`${user} heard one whom they do not know`);
    });
    return seated;
  });

  async function expectAllInStep() {
    await settle(12_000);
    expect(onError).not.toHaveBeenCalled();
    for (const [seat, { replica }] of seats.entries()) {
      const player = players[seat];
      expect(replica.connection.getState()).toEqual({ status: "connected", cause: null });
      const keeps = (id) => !!replica.get(id, Label);
      const expected = store.query().flatMap((id) => {
        const detail = detailOf(store, { id, player, interest, keeps });
        tally[detail]++;
        return detail === "none"
          ? []
          : expectedView(store, { id, player, detail, precision, interest });
      });
      const actual = replica.query().map(replica.getEntity);
      expect(actual.map(({ id, prefab, components }) => ({ id, prefab, components }))).toEqual(
        expected,
      );
      for (const { id, tags, components } of actual.filter(({ id }) => keeps(id))) {
        const looksClosed = components.container?.openers.length === 0;
        const own = store.getEntity(id).tags;
        expect(tags).toEqual(own.filter((tag) => tag !== "open" || !looksClosed));
      }
    }
  }

  let save = store.save();
  for (const { what, seat, a, b, x, y, wait } of steps) {
    const [{ replica, wire }, me] = [seats[seat], players[seat]];
    const pick = (roll, ...prefabs) => {
      const ids = things().filter(
        (id) => prefabs.length === 0 || prefabs.includes(store.getEntity(id).prefab),
      );
      return ids[roll % ids.length] ?? 9999;
    };
    const [item, box] = [pick(a, "note", "hat", "bag"), pick(b, "bag", "chest")];
    const order = (type, fields) => store.dispatch({ type, ...fields });
    const ask = (type, fields) => void replica.dispatch({ type, entity: me, ...fields });
    const tag = b % 2 ? "beacon" : "cloaked";
    const moves = {
      walk: () =>
        b % 2
          ? ask("locomotor/GoToPoint", { x, y })
          : order("locomotor/GoToPoint", { entity: pick(a, "deer"), x, y }),
      tick: () => order("store/Tick", { dt: (a % 8) / 7 }),
      teleport: () => move(pick(a), x, y),
      visit: () => move(me, x, y),
      open: () => (a % 3 ? order : ask)("container/Open", { entity: box, doer: me }),
      close: () => order("container/Close", { entity: box }),
      give: () => land.give(seat ? box : pick(b, "player"), item),
      take: () => ask("inventory/MoveItem", { item, to: { holder: b % 2 ? me : box } }),
      equip: () => order("inventory/Equip", { entity: me, item }),
      drop() {
        const holder = store.get(item, InventoryItem)?.holder;
        if (holder) order("inventory/DropItem", { entity: me, item, from: holder });
      },
      say: () =>
        ask("speaker/Say", { text: marker(), to: ["everyone", "earshot", ...players][a % 5] }),
      spawn: () => spawn(KINDS[a % KINDS.length], x),
      remove: () => order("store/Remove", { entity: pick(a, ...KINDS) }),
      tag: () => {
        const entity = pick(a, ...(seat ? [] : ["player", "bag", "chest"]));
        order(store.hasTag(entity, tag) ? "store/RemoveTag" : "store/AddTag", { entity, tag });
      },
      mark() {
        for (const component of [Label, Note]) {
          const ids = things().filter((id) => store.get(id, component) && (id + a) % 3);
          store.setMany(
            component,
            ids.map((entity) => ({ entity, text: marker() })),
          );
        }
      },
      cut: () => wire.cut(),
      save: () => (save = store.save()),
      load: () => store.load(save),
      rest: expectAllInStep,
    };
    const pending = moves[what]();
    if (what === "rest") await pending;
    // Without a wait, several steps fall into one update.
    if (wait !== null) await settle(wait);
  }
  await expectAllInStep();

  for (const [seat, { replica, wire, lines }] of seats.entries()) {
    const seen = wire.heard.join().match(MARKER) ?? [];
    expect(seen.filter((text) => !allowed[seat].has(text))).toEqual([]);
    expect(lines).toEqual(said.filter((text) => lines.includes(text)));
    tally.lines += lines.length;
    tally.pieces += wire.heard.filter((text) => text.startsWith('["piece"')).length;
    replica.close();
  }
  host.close();
}

it.each([
  ["a radius", { radius: 10 }],
  ["hidden contents", { hideContents: true }],
  ["both", { radius: 10, hideContents: true }],
  ["neither", {}],
  ["no interest at all", undefined],
])("with %s, each replica ends equal to its view, and was sent no secret", async (_, options) => {
  vi.useFakeTimers();
  const tally = { none: 0, name: 0, full: 0, lines: 0, pieces: 0 };
  const { include, exclude } = LISTS;
  const game = fc.record({
    interest: fc
      .constantFrom({}, { include }, { exclude }, LISTS)
      .map((lists) => options && { ...options, ...lists }),
    precision: fc.constantFrom(undefined, 0.01),
    updateIntervalMs: fc.constantFrom(0, 30),
    isLarge: fc.boolean(),
    steps: fc.array(step, { minLength: 50, maxLength: 100 }),
    delays: fc.infiniteStream(fc.nat(80)),
  });
  await fc.assert(
    fc.asyncProperty(game, (given) => {
      vi.spyOn(Math, "random").mockImplementation(() => given.delays.next().value / 81);
      return play(given, tally);
    }),
    { numRuns: 10, endOnFailure: true },
  );
  expect(tally.lines).toBeGreaterThan(20);
  expect(tally.pieces).toBeGreaterThan(20);
  expect(tally.none > 0).toBe(!!options);
});
