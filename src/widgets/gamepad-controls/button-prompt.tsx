"use client";

import type { ComponentPropsWithoutRef, ReactNode } from "react";
import type { Control, Device } from "../../input/control.js";
import { useStrings } from "../settings/strings.js";
import { Glyph } from "../shared/glyph.js";
import { useDevice } from "../shared/use-device.js";

/** The props of {@link ButtonPrompt}. Those of a `kbd` pass through. */
export interface ButtonPromptProps extends Omit<ComponentPropsWithoutRef<"kbd">, "children"> {
  /** The control whose key or button is shown. */
  control: Control;
  /**
   * Chooses between the key and the gamepad's button.
   * @default the device that the player last used
   */
  device?: Device;
}

/** The key or the pad's button for a control, for a game's own prompts. An unbound control shows nothing. */
export function ButtonPrompt({ control, device: given, ...rest }: ButtonPromptProps): ReactNode {
  const lastUsed = useDevice();
  const device = given ?? lastUsed;
  const label = useStrings().button({ control, device });
  if (!label) return null;
  return (
    <kbd {...rest}>
      <Glyph label={label} control={device === "gamepad" && control} />
    </kbd>
  );
}
