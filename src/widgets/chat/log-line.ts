import type { Person } from "./names/people.js";
import type { ChatBoxHandle, ChatId } from "./props.js";

/** A line that has no speaker. */
export interface Notice {
  readonly kind: string;
  readonly text: string;
  /** It was loaded with the chat's history, so it is not announced. */
  readonly isHistory?: boolean;
}

/** What someone said. */
export interface Speech extends Notice {
  readonly speaker: Person;
  readonly isOwn: boolean;
  readonly isMention: boolean;
  /** Whom a whisper is for, unless that is the player. */
  readonly listener?: Person;
}

export type LogLine = (Notice | Speech) & { readonly key: ChatId };

/** The lines to show, oldest first. */
export interface ChatLog extends Omit<ChatBoxHandle, "focus"> {
  readonly lines: readonly LogLine[];
}

export const DEFAULT_MAX_LINES = 200;

export function lastLines<Line>(lines: readonly Line[], maxLines: number): readonly Line[] {
  if (!(maxLines >= 1)) throw new RangeError(`maxLines must be at least 1, not ${maxLines}.`);
  return lines.length > maxLines ? lines.slice(-Math.floor(maxLines)) : lines;
}
