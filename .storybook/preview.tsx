import "@fontsource/alegreya/400.css";
import "@fontsource/alegreya/400-italic.css";
import "@fontsource/alegreya/700.css";
import "inkpost/styles.css";
import "../stories/support/stories.css";
import type { Preview } from "@storybook/react-vite";
import { expectAtRest } from "../stories/support/at-rest.js";
import { describeComponent, tidyProps } from "./props-table.js";

// Axe overlooks a `border-image`, and would measure this text against the page behind it.
// test/pages/slow/legibility.test.ts measures it against the pixels that are drawn.
const ON_A_NINE_SLICE = '[data-form="nine"] *, .ink-panel, .ink-panel *, .ink-framed *';

const preview: Preview = {
  globalTypes: {
    theme: {
      description: "The default skin's variant",
      toolbar: { icon: "mirror", items: ["light", "dark"], dynamicTitle: true },
    },
  },
  initialGlobals: { theme: "light" },
  argTypesEnhancers: [tidyProps],
  decorators: [
    (Story, { globals }) => (
      <div className="story" data-ink-theme={globals.theme}>
        <Story />
      </div>
    ),
  ],
  // Stories share a page, and one that sends a pad's controls must not change the next.
  beforeEach: () => document.documentElement.removeAttribute("data-ink-device"),
  async afterEach({ canvasElement }) {
    // The accessibility check comes next, and must see text on its images and not on the page.
    while (canvasElement.querySelector('[data-images="loading"]'))
      await new Promise(requestAnimationFrame);
    expectAtRest(canvasElement);
  },
  parameters: {
    layout: "fullscreen",
    docs: { extractComponentDescription: describeComponent },
    a11y: {
      test: "error",
      config: {
        rules: [
          { id: "color-contrast", selector: `:not(${ON_A_NINE_SLICE})` },
          // A slot may show "25M" while its name has the whole count. A prompt shows its key before its verb.
          { id: "label-content-name-mismatch", selector: ":not(.ink-slot, .ink-prompt-button)" },
        ],
      },
    },
    options: {
      storySort: { method: "alphabetical", order: ["Introduction", "Game", "Widgets", "Systems"] },
    },
  },
};

export default preview;
