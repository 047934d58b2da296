import { render } from "@testing-library/react";
import { GamepadControls } from "inkpost";
import { expect, it } from "vitest";
import { frames, plugInPad } from "./fake-pad";

it("a stick that trembles at the edge of its dead zone makes one press", async () => {
  const heard = [];
  const onUnhandled = ({ control, repeat }) => repeat || heard.push(control);
  render(<GamepadControls navigate={false} deadZone={0.5} onUnhandled={onUnhandled} />);
  const pad = plugInPad();
  async function lean(...reaches) {
    for (const reach of reaches) {
      pad.state.axes = [reach, 0];
      await frames(2);
    }
  }
  await lean(0.55, 0.45, 0.55);
  expect(heard).toEqual(["right"]);
  await lean(0.3, 0.55);
  expect(heard).toEqual(["right", "right"]);
});

it("a pad moves past a read-only number, and does not step it", async () => {
  const { getByRole } = render(
    <>
      <GamepadControls />
      <input type="number" defaultValue="5" readOnly />
      <button>out</button>
    </>,
  );
  getByRole("spinbutton").focus();
  await plugInPad().press("Right");
  expect(getByRole("spinbutton").value).toBe("5");
  expect(document.activeElement).toBe(getByRole("button"));
});
