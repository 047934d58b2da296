import { render, screen } from "@testing-library/react";
import { Checkbox, Slider, Tabs, WidgetProvider } from "inkpost";
import { expect, it, onTestFinished } from "vitest";
import { cdp } from "vitest/browser";

/** A picture that can be told by its name in a slice's style. */
const picture = (name) => ({
  image: `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' id='${name}' width='9' height='9'/>`,
  insets: 0,
});
const skinOf = (...parts) => Object.fromEntries(parts.map((part) => [part, picture(part)]));
const part = (name) => document.querySelector(`[data-part="${name}"]`);

const show = (skin) =>
  render(
    <WidgetProvider skin={skin}>
      <Slider label="Music" />
      <Checkbox label="Hints" defaultChecked />
      <Tabs tabs={["A", "B"].map((id) => ({ id, label: id }))} />
    </WidgetProvider>,
  );

const PARTS = ["sliderTrack", "sliderFill", "sliderThumb", "checkbox", "tab", "tabSelected"];
const drawn = () =>
  PARTS.map((name) => /id='(\w+)'/.exec(getComputedStyle(part(name)).borderImageSource)?.[1]);

it("a skin's own parts are drawn", async () => {
  show(skinOf("bar", "fill", "button", "field", ...PARTS));
  await expect.poll(drawn).toEqual(PARTS);
});

it("an older skin lends its other parts, and its checkbox gets a tick in the text's colour", async () => {
  show({ ...skinOf("bar", "fill", "button", "field"), colors: { text: "rgb(1, 2, 3)" } });
  await expect.poll(drawn).toEqual(["bar", "fill", "button", "field", "button", "button"]);
  expect(getComputedStyle(part("checkboxMark"))).toMatchObject({
    borderImageSource: "none",
    backgroundColor: "rgb(1, 2, 3)",
  });
});

it("in forced colours the browser draws the slider and the checkbox", async () => {
  const force = (value) =>
    cdp().send("Emulation.setEmulatedMedia", { features: [{ name: "forced-colors", value }] });
  const looks = () => [
    ...["slider", "checkbox"].map((role) => getComputedStyle(screen.getByRole(role)).appearance),
    ...["sliderThumb", "checkboxMark"].map((name) => part(name).checkVisibility()),
  ];
  show();
  expect(looks()).toEqual(["none", "none", true, true]);
  onTestFinished(() => force(""));
  await force("active");
  await expect.poll(looks).toEqual(["auto", "auto", false, false]);
});
