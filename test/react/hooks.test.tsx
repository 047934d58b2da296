import { act, render, renderHook, screen } from "@testing-library/react";
import {
  GameProvider,
  useComponent,
  useDispatch,
  useEntity,
  useGameEvent,
  useQuery,
  useWorld,
} from "inkpost";
import { Inventory, Named, Transform } from "inkpost/store";
import { Profiler } from "react";
import { expect, it, vi } from "vitest";
import { useStore } from "zustand";
import { createScene } from "../support/scene";

const inGame = ({ store, willow }) => ({
  wrapper: ({ children }) => (
    <GameProvider store={store} player={willow}>
      {children}
    </GameProvider>
  ),
});

it("renders one of 1,000 name labels for one rename", () => {
  const scene = createScene();
  const { store } = scene;
  const kits = store.batch(() => Array.from({ length: 1000 }, () => store.spawn("kitcoon")));
  const Label = ({ entity }) => <p>{useComponent(entity, Named)?.name}</p>;
  const rendered = [];
  const labels = kits.map((kit) => (
    <Profiler key={kit} id={`${kit}`} onRender={() => rendered.push(kit)}>
      <Label entity={kit} />
    </Profiler>
  ));
  render(labels, inGame(scene));
  rendered.length = 0;
  act(() => void store.dispatch(Named.SetName({ entity: kits[500], name: "Soot" })));
  act(() => void store.dispatch(Transform.SetPosition({ entity: kits[7], x: 1, y: 1 })));
  expect(screen.getByText("Soot")).toBeInTheDocument();
  expect(rendered).toEqual([kits[500]]);
});

it("takes a selector that builds new arrays, and an entity that goes", () => {
  const scene = createScene();
  const { store, kit, willow } = scene;
  const errors = vi.spyOn(console, "error");
  const { result } = renderHook(
    () => ({
      nested: useComponent(kit, Transform, ({ x, y }) => [[x], [y]]),
      slots: useWorld((world) => Inventory.getSlots(world, willow)),
      whole: useEntity(kit),
      kits: useQuery({ tag: "kitcoon" }),
    }),
    inGame(scene),
  );
  const { slots } = result.current;
  expect(result.current).toMatchObject({
    nested: [[0], [0]],
    whole: { prefab: "kitcoon" },
    kits: [kit],
  });
  act(() => store.remove(kit));
  expect(result.current).toEqual({ nested: undefined, whole: undefined, kits: [], slots });
  expect(result.current.slots).toBe(slots);
  expect(errors).not.toHaveBeenCalled();
});

it("dispatches, and hears events while mounted", async () => {
  const scene = createScene();
  const heard = vi.fn();
  const { result, unmount } = renderHook(
    () => (useGameEvent("meow", heard), useDispatch()),
    inGame(scene),
  );
  expect(await result.current({ type: "store/Emit", entity: scene.kit, event: "meow" })).toEqual({
    ok: true,
  });
  unmount();
  scene.store.emit(scene.kit, "meow");
  expect(heard).toHaveBeenCalledOnce();
});

it("works with Zustand's own useStore", () => {
  const { store } = createScene();
  const { result } = renderHook(() => useStore(store, (state) => state.time));
  act(() => store.tick(2));
  expect(result.current).toBe(2);
});

it("says what is missing without a provider", () => {
  expect(() => renderHook(() => useQuery())).toThrow(/inside <GameProvider/);
});
