import type { Meta, StoryObj } from "@storybook/react-vite";
import { Icon, Panel } from "inkpost";

const COLORS: Record<string, string> = {
  "#": "#2a1c12",
  w: "#fff6e0",
  s: "#a9b7c0",
  b: "#8a5a2e",
  r: "#d8432e",
  y: "#f2b632",
  g: "#3fae8c",
};

/** Four cells of 10x10 pixels, with no space between them. */
const ROWS = [
  ["       ###", "   ####   ", "  ######  ", "          "],
  ["      #ws#", "   #bb#   ", " #wwgggg# ", " ###      "],
  ["     #wss#", "   #ws#   ", "#wwgggggg#", "#yyy######"],
  [" ## #wss# ", "  #wsss#  ", "#gwgggggg#", "#y#yyyyyy#"],
  [" #y#wss#  ", " #wrrrrr# ", "#gggggggg#", "#y#y##y#y#"],
  ["  #yss#   ", "#rwrrrrrr#", " #gggggg# ", "#yyy##y#y#"],
  [" #b#y#    ", "#rrrrrrrr#", "  #gggg#  ", " ###  ### "],
  ["#bb##y#   ", "#rrrrrrrr#", "   #gg#   ", "          "],
  ["#b#  ##   ", " #rrrrrr# ", "    ##    ", "          "],
  ["###       ", "  ######  ", "          ", "          "],
].map((cells) => cells.join(""));
const NAMES = ["Sword", "Potion", "Gem", "Key"];

function drawSheet(): string {
  const canvas = Object.assign(document.createElement("canvas"), { width: 40, height: 10 });
  const context = canvas.getContext("2d")!;
  ROWS.forEach((row, y) =>
    [...row].forEach((letter, x) => {
      context.fillStyle = COLORS[letter] ?? "transparent";
      context.fillRect(x, y, 1, 1);
    }),
  );
  return canvas.toDataURL();
}

const url = drawSheet();

const meta = {
  title: "Widgets/Icon",
  component: Icon,
  tags: ["autodocs"],
  args: {
    atlas: { url, frames: { potion: { x: 10, y: 0, width: 10, height: 10 } } },
    image: "potion",
    label: "Potion",
    scale: 6,
    pixelated: true,
  },
} satisfies Meta<typeof Icon>;
export default meta;
type Story = StoryObj<typeof meta>;

export const ANamedRectangle: Story = {};

export const TheCellsOfAGrid: Story = {
  args: { atlas: { url, grid: { width: 10, height: 10 } } },
  render: (args) => (
    <Panel>
      <div style={{ display: "flex", gap: 16 }}>
        {NAMES.map((name, cell) => (
          <Icon {...args} key={name} image={cell} label={name} />
        ))}
      </div>
    </Panel>
  ),
};

export const AWholeImage: Story = { args: { atlas: undefined, image: url, label: "The sheet" } };
