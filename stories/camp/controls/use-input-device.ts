import { useDevice } from "inkpost";

/**
 * The player's input device, for hints. `useDevice` counts touch as a keyboard, but touch needs its
 * own hints.
 */
export function useInputDevice(): "keys" | "pad" | "touch" {
  if (useDevice() === "gamepad") return "pad";
  return matchMedia("(pointer: coarse)").matches ? "touch" : "keys";
}
