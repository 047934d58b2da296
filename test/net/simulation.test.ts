import fc from "fast-check";
import { Writeable } from "inkpost/store";
import { afterEach, expect, it, vi } from "vitest";
import { createBusyScene, randomAction } from "../support/random-actions";
import { createTable, settle } from "./support";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** What the rulings let `player` see of an entity, worked out apart from the host's own code. */
function expectedView({ id, prefab, tags, components }, player) {
  const { writeable, linkeditem, useableitem } = components;
  const shown = { ...components };
  if (writeable && writeable.writer !== player)
    shown.writeable = { ...writeable, writer: null, target: null };
  if (linkeditem) shown.linkeditem = { ...linkeditem, owner: null };
  if (useableitem) shown.useableitem = { inUse: useableitem.inUse, user: useableitem.user };
  return { id, prefab, tags, components: shown };
}

const step = fc.record({
  seat: fc.nat(2),
  what: fc.constantFrom("ask", "ask", "ask", "ask", "host", "host", "cut"),
  action: randomAction,
  wait: fc.nat(60),
});

it("random play over bad wires ends with every replica equal to its view, and never has two writers", async () => {
  vi.spyOn(console, "warn").mockImplementation(() => {}); // Players ask for host-only actions too.
  vi.useFakeTimers();
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 40, maxLength: 120 }),
      fc.infiniteStream(fc.nat(80)),
      fc.constantFrom(0, 30),
      async (steps, delays, updateIntervalMs) => {
        vi.spyOn(Math, "random").mockImplementation(() => delays.next().value / 81);
        const { store, host, seat, onError, sign, tag } = createTable({
          scene: createBusyScene(),
          updateIntervalMs,
        });
        const seats = ["KU_1", "KU_2", "KU_3"].map((user) =>
          seat(user, { delayMs: () => delays.next().value }),
        );
        const writers = new Map();
        store.onCommit(() => {
          for (const entity of [sign, tag]) {
            const writer = store.get(entity, Writeable)?.writer ?? null;
            // A writer can follow only on none.
            if (writer !== null && (writers.get(entity) ?? writer) !== writer)
              onError(`Two writers on ${entity}`);
            writers.set(entity, writer);
          }
        });

        const results = [];
        for (const { seat, what, action, wait } of steps) {
          const { replica, wire } = seats[seat];
          const { doer: _doer, ...own } = action;
          if (what === "ask")
            results.push(
              replica.dispatch(
                /^(inventory|locomotor)/.test(own.type) ? { ...own, entity: replica.player } : own,
              ),
            );
          else if (what === "host") store.dispatch(action);
          else wire.cut();
          await settle(wait);
        }
        await settle(12_000);

        accepted += (await Promise.all(results)).filter(({ ok }) => ok).length;
        expect(onError).not.toHaveBeenCalled();
        for (const { replica } of seats) {
          const { status, cause } = replica.connection.getState();
          expect(
            status === "connected" || cause.reason === "KICKED" || cause.reason === "HOST_ERROR",
          ).toBe(true);
          if (status !== "connected") continue;
          expect(replica.query().map(replica.getEntity)).toMatchObject(
            store.query().map((id) => expectedView(store.getEntity(id), replica.player)),
          );
        }
        for (const { replica } of seats) replica.close();
        host.close();
      },
    ),
    { numRuns: 60 },
  );
  expect(accepted).toBeGreaterThan(100);
});
