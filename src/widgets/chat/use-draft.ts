"use client";

import { useState, type RefObject } from "react";
import type { Refusal, Result } from "../../store/index.js";
import { isBlank } from "../../text/length.js";
import { tryDispatch } from "../shared/try-dispatch.js";
import type { TextEditHandle } from "../text-edit/props.js";

const MAX_HISTORY = 100;

export interface ChatDraft {
  readonly text: string;
  /** Why the line was refused and put back in the field. */
  readonly refusal?: Refusal;
  readonly history: readonly string[];
  readonly isSending: boolean;
  readonly onChange: (text: string) => void;
  readonly onSubmit: (text: string) => void;
}

/** The field is cleared on submit, so that a line cannot be sent twice. A refused line is put back. */
export function useDraft(
  field: RefObject<TextEditHandle | null>,
  {
    send,
    onLateRefusal,
  }: {
    send: (line: string) => Promise<Result>;
    /** Called when a line is refused after the player has begun to type another. */
    onLateRefusal: (line: string, refusal: Refusal) => void;
  },
): ChatDraft {
  const [draft, setDraft] = useState<Pick<ChatDraft, "text" | "refusal">>({ text: "" });
  const [history, setHistory] = useState<readonly string[]>([]);
  const [unanswered, setUnanswered] = useState(0);

  function show(text: string, refusal?: Refusal): void {
    field.current?.setText(text);
    setDraft({ text, refusal });
  }

  async function submit(line: string): Promise<void> {
    show("");
    if (isBlank(line)) return;
    setHistory((old) => (old.at(-1) === line ? old : [...old, line].slice(-MAX_HISTORY)));
    setUnanswered((count) => count + 1);
    const result = await tryDispatch(() => send(line));
    setUnanswered((count) => count - 1);
    if (result.ok) return;
    if (field.current?.getText()) onLateRefusal(line, result);
    else show(line, result);
  }

  return {
    ...draft,
    history,
    isSending: unanswered > 0,
    onChange: (text) => setDraft({ text }),
    onSubmit: (text) => void submit(text.trim()),
  };
}
