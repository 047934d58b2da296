import { ButtonPrompt, type Control } from "inkpost";
import type { ReactNode } from "react";
import { useInputDevice } from "../controls/use-input-device.js";
import { useLanguage } from "../languages/language.js";

const button = (control: Control): ReactNode => <ButtonPrompt key={control} control={control} />;

const CONTROLS: { to: string; keys: string; pad: ReactNode[]; touch: string }[] = [
  { to: "Walk", keys: "WASD, click", pad: ["Left stick"], touch: "Tap the ground" },
  { to: "Gather, open", keys: "E, click", pad: [button("accept")], touch: "Tap the thing" },
  {
    to: "Choose an item",
    keys: "Tab, arrows",
    pad: [button("previous"), ", ", button("next")],
    touch: "Tap its slot",
  },
  { to: "Use it", keys: "1–8, right click", pad: [button("space")], touch: "Hold its slot" },
  { to: "Move it", keys: "Enter, drag", pad: [button("accept")], touch: "Drag it" },
  {
    to: "Drop it",
    keys: "Delete, drag out",
    pad: [button("accept"), ", then ", button("space")],
    touch: "Drag it out",
  },
  { to: "Chat", keys: "T", pad: [button("erase")], touch: "Tap the bubble" },
  { to: "Pause", keys: "Esc", pad: [button("menu")], touch: "Tap the bars" },
];

/** The controls of the device that the player is using. */
export function ControlsTable(): ReactNode {
  const { t } = useLanguage();
  const input = useInputDevice();
  return (
    <table aria-label={t("Controls")}>
      <tbody>
        {CONTROLS.map((row) => (
          <tr key={row.to}>
            <th scope="row">{t(row.to)}</th>
            <td>
              {[row[input]].flat().map((part) => (typeof part === "string" ? t(part) : part))}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
