"use client";

import type { Control, Device } from "../../input/control.js";
import type { Refusal } from "../../store/index.js";
import type { ChatStrings } from "./chat.js";
import type { ContentText } from "./content.js";
import type { ItemStrings } from "./items.js";
import type { PromptStrings } from "./prompt.js";
import { useSettings } from "./settings.js";
import { useWithPadLabels } from "./use-with-pad-labels.js";

/** Every text that the widgets show or speak on their own. */
export interface Strings {
  /** The accessible name of a dropdown. */
  suggestions: string;
  /** What a screen reader says when a dropdown opens. */
  suggestionCount: (list: { count: number; hasMore: boolean }) => string;
  /** A field's counter. */
  counter: (length: { count: number; limit: number | undefined }) => string;
  /**
   * Why an action was refused. Translate by `reason` and `values`. Details for programmers, such as
   * a schema's complaint, are only in the `message`.
   */
  refusal: (refusal: Refusal) => string;
  /**
   * The key or button for a control, in help text. Under `GamepadControls`, `label` is what the pad
   * in use has on that button, or `""` if the control is unbound. Other keys are named by
   * `items.shortcut` and `prompt.key`.
   */
  button: (press: { control: Control; device: Device; label?: string }) => string;
  /** In a field's help: the action that starts editing. */
  helpEdit: string;
  /** In a field's help: the action that submits. */
  helpApply: string;
  /** In a field's help: the action that cancels. */
  helpCancel: string;
  /** The writing screen's heading, where the layout has none. */
  writePrompt: string;
  /** The name of the writing screen's field. */
  writeField: string;
  /** The writing screen's accept button, where the layout has no label for it. */
  writeAccept: string;
  /** The writing screen's cancel button, where the layout has no label for it. */
  writeCancel: string;
  /** The writing screen's button for a random text, where the layout has no label for it. */
  writeRandom: string;
  /** The accessible name of a console's command line. */
  consoleField: string;
  /** The accessible name of a console's log. */
  consoleLog: string;
  /** The accessible name of `CompleterDebug`. */
  completerState: string;
  /** The name of the on-screen keyboard. */
  keyboard: string;
  /** The names of the on-screen keyboard's keys that are not characters. */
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
  /**
   * Translates a text of the world's data: a default name, a description or a part of a layout.
   * `undefined` keeps the text. It never gets what a player wrote.
   */
  content?: (content: ContentText) => string | undefined;
  /** What a screen reader says when a field has no room for what was typed. */
  full?: string;
  /** What a screen reader says when a field's filter refuses what was typed. */
  notAllowed?: string;
  /** How often a toast has been repeated. */
  repeats?: (toast: { count: number }) => string;
  /** The texts of the inventory widgets. */
  items?: Partial<ItemStrings>;
  /** The texts of the chat box, and the names of its commands. */
  chat?: Partial<ChatStrings>;
  /** The texts of the interaction prompt. */
  prompt?: Partial<PromptStrings>;
}

type Group = "keys" | "items" | "chat" | "prompt";
type Optional<Texts> = { [Name in keyof Texts]?: Texts[Name] | undefined };

/** Any of the {@link Strings}, at any depth. A text that is left out or `undefined` replaces nothing. */
export type StringOverrides = Optional<
  Omit<Strings, Group> & { [Name in Group]: Optional<NonNullable<Strings[Name]>> }
>;

/**
 * All of the {@link Strings}, so that a missing text is a compile error. A later release may add
 * texts.
 */
export type Translation = Required<Omit<Strings, Group>> & {
  [Name in Group]: Required<NonNullable<Strings[Name]>>;
};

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

/** The other groups are kept beside their widgets, so that a game bundles only those that it uses. */
type SharedStrings = Omit<Translation, Exclude<Group, "keys">>;

export const ENGLISH_SHARED_STRINGS: SharedStrings = {
  suggestions: "Suggestions",
  suggestionCount: ({ count, hasMore }) =>
    count === 1 ? "1 suggestion" : `${count}${hasMore ? " or more" : ""} suggestions`,
  counter: ({ count, limit }) => (limit === undefined ? `${count}` : `${count}/${limit}`),
  refusal: ({ message }) => message,
  button: ({ control, device, label }) => label ?? BUTTONS[device][control] ?? control,
  content: ({ text }) => text,
  repeats: ({ count }) => `×${count}`,
  full: "The field is full.",
  notAllowed: "That character is not allowed.",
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

export function useStrings(): SharedStrings {
  const strings = { ...ENGLISH_SHARED_STRINGS, ...useSettings().strings };
  const keys = { ...ENGLISH_SHARED_STRINGS.keys, ...strings.keys };
  return { ...strings, keys, button: useWithPadLabels(strings.button) };
}
