"use client";

import { useState, type RefObject } from "react";
import type { Refusal } from "../../../store/index.js";
import { isBlank } from "../../../text/length.js";
import type { TextEditHandle } from "../../text-edit/props.js";
import type { Person } from "../names/people.js";
import { refusalIn, runHandler } from "../../shared/run-handler.js";
import { beginsCommand } from "./command-line.js";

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

interface DraftState extends Pick<ChatDraft, "text" | "refusal"> {
  /** Fixed once a command is begun, so that a whisper that arrives meanwhile cannot take a reply. */
  readonly whisperer?: Person;
}

interface DraftOptions {
  /** It may return a refusal or a promise of one, or throw. */
  readonly send: (line: string, whisperer: Person | undefined) => unknown;
  readonly whisperer: Person | undefined;
  /** The message of a refusal that has none. */
  readonly failed: string;
  /** Called as the line leaves the field, unless it is refused at once. */
  readonly onSent: () => void;
  /** Called when a line is refused after the player has begun to type another. */
  readonly onLateRefusal: (line: string, refusal: Refusal) => void;
}

/** The field is cleared on submit, so that a line cannot be sent twice. A refused line is put back. */
export function useDraft(
  field: RefObject<TextEditHandle | null>,
  { send, whisperer, failed, onSent, onLateRefusal }: DraftOptions,
): ChatDraft {
  const [draft, setDraft] = useState<DraftState>({ text: "" });
  const [history, setHistory] = useState<readonly string[]>([]);
  const [unanswered, setUnanswered] = useState(0);

  function show(next: DraftState): void {
    field.current?.setText(next.text);
    setDraft(next);
  }

  async function submit(line: string, replyTo: Person | undefined): Promise<void> {
    show({ text: "" });
    if (isBlank(line)) return onSent();
    setHistory((old) => (old.at(-1) === line ? old : [...old, line].slice(-MAX_HISTORY)));
    setUnanswered((count) => count + 1);
    const result = await runHandler(() => {
      const answer = send(line, replyTo);
      if (!refusalIn(answer)) onSent();
      return answer;
    }, failed);
    setUnanswered((count) => count - 1);
    if (result.ok) return;
    if (!field.current || field.current.getText()) onLateRefusal(line, result);
    else show({ text: line, refusal: result, whisperer: replyTo });
  }

  return {
    ...draft,
    history,
    isSending: unanswered > 0,
    onChange: (text) =>
      setDraft((old) => ({
        text,
        whisperer: beginsCommand(text) ? (old.whisperer ?? whisperer) : undefined,
      })),
    onSubmit: (text) => void submit(text.trim(), draft.whisperer ?? whisperer),
  };
}
