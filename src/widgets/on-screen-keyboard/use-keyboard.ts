"use client";

import { useEffect, useState } from "react";
import { useLatest } from "../../react/use-latest.js";
import type { KeyboardChoice, PlatformKeyboard } from "../settings/keyboard.js";
import { useSettings } from "../settings/settings.js";
import { cancel, submit, type Editor } from "../field/commands.js";

/** Runs the platform's keyboard where there is one, and says whether to show the built-in one. */
export function useKeyboard(editor: Editor, ownChoice: KeyboardChoice | undefined): boolean {
  const settings = useSettings();
  const choice = ownChoice ?? settings.keyboard ?? "gamepad";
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
      const { label, limit, password, allowNewline } = props;
      return (latest().choice as PlatformKeyboard).open({
        text: field.text,
        label,
        limit: limit ?? undefined,
        password: !!password,
        allowNewline: !!allowNewline,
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
