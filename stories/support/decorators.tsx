import type { Decorator } from "@storybook/react-vite";
import { Panel, WidgetProvider, type WidgetSettings } from "inkpost";

/** Puts a widget of a menu on a panel. Both wear the story's `skin` parameter. */
export const onAPanel: Decorator = (Story, { parameters }) => (
  <WidgetProvider skin={parameters.skin as WidgetSettings["skin"]}>
    <Panel style={{ maxWidth: "26rem" }}>
      <Story />
    </Panel>
  </WidgetProvider>
);
