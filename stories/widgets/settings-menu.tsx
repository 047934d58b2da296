import { Checkbox, Panel, Slider, Tabs } from "inkpost";
import { useState, type ReactNode } from "react";

function Sound(): ReactNode {
  const [music, setMusic] = useState(70);
  return (
    <div className="stack">
      <Slider
        label="Music"
        showLabel
        step={5}
        value={music}
        aria-valuetext={`${music}%`}
        onChange={(event) => setMusic(event.target.valueAsNumber)}
      >
        {music}%
      </Slider>
      <Checkbox label="Subtitles" defaultChecked />
      <Checkbox label="Mute in the background" />
    </div>
  );
}

export const SETTINGS_TABS = [
  { id: "sound", label: "Sound", content: <Sound /> },
  { id: "video", label: "Video", content: <Slider label="Brightness" showLabel /> },
  { id: "online", label: "Online", disabled: true },
];

export const SettingsMenu = (): ReactNode => (
  <Panel>
    <Tabs label="Settings" tabs={SETTINGS_TABS} />
  </Panel>
);
