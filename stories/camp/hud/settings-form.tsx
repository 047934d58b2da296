import { Checkbox, Slider } from "inkpost";
import type { ReactNode } from "react";
import { useLanguage, type LANGUAGES } from "../languages/language.js";

export interface Settings {
  readonly skin: "ink" | "pixel";
  /** In percent. */
  readonly textSize: number;
  readonly language: keyof typeof LANGUAGES;
}

export interface SettingsFormProps {
  settings: Settings;
  onChange: (settings: Settings) => void;
}

export function SettingsForm({ settings, onChange }: SettingsFormProps): ReactNode {
  const { t } = useLanguage();
  const change = (changed: Partial<Settings>): void => onChange({ ...settings, ...changed });
  const percent = (settings.textSize / 100).toLocaleString(settings.language, { style: "percent" });
  return (
    <div className="camp-settings">
      <Slider
        label={t("Text size")}
        showLabel
        min={100}
        max={150}
        step={10}
        value={settings.textSize}
        aria-valuetext={percent}
        onChange={({ target }) => change({ textSize: target.valueAsNumber })}
      >
        {percent}
      </Slider>
      <Checkbox
        label={t("Pixel art")}
        checked={settings.skin === "pixel"}
        onChange={({ target }) => change({ skin: target.checked ? "pixel" : "ink" })}
      />
      {/* A language keeps its own name, so that its speakers can find it. */}
      <div lang="de">
        <Checkbox
          label="Deutsch"
          checked={settings.language === "de"}
          onChange={({ target }) => change({ language: target.checked ? "de" : "en" })}
        />
      </div>
    </div>
  );
}
