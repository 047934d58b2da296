"use client";

import { useEffect, useState } from "react";
import { useLatest } from "../../react/use-latest.js";
import { useSettings } from "../settings/settings.js";
import { cancel, submit, type Editor } from "../text-edit/commands.js";

/** What a platform's keyboard is asked for. */
export interface KeyboardRequest {
  readonly text: string;
  readonly label: string | undefined;
  /** In code points. The field applies all of its rules to the answer anyway. */
  readonly limit: number | undefined;
  readonly password: boolean;
  readonly allowNewline: boolean;
  /** The native field, for a keyboard that must keep clear of it. */
  readonly element: HTMLElement;
  /** Aborted when the editing ends or the field unmounts. The keyboard should then close. */
  readonly signal: AbortSignal;
}

/** A platform's own keyboard, such as Steam's. */
export interface PlatformKeyboard {
  /** Gives the text to submit, or `null` if the player backed out. If it fails, the built-in one opens. */
  open: (request: KeyboardRequest) => Promise<string | null>;
}

/** When the built-in keyboard opens, or the keyboard to open in its place when a pad starts editing. */
export type KeyboardChoice = "gamepad" | "always" | "never" | PlatformKeyboard;

/** Runs the platform's keyboard where there is one, and says whether to show the built-in one. */
export function useKeyboard(editor: Editor): boolean {
  const settings = useSettings();
  const choice = editor.props.keyboard ?? settings.keyboard ?? "gamepad";
  const { device } = editor.editing;
  const [hasFailed, setFailed] = useState(false);
  if (hasFailed && !device) setFailed(false);
  const asksPlatform = typeof choice === "object" && device === "gamepad" && !hasFailed;
  const latest = useLatest({ editor, choice });

  useEffect(() => {
    if (!asksPlatform) return;
    const lifetime = new AbortController();
    const { signal } = lifetime;
    async function ask(): Promise<string | null> {
      const { field, props } = latest().editor;
      const { label, limit, password = false, allowNewline = false } = props;
      return (latest().choice as PlatformKeyboard).open({
        text: field.text,
        label,
        limit,
        password,
        allowNewline,
        element: field.element,
        signal,
      });
    }
    ask().then(
      (text) => {
        if (signal.aborted) return;
        const { editor } = latest();
        if (text === null) return cancel(editor, { device: "gamepad" });
        editor.field.element.select();
        editor.field.insert(text);
        submit(editor);
        editor.editing.stop();
      },
      () => signal.aborted || setFailed(true),
    );
    return () => lifetime.abort();
  }, [asksPlatform, latest]);

  return choice === "always"
    ? device !== null
    : device === "gamepad" && choice !== "never" && !asksPlatform;
}
