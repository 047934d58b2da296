import type { Meta, StoryObj } from "@storybook/react-vite";
import { Icon, NineSlice } from "inkpost";

const image = `data:image/svg+xml,${encodeURIComponent(
  `<svg xmlns="http://www.w3.org/2000/svg" width="48" height="48" fill="#f6e9c9" stroke="#5a3d24">
    <rect x="3" y="3" width="42" height="42" rx="8" stroke-width="6"/>
    <path d="M10 10h0M38 10h0M10 38h0M38 38h0" stroke-width="4" stroke-linecap="round"/>
  </svg>`,
)}`;

const meta = {
  title: "Widgets/NineSlice",
  component: NineSlice,
  tags: ["autodocs"],
  args: { image, insets: 16 },
} satisfies Meta<typeof NineSlice>;
export default meta;
type Story = StoryObj<typeof meta>;

export const OfAGivenSize: Story = { args: { width: 340, height: 200 } };
export const FitsItsChildren: Story = { args: { children: "As large as its words" } };
export const SmallerThanItsCorners: Story = { args: { width: 120, height: 20 } };
export const WithAnIcon: Story = { args: { children: <Icon image={image} label="A frame" /> } };
