"use client";

import type { Control, Device } from "../../input/control.js";
import { usePadInUse } from "../shared/use-pad-in-use.js";

type ButtonString = (press: { control: Control; device: Device; label?: string }) => string;

/** Tells the `button` string what the pad in use has on each control's button. */
export function useWithPadLabels(button: ButtonString): ButtonString {
  const buttons = usePadInUse("buttons");
  return (press) => {
    if (!buttons || press.device !== "gamepad") return button(press);
    const label = buttons.find(({ control }) => control === press.control)?.label ?? "";
    return button({ ...press, label });
  };
}
