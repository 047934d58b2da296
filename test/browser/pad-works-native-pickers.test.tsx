import { render } from "@testing-library/react";
import { GamepadControls } from "inkpost";
import { useState } from "react";
import { describe, expect, it, vi } from "vitest";
import { plugInPad } from "./fake-pad";

function mount(content) {
  render(
    <div style={{ display: "grid", justifyItems: "start" }}>
      <GamepadControls />
      {content}
      <button>Out</button>
    </div>,
  );
  return plugInPad();
}

describe("a multiple select", () => {
  const marked = () =>
    [...document.querySelectorAll("option")]
      .filter((option) => getComputedStyle(option).outlineStyle !== "none")
      .map(({ value }) => value);

  function Seasons({ heard }) {
    const [picked, setPicked] = useState(["spring"]);
    const onChange = ({ target }) => {
      const values = [...target.selectedOptions].map(({ value }) => value);
      heard.push(values);
      setPicked(values);
    };
    return (
      <select multiple value={picked} onChange={onChange}>
        <option>autumn</option>
        <option disabled>winter</option>
        <optgroup label="Warm">
          <option>spring</option>
          <option>summer</option>
        </optgroup>
      </select>
    );
  }

  it("marks an option with left and right, and toggles it with accept", async () => {
    const heard = [];
    const pad = mount(<Seasons heard={heard} />);
    await pad.press("Down");
    expect(marked()).toEqual(["spring"]);
    await pad.press("Left", "Left");
    expect([marked(), heard]).toEqual([["autumn"], []]);
    await pad.press("A", "Right", "A", "Right", "Right", "A");
    expect(heard).toEqual([["autumn", "spring"], ["autumn"], ["autumn", "summer"]]);
  });

  it("drops its mark on leaving, and has it in the same place on return", async () => {
    const pad = mount(<Seasons heard={[]} />);
    await pad.press("Down", "Right", "Down");
    expect([marked(), document.activeElement.textContent]).toEqual([[], "Out"]);
    await pad.press("Up");
    expect(marked()).toEqual(["summer"]);
  });

  it("goes on beside an option that is removed under the mark", async () => {
    const pad = mount(<select multiple />);
    const select = document.querySelector("select");
    select.append(...["a", "b", "c", "d"].map((name) => new Option(name)));
    await pad.press("Down", "Right", "Right");
    select.options[2].remove();
    await pad.press("A");
    expect(select.value).toBe("d");
  });

  it("may be empty", async () => {
    const pad = mount(<select multiple />);
    await pad.press("Down", "Right", "A", "Down");
    expect(document.activeElement.textContent).toBe("Out");
  });
});

describe("a colour", () => {
  function mountColour(props, list?) {
    const heard = [];
    const onChange = ({ target }) => heard.push(target.value);
    const pad = mount(
      <>
        <input type="color" onChange={onChange} {...props} />
        <datalist id="dyes">
          {list?.map((value) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      </>,
    );
    return { pad, heard };
  }

  it("steps round its own list, and skips what is no colour", async () => {
    const dyes = ["#AA0000", "nonsense", "#00aa00", "#0000aa"];
    const { pad, heard } = mountColour({ list: "dyes", defaultValue: "#aa0000" }, dyes);
    await pad.press("Down", "Right", "Right", "Right", "Left");
    expect(heard).toEqual(["#00aa00", "#0000aa", "#aa0000", "#0000aa"]);
  });

  it("without a list starts at the nearest of a palette, and comes back to it", async () => {
    const { pad, heard } = mountColour({ defaultValue: "#fe0102" });
    await pad.press("Down", "Right", "Right", "Left");
    expect(heard).toEqual(["#ff0000", "#ff8000", "#ff0000"]);
  });
});

it("a file input is clicked, which is all that a page may do", async () => {
  const onClick = vi.fn((event) => event.preventDefault());
  await mount(<input type="file" onClick={onClick} />).press("Down", "A");
  expect(onClick).toHaveBeenCalledOnce();
});

it("a link or a button drawn in SVG is pressed", async () => {
  const heard = [];
  const onClick = (event) => (event.preventDefault(), heard.push(event.target.localName));
  const pad = mount(
    <svg width={40} height={80} onClick={onClick}>
      <a href="#cave">
        <rect width={40} height={30} />
      </a>
      <rect role="button" tabIndex={0} y={40} width={40} height={30} />
    </svg>,
  );
  await pad.press("Down", "A", "Down", "A");
  expect(heard).toEqual(["a", "rect"]);
});

describe("a player with controls", () => {
  function silence(seconds) {
    const [rate, length] = [8000, 8000 * seconds];
    const words = (...values) => new Uint32Array(values);
    const header = [
      "RIFF",
      words(36 + length),
      "WAVEfmt ",
      words(16, 0x10001, rate, rate, 0x80001),
    ];
    const samples = new Uint8Array(length).fill(128);
    return URL.createObjectURL(new Blob([...header, "data", words(length), samples]));
  }

  it("seeks with left and right, and plays and pauses with accept", async () => {
    const pad = mount(<video controls muted tabIndex={0} src={silence(60)} />);
    const video = document.querySelector("video");
    await expect.poll(() => video.duration).toBe(60);
    await pad.press("Down", "Right", "Right", "Left");
    expect(video.currentTime).toBe(5);
    await pad.press("A");
    expect(video.paused).toBe(false);
    await pad.press("A");
    expect(video.paused).toBe(true);
  });

  it("takes a source that cannot play without an error", async () => {
    // eslint-disable-next-line jsx-a11y/media-has-caption
    const pad = mount(<audio controls tabIndex={0} src="data:audio/wav,nonsense" />);
    await pad.press("Down", "A", "Right", "Down");
    expect(document.activeElement.textContent).toBe("Out");
  });
});
