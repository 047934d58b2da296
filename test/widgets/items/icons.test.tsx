import { render } from "@testing-library/react";
import { Icon, InventoryBar, WidgetProvider, type IconProps } from "inkpost";
import type { ComponentProps } from "react";
import { expect, expectTypeOf, it } from "vitest";
import { createCamp, KINDS, shown } from "./camp";

it.each([
  { atlas: "/items.json", image: undefined },
  { atlas: "/items.json", image: null },
  { atlas: "/items.json", image: "" },
  { atlas: "/items.json" },
  {},
  "",
  true,
])("a slot whose icon is %j shows the item's name", async (icon) => {
  const { me, put, show } = createCamp(KINDS[0]);
  put("flint", me, 0);
  await show(<InventoryBar icon={() => icon as never} />);
  expect(shown(me)[0]).toBe("flint");
});

it("an icon is pixelated as its skin says, unless it says otherwise", () => {
  const { container } = render(
    <WidgetProvider skin={{ pixelated: true }}>
      <Icon image="/axe.png" />
      <Icon image="/axe.png" pixelated={false} />
    </WidgetProvider>,
  );
  const icons = [...container.querySelectorAll<HTMLElement>(".ink-icon")];
  expect(icons.map(({ style }) => style.imageRendering)).toEqual(["pixelated", ""]);
});

it("a program that reads an icon's props never meets a cell's number", () => {
  expectTypeOf<ComponentProps<typeof Icon>>().toEqualTypeOf<IconProps>();
  expectTypeOf<number>().not.toExtend<IconProps["image"]>();
});
