"use client";

import { useEffect, useState } from "react";
import type { Device } from "../../input/control.js";
import { useLatest } from "../../react/use-latest.js";
import type { KeyboardChoice, PlatformKeyboard } from "../settings/keyboard.js";
import { useSettings } from "../settings/settings.js";
import type { KeyboardTarget } from "./target.js";

/** Runs the platform's keyboard where there is one, and says whether to show the built-in one. */
export function useKeyboard(
  target: KeyboardTarget,
  device: Device | null,
  ownChoice?: KeyboardChoice,
): boolean {
  const settings = useSettings();
  const choice = ownChoice ?? settings.keyboard ?? "gamepad";
  const [hasFailed, setFailed] = useState(false);
  if (hasFailed && !device) setFailed(false);
  const asksPlatform = typeof choice === "object" && device === "gamepad" && !hasFailed;
  const latest = useLatest({ target, choice });

  useEffect(() => {
    if (!asksPlatform) return;
    const lifetime = new AbortController();
    const { signal } = lifetime;
    async function ask(): Promise<string | null> {
      const { field, props } = latest().target;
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
      (text) => signal.aborted || latest().target.answer(text),
      () => signal.aborted || setFailed(true),
    );
    return () => lifetime.abort();
  }, [asksPlatform, latest]);

  return choice === "always"
    ? device !== null
    : device === "gamepad" && choice !== "never" && !asksPlatform;
}
