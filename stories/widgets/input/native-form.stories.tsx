import type { Meta, StoryObj } from "@storybook/react-vite";
import { Button, GamepadControls, Panel, sendControl } from "inkpost";
import type { ReactNode } from "react";
import { expect } from "storybook/test";
import "./native-form.css";

/** A game's own form. Only the panel and the button are Inkpost's. */
function HostForm(): ReactNode {
  return (
    <Panel className="native-form">
      <GamepadControls />
      <form onSubmit={(event) => event.preventDefault()}>
        <label>
          Camp name <input name="name" defaultValue="Birch Hollow" maxLength={24} />
        </label>
        <label>
          Players <input name="players" type="number" defaultValue={4} min={1} max={64} />
        </label>
        <label>
          Banner <input name="banner" type="color" defaultValue="#ff8000" />
        </label>
        <label>
          Seasons
          <select name="seasons" multiple size={3} defaultValue={["Autumn", "Spring"]}>
            <option>Autumn</option>
            <option>Winter</option>
            <option>Spring</option>
          </select>
        </label>
        <Button type="submit">Host</Button>
      </form>
    </Panel>
  );
}

const meta = {
  title: "Widgets/Native form",
  component: HostForm,
  parameters: { docs: { story: { inline: false, height: "640px" } } },
} satisfies Meta<typeof HostForm>;
export default meta;
type Story = StoryObj<typeof meta>;

/** Plug in a pad: the D-pad moves and steps, and A types or toggles. */
export const WithAPad: Story = {};

export const Typing: Story = {
  async play({ canvas }) {
    canvas.getByLabelText("Camp name").focus();
    sendControl("accept");
    await expect(await canvas.findByRole("group", { name: "On-screen keyboard" })).toBeVisible();
  },
};
