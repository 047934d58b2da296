"use client";

import type { PromptStrings } from "../settings/prompt.js";
import { useSettings } from "../settings/settings.js";

/** `e` and `KeyE` both become "E". */
const nameOfKey = (hotkey: string): string =>
  hotkey === " "
    ? "Space"
    : hotkey.replace(/^(Key|Digit)(?=.$)/, "").replace(/^.$/u, (key) => key.toUpperCase());

export const ENGLISH_PROMPT_STRINGS: Required<PromptStrings> = {
  write: "Write",
  read: "Read",
  use: ({ name }) => `Use ${name}`,
  key: ({ hotkey }) => nameOfKey(hotkey),
  label: ({ verb, name, button }) => `${verb}: ${name} (${button})`,
};

export function usePromptStrings(): PromptStrings {
  return { ...ENGLISH_PROMPT_STRINGS, ...useSettings().strings?.prompt };
}
