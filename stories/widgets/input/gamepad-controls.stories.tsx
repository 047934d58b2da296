import type { Meta, StoryObj } from "@storybook/react-vite";
import { ButtonPrompt, GamepadControls, Tabs } from "inkpost";
import { fn } from "storybook/test";
import { onAPanel } from "../../support/decorators.js";
import { SETTINGS_TABS } from "../settings-menu.js";

const meta = {
  title: "Widgets/GamepadControls",
  component: GamepadControls,
  tags: ["autodocs"],
  args: { navigate: true, onUnhandled: fn() },
  decorators: [onAPanel],
  render: (args) => (
    <div className="stack">
      <GamepadControls {...args} />
      <Tabs label="Settings" tabs={SETTINGS_TABS} />
      <p>
        Press <ButtonPrompt control="accept" device="gamepad" /> to choose.
      </p>
    </div>
  ),
} satisfies Meta<typeof GamepadControls>;
export default meta;

/** Plug in a pad. The D-pad moves the focus, and the bumpers change the tab. */
export const InAMenu: StoryObj<typeof meta> = {};
