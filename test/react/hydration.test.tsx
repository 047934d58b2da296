import { act } from "@testing-library/react";
import {
  bindName,
  bindValue,
  GameProvider,
  ProgressBar,
  TextEdit,
  useComponent,
  useEntity,
  usePlayer,
  useQuery,
  useWorld,
} from "inkpost";
import { Named, Transform } from "inkpost/store";
import { lazy, StrictMode, Suspense } from "react";
import { hydrateRoot } from "react-dom/client";
import { renderToString } from "react-dom/server";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { createTable } from "../net/support";
import { createScene } from "../support/scene";

const { kit } = createScene();
const move = (store, x) => store.dispatch(Transform.SetPosition({ entity: kit, x, y: 0 }));

function createWorld(x = 100) {
  const { store } = createScene();
  move(store, x);
  return store;
}

function Hud() {
  const readings = [
    useComponent(kit, Transform, ({ x }) => x),
    useEntity(kit)?.components.transform.x,
    useWorld((world) => ({ at: { x: world.get(kit, Transform)?.x } })).at.x,
    useWorld((world) => world.getTime()),
    useQuery({ prefab: "sign" }).length,
    usePlayer(),
  ];
  return (
    <>
      <p>{readings.join()}</p>
      <ProgressBar label="Way" max={100} bind={bindValue(kit, Transform, ({ x }) => x)} />
      <TextEdit label="Name" bind={bindName(kit)} />
    </>
  );
}

const outside = (props, Part) => (
  <GameProvider {...props}>
    <Suspense>
      <Part />
    </Suspense>
  </GameProvider>
);
const inside = (props, Part) => (
  <Suspense>
    <GameProvider {...props}>
      <Part />
    </GameProvider>
  </Suspense>
);
const island = (props, Part) => (
  <>
    <GameProvider {...props} />
    <Suspense>
      <Part {...props} />
    </Suspense>
  </>
);
const Island = (props) => (
  <GameProvider {...props}>
    <Hud />
  </GameProvider>
);

const shownIn = (root) => [
  root.querySelector("p").textContent,
  root.querySelector("[role=progressbar]").getAttribute("aria-valuenow"),
  root.querySelector("input").value,
];

/** Hydrates the server's page, with `change` made before the HUD's code arrives. */
async function hydrateLate({ layout, Part = Hud, server, props, change }) {
  const container = document.body.appendChild(document.createElement("div"));
  container.innerHTML = renderToString(layout({ store: server }, Part));
  const served = container.querySelector("p");
  const errors = vi.spyOn(console, "error");
  let deliver;
  const code = new Promise((resolve) => (deliver = resolve));
  const app = (
    <StrictMode>
      {layout(
        props,
        lazy(() => code),
      )}
    </StrictMode>
  );
  const root = await act(async () =>
    hydrateRoot(container, app, { onRecoverableError: console.error }),
  );
  onTestFinished(() => {
    act(() => root.unmount());
    container.remove();
    errors.mockRestore();
  });
  await act(async () => void (await change()));
  await act(async () => deliver({ default: Part }));
  expect(errors.mock.calls).toEqual([]);
  return { shown: shownIn(container), isKept: served.isConnected };
}

describe.each([
  ["outside the boundary", outside, Hud],
  ["inside the boundary", inside, Hud],
  ["in the late code, after another", island, Island],
])("a HUD that hydrates late, with its provider %s", (_, layout, Part) => {
  it.each([
    ["a load", (store) => store.load(createWorld(40).save()), ["40,40,40,0,1,", "40", ""]],
    [
      "a dispatch",
      (store) => store.dispatch(Named.SetName({ entity: kit, name: "Zoë" })),
      ["100,100,100,0,1,", "100", "Zoë"],
    ],
    [
      "a spawn and a tick",
      (store) => [store.spawn("sign"), store.tick(2)],
      ["100,100,100,2,2,", "100", ""],
    ],
    ["a removal", (store) => store.remove(kit), [",,,0,1,", null, ""]],
  ])("shows the world after %s", async (_, change, shown) => {
    const store = createWorld();
    expect(
      await hydrateLate({
        layout,
        Part,
        server: createWorld(),
        props: { store },
        change: () => change(store),
      }),
    ).toEqual({ shown, isKept: true });
  });

  it("shows the world that a replica got meanwhile", async () => {
    const table = createTable();
    move(table.store, 40);
    const server = table.seat("KU_2").replica;
    const { replica } = table.seat("KU_1");
    const { shown } = await hydrateLate({
      layout,
      Part,
      server,
      props: { store: replica, serverState: replica.getInitialState() },
      change: () => replica.ready,
    });
    expect(shown).toEqual([`40,40,40,0,1,${table.willow}`, "40", ""]);
  });

  it("takes the server's state from the game, when a save was loaded before React began", async () => {
    const store = createWorld();
    const serverState = store.getState();
    store.load(createWorld(40).save());
    expect(
      await hydrateLate({
        layout,
        Part,
        server: createWorld(),
        props: { store, serverState },
        change() {},
      }),
    ).toEqual({ shown: ["40,40,40,0,1,", "40", ""], isKept: true });
  });
});

it("renders a store to a string as it is at each call", () => {
  const store = createWorld();
  expect(renderToString(outside({ store }, Hud))).toContain("100,100,100");
  move(store, 40);
  expect(renderToString(outside({ store }, Hud))).toContain("40,40,40");
});
