import { addons } from "storybook/manager-api";

addons.setConfig({
  layoutCustomisations: {
    // The games have no controls, and need the room.
    showPanel: ({ storyId }, isShown) => isShown && !storyId?.startsWith("game-"),
  },
});
