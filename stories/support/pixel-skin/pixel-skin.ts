import type { FrameImages, Skin } from "inkpost";
import url from "./atlas.json?url";
import image from "./atlas.png";

const states = (name: string) => ({
  image: name,
  hover: `${name}-hover`,
  pressed: `${name}-pressed`,
  disabled: `${name}-disabled`,
});

/** A dark pixel-art skin. The insets are in the atlas, which `npm run art` draws. */
export const pixelSkin: Skin<FrameImages> = {
  atlas: { url, image },
  scale: 3,
  pixelated: true,
  font: '"DejaVu Sans Mono", Menlo, Consolas, monospace',
  colors: { text: "#eef", muted: "#abe", accent: "#fc6", paper: "#225", highlight: "#448" },
  bar: { image: "bar" },
  fill: { image: "fill" },
  button: states("button"),
  key: states("key"),
  field: { image: "field" },
  panel: { image: "panel", padding: 10 },
  dropdown: { image: "dropdown" },
  log: { image: "log" },
  slot: { image: "slot" },
  tooltip: { image: "tooltip", padding: 4 },
  sliderTrack: { image: "slider-track" },
  sliderFill: { image: "slider-fill" },
  sliderThumb: { image: "slider-thumb" },
  checkbox: { image: "checkbox" },
  checkboxMark: { image: "checkbox-mark" },
  tab: { image: "tab" },
  tabSelected: { image: "tab-selected" },
};
