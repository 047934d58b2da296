import { Button } from "inkpost";
import { expect, it, onTestFinished } from "vitest";
import { mountIn, PLACES, unstylePage } from "./places";

const sheets = import.meta.glob("../../src/**/*.css", {
  query: "?raw",
  import: "default",
  eager: true,
});
const THEME = [...new Set(sheets["../../src/widgets/skin/theme.css"].match(/--ink-[\w-]+(?=:)/g))];

function mountButton(name = "a shadow root") {
  const place = PLACES[name]();
  mountIn(place, <Button>Start</Button>);
  const slice = place.querySelector(".ink-slice");
  const read = (variable) =>
    getComputedStyle(slice).getPropertyValue(variable).replace(/\s+/g, " ").trim();
  const look = () => [getComputedStyle(slice, "::before").backgroundImage, ...THEME.map(read)];
  return { place, host: place.getRootNode().host, read, look };
}

it.each([undefined, "dark"])(
  "looks in a shadow root as in a page, with the host's theme %s",
  (theme) => {
    const inPage = mountButton("the page");
    if (theme) inPage.place.dataset.inkTheme = theme;
    const wanted = inPage.look();
    unstylePage();
    const { host, look } = mountButton();
    if (theme) host.dataset.inkTheme = theme;
    expect(wanted[0]).toContain("data:image/svg");
    expect(look()).toEqual(wanted);
  },
);

it("lets a game's variables win, from around the shadow root or inside it", () => {
  unstylePage();
  const { place, host, read } = mountButton();
  onTestFinished(() => document.documentElement.style.removeProperty("--ink-color"));
  for (const [element, color] of [
    [document.documentElement, "red"],
    [host, "green"],
    [place, "blue"],
  ]) {
    element.style.setProperty("--ink-color", color);
    expect(read("--ink-color")).toBe(color);
  }
});

it("inherits the dark theme from a page that has the stylesheet too", () => {
  document.body.dataset.inkTheme = "dark";
  onTestFinished(() => void delete document.body.dataset.inkTheme);
  expect(mountButton().look()).toEqual(mountButton("the page").look());
});

it("has no stylesheet that leans on what a shadow tree lacks", () => {
  // The theme's defaults reach a shadow tree through shadow-root.css, as compared above.
  const leaning = Object.entries(sheets)
    .filter(([path]) => !/skin\/(theme|art)\.css$/.test(path))
    .flatMap(([path, css]) =>
      (css.replace(/\/\*.*?\*\//gs, "").match(/[^{};]+(?=\{)/g) ?? [])
        .filter((selector) => /:root|(?<![\w.-])(html|body)\b|@property|@font-face/.test(selector))
        .filter((selector) => !selector.includes(":host"))
        .map((selector) => `${path}: ${selector.trim()}`),
    );
  expect(leaning).toEqual([]);
});
