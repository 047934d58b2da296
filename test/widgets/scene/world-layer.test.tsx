import { act, render, screen } from "@testing-library/react";
import { GameProvider, WorldAnchor, WorldLayer, type WorldLayerHandle } from "inkpost";
import { createGameStore, Transform } from "inkpost/store";
import { createRef, Profiler, StrictMode } from "react";
import { renderToString } from "react-dom/server";
import { expect, it, onTestFinished, vi } from "vitest";

const flat = (point) => point;
const pinOf = (text) => screen.getByText(text).parentElement;
const placeOf = (text) =>
  pinOf(text).style.display === "none"
    ? null
    : pinOf(text)
        .style.transform.match(/-?[\d.]+/g)
        .map(Number);

function mount(children, props = {}) {
  const handle = createRef<WorldLayerHandle>();
  const onRender = vi.fn();
  const tree = (children, more = {}) => (
    <StrictMode>
      <Profiler id="layer" onRender={onRender}>
        <WorldLayer project={flat} handle={handle} {...props} {...more}>
          {children}
        </WorldLayer>
      </Profiler>
    </StrictMode>
  );
  const { rerender, unmount } = render(tree(children));
  return {
    onRender,
    unmount,
    update: () => act(() => handle.current.update()),
    show: (children, more?) => rerender(tree(children, more)),
  };
}

function silenceErrors() {
  const logged = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => logged.mockRestore());
  return logged;
}

it("follows a point, a function and an entity, and a frame renders nothing", () => {
  let [x, zoom] = [1, 10];
  const { update, onRender } = mount(
    <>
      <WorldAnchor at={{ x: 1, y: 2 }}>point</WorldAnchor>
      <WorldAnchor at={() => ({ x, y: 3 })}>function</WorldAnchor>
      <WorldAnchor at={0}>entity</WorldAnchor>
    </>,
    {
      project: (point) => ({ x: point.x * zoom, y: point.y * zoom }),
      motion: { positionOf: (entity) => ({ x, y: entity }) },
    },
  );
  const places = () => ["point", "function", "entity"].map(placeOf).join(" ");
  expect(places()).toBe("10,20 10,30 10,0");
  onRender.mockClear();
  [x, zoom] = [2, 20];
  update();
  expect(places()).toBe("20,40 40,60 40,0");
  expect(onRender).not.toHaveBeenCalled();
});

it("finds an entity in the provider's world, until it is removed", () => {
  const store = createGameStore();
  const sign = store.spawn("sign", { transform: { x: 3, y: 4 } });
  const handle = createRef<WorldLayerHandle>();
  render(
    <GameProvider store={store}>
      <WorldLayer project={flat} handle={handle}>
        <WorldAnchor at={sign}>sign</WorldAnchor>
      </WorldLayer>
    </GameProvider>,
  );
  expect(placeOf("sign")).toEqual([3, 4]);
  store.dispatch(Transform.SetPosition({ entity: sign, x: 5, y: 6 }));
  handle.current.update();
  expect(placeOf("sign")).toEqual([5, 6]);
  store.remove(sign);
  handle.current.update();
  expect(placeOf("sign")).toBeNull();
});

it.each([
  [{ x: 1, y: 2, z: 3 }, undefined, { x: 1, y: 2, z: 3 }],
  [{ x: 1, y: 2, z: 3 }, { y: -1 }, { x: 1, y: 1, z: 3 }],
  [{ x: 1, y: 2 }, { z: 2 }, { x: 1, y: 2, z: 2 }],
  [{ x: 1, y: 2 }, { x: 2 }, { x: 3, y: 2 }],
])("projects %j with the offset %j as %j", (at, offset, expected) => {
  const project = vi.fn(flat);
  mount(<WorldAnchor at={at} offset={offset} />, { project });
  expect(project.mock.lastCall).toStrictEqual([expected]);
});

it("places a new anchor, and one with a new target, without waiting for a frame", () => {
  const { show } = mount(null);
  show(<WorldAnchor at={{ x: 1, y: 2 }}>label</WorldAnchor>);
  expect(placeOf("label")).toEqual([1, 2]);
  show(<WorldAnchor at={{ x: 3, y: 4 }}>label</WorldAnchor>);
  expect(placeOf("label")).toEqual([3, 4]);
  show(<WorldAnchor at={null}>label</WorldAnchor>);
  expect(placeOf("label")).toBeNull();
});

it.each([null, undefined, { x: NaN, y: 1 }, { x: 1, y: Infinity }, { x: -201, y: 1 }, {}])(
  "hides an anchor for as long as project gives %j",
  (answer) => {
    const { update, show } = mount(<WorldAnchor at={{ x: 1, y: 2 }}>label</WorldAnchor>);
    const label = <WorldAnchor at={() => ({ x: 1, y: 2 })}>label</WorldAnchor>;
    show(label, { project: () => answer });
    expect(placeOf("label")).toBeNull();
    show(label);
    update();
    expect(placeOf("label")).toEqual([1, 2]);
  },
);

it("reports a throw once, and hides only that anchor, for only that long", () => {
  const logged = silenceErrors();
  let camera = null;
  const { update } = mount(
    <>
      <WorldAnchor at={{ x: 1, y: 1 }}>first</WorldAnchor>
      <WorldAnchor at={{ x: 2, y: 2 }}>second</WorldAnchor>
    </>,
    { project: (point) => (point.x === 1 ? camera.toScreen(point) : point) },
  );
  update();
  expect([placeOf("first"), placeOf("second")]).toEqual([null, [2, 2]]);
  expect(logged).toHaveBeenCalledExactlyOnceWith(expect.any(String), expect.any(TypeError));
  camera = { toScreen: flat };
  update();
  expect(placeOf("first")).toEqual([1, 1]);
});

it("writes nothing for what stands still or moves off screen", () => {
  let x = -1000;
  const { update } = mount(
    <>
      <WorldAnchor at={{ x: 1, y: 1 }} />
      <WorldAnchor at={() => ({ x: x--, y: 0 })} />
    </>,
  );
  const observer = new MutationObserver(() => {});
  observer.observe(document.body, { attributes: true, subtree: true });
  for (let frame = 0; frame < 50; frame++) update();
  expect(observer.takeRecords()).toEqual([]);
});

it.each([
  [2, 1],
  [300, 11],
])("restacks %i moving labels within %i frames, and at once when they stop", (count, frames) => {
  let [slope, drift] = [1, 0];
  const labels = Array.from({ length: count }, (_, at) => (
    <WorldAnchor key={at} at={() => ({ x: 0, y: 350 + slope * at + drift })}>
      {at}
    </WorldAnchor>
  ));
  const { update } = mount(labels);
  const rise = () => Math.sign(pinOf(count - 1).style.zIndex - pinOf(0).style.zIndex);
  expect(rise()).toBe(1);
  for (slope = -1; drift < frames; drift++) update();
  expect(rise()).toBe(-1);
  slope = 1;
  update();
  update();
  expect(rise()).toBe(1);
});

it("gives a label a compositor layer only while it moves", () => {
  let x = 0;
  const { update } = mount(<WorldAnchor at={() => ({ x, y: 0 })}>label</WorldAnchor>);
  expect(pinOf("label").style.willChange).toBe("");
  x = 1;
  update();
  expect(pinOf("label").style.willChange).toBe("transform");
  for (let frame = 0; frame < 30; frame++) update();
  expect(pinOf("label").style.willChange).toBe("");
});

it("runs a frame loop only while it is mounted and has no handle", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let x = 0;
  const label = <WorldAnchor at={() => ({ x, y: 0 })}>label</WorldAnchor>;
  const { show, unmount } = mount(label);
  x = 5;
  vi.advanceTimersToNextFrame();
  expect(placeOf("label")).toEqual([0, 0]);
  show(label, { handle: undefined });
  for (x of [6, 7]) {
    vi.advanceTimersToNextFrame();
    expect(placeOf("label")).toEqual([x, 0]);
  }
  unmount();
  expect(vi.getTimerCount()).toBe(0);
});

it("renders its anchors hidden on a server", () => {
  const project = vi.fn(flat);
  const html = renderToString(
    <WorldLayer project={project}>
      <WorldAnchor at={{ x: 1, y: 2 }}>label</WorldAnchor>
    </WorldLayer>,
  );
  expect(html).toMatch(/display:none.*label/);
  expect(project).not.toHaveBeenCalled();
});

it("names what is missing", () => {
  silenceErrors();
  expect(() => render(<WorldAnchor at={null} />)).toThrow("inside <WorldLayer");
  expect(() => mount(<WorldAnchor at={7} />)).toThrow("cannot find entity 7");
  expect(() => mount(null, { project: undefined })).toThrow("needs `project`");
});
