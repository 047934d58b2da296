import type { Meta, StoryObj } from "@storybook/react-vite";
import { Button, ProgressBar, TextEdit, ThreeSlice, WidgetProvider } from "inkpost";
import type { CSSProperties } from "react";
import { expect, fn, waitFor } from "storybook/test";
import { PIXEL_SKIN } from "../support/sample-atlas.js";
import { AtlasPicker } from "./atlas-picker.js";

const meta = {
  title: "Widgets/ThreeSlice",
  component: ThreeSlice,
  tags: ["autodocs"],
  argTypes: {
    width: { control: { type: "range", max: 800 } },
    height: { control: { type: "range", max: 400 } },
  },
} satisfies Meta<typeof ThreeSlice>;
export default meta;
type Story = StoryObj<typeof meta>;

const { atlas, scale, pixelated, bar } = PIXEL_SKIN;

export const Horizontal: Story = { args: { width: 200, height: 30 } };
export const Vertical: Story = { args: { orientation: "vertical", height: 200 } };
export const FixedFillers: Story = { args: { fillers: 3 } };
export const FillsItsContainer: Story = { args: { part: "field" } };
export const FitsItsChildren: Story = { args: { part: "field", children: "As long as its words" } };
export const FromAnAtlas: Story = { args: { atlas, scale, pixelated, ...bar, width: 320 } };

/** It keeps its place and its children, and `onError` names the nearest frame. */
export const UnknownFrame: Story = {
  args: {
    ...FromAnAtlas.args,
    cap: "frame-kap",
    height: 44,
    children: "Still here",
    onError: fn(),
  },
  play: ({ args }) => waitFor(() => expect(args.onError).toHaveBeenCalled()),
};

const EveryWidget = () => (
  <div className="stack">
    <ProgressBar label="Health" value={0.7} />
    <TextEdit label="Name" defaultValue="Willow" />
    <div>
      <Button>Start</Button>
    </div>
  </div>
);

export const DefaultSkin: Story = { render: EveryWidget };
export const DarkSkin: Story = { render: EveryWidget, globals: { theme: "dark" } };
export const OwnSkin: Story = {
  render: () => (
    <WidgetProvider skin={PIXEL_SKIN}>
      <div style={{ "--ink-color": "#fff", "--ink-font": "monospace" } as CSSProperties}>
        <EveryWidget />
      </div>
    </WidgetProvider>
  ),
};

/** Drop in your own atlas. Pick a frame and drag its insets, or pick caps and a filler, and copy the JSX. */
export const TryYourAtlas: Story = {
  render: () => <AtlasPicker />,
  async play({ canvas, userEvent }) {
    await userEvent.click(
      await canvas.findByRole("button", { name: "frame-cap" }, { timeout: 10_000 }),
    );
    await userEvent.click(canvas.getByRole("button", { name: "frame-middle" }));
    await expect(canvas.getByText(/<ThreeSlice/)).toHaveTextContent(
      'cap="frame-cap" filler="frame-middle"',
    );
  },
};
