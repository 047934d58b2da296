import { act, render, renderHook, screen } from "@testing-library/react";
import fc from "fast-check";
import { GameProvider, ProgressBar, useComponent, useQuery, useWorld } from "inkpost";
import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import {
  createBareStore,
  createGameStore,
  defineComponent,
  definePrefab,
  Named,
  readComponent,
  Transform,
} from "inkpost/store";
import { startTransition, StrictMode, Suspense, useLayoutEffect, useState } from "react";
import * as v from "valibot";
import { expect, it, onTestFinished, vi } from "vitest";
import { useStore } from "zustand";

const under = (store) => ({
  wrapper: ({ children }) => (
    <StrictMode>
      <GameProvider store={store}>{children}</GameProvider>
    </StrictMode>
  ),
});
const follow = (store, select) => renderHook(() => useWorld(select), under(store)).result;
const move = (store, entity, x) => act(() => store.setMany(Transform, [{ entity, x }]));
const xOf = (world, entity) => world.get(entity, Transform)?.x;

function createKits(count = 3) {
  const store = createGameStore();
  return { store, kits: Array.from({ length: count }, () => store.spawn("kitcoon")) };
}

async function replicaOf(store) {
  const host = createHost(store);
  const [hostEnd, replicaEnd] = createMemoryTransportPair();
  host.connect(hostEnd, { userId: "KU_1", name: "Willow" });
  const replica = createReplica(replicaEnd);
  onTestFinished(() => (replica.close(), host.close()));
  await replica.ready;
  return replica;
}

it.each([
  ["store", (store) => store],
  ["copy of a store", (store) => ({ ...store })],
  ["replica", replicaOf],
])(
  "runs none of 500 selectors for a commit that is not their concern, on a %s",
  async (_, open) => {
    const { store, kits } = createKits(250);
    const source = await open(store);
    let runs = 0;
    function Reader({ kit }) {
      const { length } = useQuery({
        get tag() {
          runs++;
          return `pet${kit}`;
        },
      });
      return <p>{useWorld((world) => (runs++, world.get(kit, Named).name)) ?? length}</p>;
    }
    render(
      kits.map((kit) => <Reader key={kit} kit={kit} />),
      under(source),
    );
    const commit = (change) =>
      act(async () => {
        const heard = new Promise((resolve) => source.onCommit(resolve));
        change();
        await heard;
      });
    runs = 0;
    await commit(() => store.setMany(Transform, [{ entity: kits[0], x: 1 }]));
    await commit(() => store.spawn("sign"));
    await commit(() => store.addTag(kits[1], "wet"));
    expect(runs).toBe(0);
    await commit(() => store.addTag(kits[1], `pet${kits[1]}`));
    await commit(() => store.dispatch(Named.SetName({ entity: kits[2], name: "Soot" })));
    expect(screen.getByText("1")).toBeInTheDocument();
    expect(screen.getByText("Soot")).toBeInTheDocument();
  },
);

it("shows what running every selector after every commit would", () => {
  const id = fc.integer({ min: 1, max: 6 });
  const change = fc.tuple(fc.nat(9), id, id);
  fc.assert(
    fc.property(
      fc.array(fc.array(change, { minLength: 1, maxLength: 3 }), { maxLength: 15 }),
      (batches) => {
        const { store } = createKits(4);
        let save = store.save();
        const selectors = [
          (world) => xOf(world, xOf(world, 1) ?? 2),
          (world) => (world.hasTag(2, "wet") ? xOf(store, 3) : world.exists(5)),
          (world) => world.query({ tag: "wet", component: Named }),
          (world) => world.query().map((entity) => xOf(world, entity)),
          (world) => (xOf(world, 2) > 3 ? world.getTime() : world.getEntity(4)?.tags.join()),
          (world) => [world.exists(1), readComponent(store.getState(), 3, Transform)?.x],
          (world) => [world.exists(1), store.save().nextId],
        ];
        const hooks = selectors.map((select) => renderHook(() => useWorld(select), under(store)));
        const apply = ([kind, entity, x]) => {
          if (kind === 0) store.spawn("kitcoon");
          else if (kind === 1) store.tick(x);
          else if (kind === 2) store.load(save);
          else if (!store.exists(entity)) return;
          else if (kind === 3) store.remove(entity);
          else if (kind === 4) store.addTag(entity, "wet");
          else if (kind === 5) store.removeTag(entity, "wet");
          else if (kind === 6) store.removeComponent(entity, Named);
          else store.setMany(Transform, [{ entity, x }]);
        };
        batches.forEach((batch, at) => {
          act(() => (at % 2 ? batch.forEach(apply) : store.batch(() => batch.forEach(apply))));
          if (at === 3) save = store.save();
          expect(hooks.map(({ result }) => result.current)).toEqual(
            selectors.map((select) => select(store)),
          );
        });
        for (const { unmount } of hooks) unmount();
      },
    ),
    { seed: 12, numRuns: 40 },
  );
}, 60_000);

it("runs a selector at every commit if it reads a second store, or no store", () => {
  const [{ store }, { store: other }] = [createKits(), createKits()];
  let outside = 0;
  const both = follow(store, (world) => xOf(world, 1) + xOf(other, 1));
  const neither = follow(store, () => outside);
  move(other, 1, (outside = 5));
  move(store, 2, 1);
  expect([both.current, neither.current]).toEqual([5, 5]);
});

it("follows a wrapper that has a state and notices of its own", () => {
  const { store } = createKits();
  const listeners = new Set<() => void>();
  let state = { offset: 0 };
  const wrapper = {
    ...store,
    getState: () => state,
    subscribe: (listener) => (listeners.add(listener), () => listeners.delete(listener)),
  };
  const x = follow(wrapper, (world) => xOf(world, 1) + world.getState().offset);
  state = { offset: 4 };
  act(() => listeners.forEach((listener) => listener()));
  expect(x.current).toBe(4);
});

it("goes on after a selector has thrown between two commits", () => {
  const { store } = createKits();
  const x = follow(store, (world) => world.get(1, Transform).x);
  act(() => {
    store.removeComponent(1, Transform);
    store.addComponent(1, Transform, { x: 2 });
  });
  move(store, 1, 3);
  expect(x.current).toBe(3);
});

it("catches a commit between render and subscription, though it changes only the branch", () => {
  const { store } = createKits();
  const { result } = renderHook(() => {
    useLayoutEffect(() => store.addTag(1, "wet"), []);
    return useWorld((world) => xOf(world, world.hasTag(1, "wet") ? 2 : 3));
  }, under(store));
  move(store, 2, 7);
  expect(result.current).toBe(7);
});

it("follows the selector on screen while a transition to another is suspended", async () => {
  const { store } = createKits();
  const never = new Promise(() => {});
  function Place() {
    const [entity, setEntity] = useState(1);
    const x = useWorld((world) => xOf(world, entity));
    if (entity === 2) throw never;
    return <button onClick={() => startTransition(() => setEntity(2))}>{x}</button>;
  }
  render(
    <Suspense>
      <Place />
    </Suspense>,
    under(store),
  );
  await act(async () => screen.getByRole("button").click());
  await act(async () => store.setMany(Transform, [{ entity: 1, x: 9 }]));
  expect(screen.getByRole("button")).toHaveTextContent("9");
});

it("keeps a binding up with a second entity that it reads, and with no third", () => {
  const { store } = createKits();
  const read = vi.fn((world) => xOf(world, 1) + xOf(world, 2));
  render(<ProgressBar label="Both" max={10} bind={{ entity: 1, read }} />, under(store));
  move(store, 2, 4);
  expect(screen.getByRole("progressbar")).toHaveAttribute("aria-valuenow", "4");
  read.mockClear();
  move(store, 3, 1);
  expect(read).not.toHaveBeenCalled();
});

it("reads a bare store's own inventory through our hooks and Zustand's", () => {
  const Purse = defineComponent({
    name: "inventory",
    schema: v.object({ coins: v.number() }),
    defaults: { coins: 0 },
  });
  const store = createBareStore({ prefabs: [definePrefab({ name: "hero", components: [Purse] })] });
  const entity = store.spawn("hero");
  const { result } = renderHook(
    (): number[] => [
      useComponent(entity, Purse).coins,
      useWorld((world) => world.get(entity, Purse).coins),
      useStore(store, (state) => readComponent(state, entity, Purse).coins),
    ],
    under(store),
  );
  act(() => store.setMany(Purse, [{ entity, coins: 2 }]));
  expect(result.current).toEqual([2, 2, 2]);
});
