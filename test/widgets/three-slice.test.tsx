import { act, render, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import {
  bindValue,
  Button,
  GameProvider,
  NineSlice,
  ProgressBar,
  ThreeSlice,
  WidgetProvider,
} from "inkpost";
import { Transform } from "inkpost/store";
import { createRef } from "react";
import { renderToString } from "react-dom/server";
import { expect, it, vi } from "vitest";
import { createScene } from "../support/scene";

const images = {
  cap: { src: "cap.png", width: 10, height: 8 },
  filler: { src: "fill.png", width: 20, height: 8 },
};

it("has the same nodes at any length, and gives its measures", () => {
  const handle = createRef();
  const { container, rerender } = render(<ThreeSlice {...images} width={50} handle={handle} />);
  const nodes = [...container.querySelectorAll("*")];
  expect(handle.current.measure()).toEqual({
    startCapSize: 10,
    endCapSize: 10,
    fillerSize: 20,
    fillers: 2,
    tile: 15,
    length: 50,
  });
  rerender(<ThreeSlice width={50_000} handle={handle} />);
  expect([...container.querySelectorAll("*")]).toEqual(nodes);
});

it("renders on the server at its final size", () => {
  expect(
    renderToString(<ThreeSlice atlas="ui.xml" cap="a" filler="b" width={200} height={30} />),
  ).toContain("width:200px;height:30px");
  expect(renderToString(<ThreeSlice {...images} fillers={3} />)).toContain("width:80px");
});

it("a nine-slice renders on the server with its size, padding and children", () => {
  const html = renderToString(
    <NineSlice image="panel.png" insets={8} padding={3} scale={2} width={200} height={90}>
      Hello
    </NineSlice>,
  );
  expect(html).toContain("width:200px;height:90px");
  expect(html).toContain('margin:6px 6px 6px 6px">Hello');
});

it("wears a provider's skin in a button, which still clicks", async () => {
  const onClick = vi.fn();
  render(
    <WidgetProvider skin={{ scale: 2, button: images }}>
      <Button onClick={onClick}>Go</Button>
    </WidgetProvider>,
  );
  await userEvent.click(screen.getByRole("button", { name: "Go" }));
  expect(onClick).toHaveBeenCalledOnce();
  expect(screen.getByRole("button").firstChild.style.getPropertyValue("--ink-start-size")).toBe(
    "20px",
  );
});

it("a progress bar follows its entity, within its range", () => {
  const { store, kit } = createScene();
  render(
    <GameProvider store={store}>
      <ProgressBar
        label="Way"
        bind={bindValue(kit, Transform, ({ x }) => ({ value: x, max: 10 }))}
      />
    </GameProvider>,
  );
  const bar = screen.getByRole("progressbar", { name: "Way" });
  for (const [x, shown] of [
    [4, 4],
    [25, 10],
    [-3, 0],
  ]) {
    act(() => void store.dispatch(Transform.SetPosition({ entity: kit, x, y: 0 })));
    expect(bar).toHaveValue(shown);
  }
  act(() => store.remove(kit));
  expect(bar).not.toHaveAttribute("aria-valuenow");
});

it("gives an upright slice only the skin's upright images", () => {
  const capOf = (skin) => {
    const handle = createRef();
    render(
      <WidgetProvider skin={skin}>
        <ThreeSlice orientation="vertical" height={100} handle={handle} />
      </WidgetProvider>,
    );
    return handle.current.measure().startCapSize;
  };
  expect(capOf({ vertical: { bar: images } })).toBe(8);
  expect(capOf({ bar: images })).toBe(capOf(undefined));
});

it("a bar glides to a new value, unless its values come faster than that", () => {
  const now = vi.spyOn(performance, "now");
  const { container, rerender } = render(<ProgressBar label="Fuel" value={1} />);
  const flowsAt = (ms, value) => {
    now.mockReturnValue(ms);
    rerender(<ProgressBar label="Fuel" value={value} />);
    return !!container.querySelector("[data-flowing]");
  };
  expect([flowsAt(10, 0.9), flowsAt(26, 0.8), flowsAt(500, 0.1)]).toEqual([false, true, false]);
  now.mockRestore();
});
