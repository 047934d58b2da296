import "inkpost/styles.css";
import "../../../stories/support/stories.css";
import { WidgetProvider } from "inkpost";
import { createRoot } from "react-dom/client";
import { pixelSkin } from "../../../stories/support/pixel-skin/pixel-skin";
import { EveryWidget } from "../../../stories/widgets/every-widget";

const query = new URLSearchParams(location.search);

createRoot(document.getElementById("root")).render(
  <div className="story" data-ink-theme={query.get("theme")}>
    <WidgetProvider skin={query.has("pixel") ? pixelSkin : undefined}>
      <EveryWidget />
    </WidgetProvider>
  </div>,
);
