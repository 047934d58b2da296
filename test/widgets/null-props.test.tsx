import { render } from "@testing-library/react";
import { ProgressBar, ThreeSlice, WidgetProvider } from "inkpost";
import { expect, it } from "vitest";

const SLICE =
  "atlas cap filler endCap scale part onError width height orientation fillers fit reverse handle children";

it.each([
  ["ThreeSlice", ThreeSlice, SLICE],
  ["ProgressBar", ProgressBar, `${SLICE} label value max bind fill`],
  [
    "WidgetProvider",
    (props) => (
      <WidgetProvider {...props}>
        <ThreeSlice />
      </WidgetProvider>
    ),
    "skin strings keyboard keyboardLayouts",
  ],
])("%s takes null as it takes undefined", (_, Widget, names) => {
  const nulls = Object.fromEntries(names.split(" ").map((name) => [name, null]));
  expect(render(<Widget {...nulls} />).container.innerHTML).toBe(
    render(<Widget />).container.innerHTML,
  );
});
