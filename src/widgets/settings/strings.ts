"use client";

import type { Control, Device } from "../../input/control.js";
import type { Refusal } from "../../store/index.js";
import type { ChatStrings } from "./chat.js";
import type { ItemStrings } from "./items.js";
import type { PromptStrings } from "./prompt.js";
import { useSettings } from "./settings.js";
import { useWithPadLabels } from "./use-with-pad-labels.js";

/** Every text that the widgets show or speak on their own. */
export interface Strings {
  /** The name of a dropdown. */
  suggestions: string;
  /** What a screen reader says when a dropdown opens. */
  suggestionCount: (list: { count: number; hasMore: boolean }) => string;
  /** A field's counter. */
  counter: (length: { count: number; limit: number | undefined }) => string;
  /** Why an action was refused. Translate by `reason`. */
  refusal: (refusal: Refusal) => string;
  /**
   * The key or button for a control, in help text. Under `GamepadControls`, `label` is what the pad in
   * use has on that button, or `""` if the control is unbound.
   */
  button: (press: { control: Control; device: Device; label?: string }) => string;
  helpEdit: string;
  helpApply: string;
  helpCancel: string;
  /** The writing screen's heading, where the layout has none. */
  writePrompt: string;
  /** The name of the writing screen's field. */
  writeField: string;
  writeAccept: string;
  writeCancel: string;
  writeRandom: string;
  consoleField: string;
  consoleLog: string;
  completerState: string;
  /** The name of the on-screen keyboard. */
  keyboard: string;
  /** The names of its keys that are not characters. */
  keys: Record<
    | "shift"
    | "symbols"
    | "accents"
    | "layout"
    | "space"
    | "newline"
    | "left"
    | "right"
    | "erase"
    | "done"
    | "complete"
    | "older"
    | "newer",
    string
  >;
  /** How often a toast has been repeated. */
  repeats?: (toast: { count: number }) => string;
  /** The texts of the inventory widgets. */
  items?: Partial<ItemStrings>;
  /** The texts of the chat box, and the names of its commands. */
  chat?: Partial<ChatStrings>;
  /** The texts of the interaction prompt. */
  prompt?: Partial<PromptStrings>;
}

const BUTTONS: Record<Device, Partial<Record<Control, string>>> = {
  keyboard: { accept: "Enter", cancel: "Esc", menu: "Ctrl+Enter" },
  gamepad: {
    accept: "A",
    cancel: "B",
    erase: "X",
    space: "Y",
    previous: "LB",
    next: "RB",
    menu: "Start",
  },
};

type AllStrings = Strings & Required<Pick<Strings, "repeats">>;

const DEFAULT_STRINGS: AllStrings = {
  suggestions: "Suggestions",
  suggestionCount: ({ count, hasMore }) =>
    count === 1 ? "1 suggestion" : `${count}${hasMore ? " or more" : ""} suggestions`,
  counter: ({ count, limit }) => (limit === undefined ? `${count}` : `${count}/${limit}`),
  refusal: ({ message }) => message,
  button: ({ control, device, label }) => label ?? BUTTONS[device][control] ?? control,
  repeats: ({ count }) => `×${count}`,
  helpEdit: "Edit",
  helpApply: "Apply",
  helpCancel: "Back",
  writePrompt: "Write something",
  writeField: "Text",
  writeAccept: "Accept",
  writeCancel: "Cancel",
  writeRandom: "Random",
  consoleField: "Command",
  consoleLog: "Console log",
  completerState: "Completer state",
  keyboard: "On-screen keyboard",
  keys: {
    shift: "Shift",
    symbols: "Symbols",
    accents: "Accents",
    layout: "Next layout",
    space: "Space",
    newline: "New line",
    left: "Caret left",
    right: "Caret right",
    erase: "Backspace",
    done: "Done",
    complete: "Complete",
    older: "Older line",
    newer: "Newer line",
  },
};

export function useStrings(): AllStrings {
  const strings = { ...DEFAULT_STRINGS, ...useSettings().strings };
  return { ...strings, button: useWithPadLabels(strings.button) };
}
