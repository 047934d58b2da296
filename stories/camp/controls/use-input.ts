import { useDevice } from "inkpost";

/** What the player holds, for hints. The widgets count a finger as a keyboard, and hints cannot. */
export function useInput(): "keys" | "pad" | "touch" {
  if (useDevice() === "gamepad") return "pad";
  return matchMedia("(pointer: coarse)").matches ? "touch" : "keys";
}
