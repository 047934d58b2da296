/** What `show` takes besides the text. */
export interface ToastOptions {
  /**
   * The toast's `data-kind`. `"error"` has a look of its own.
   * @default "notice"
   */
  readonly kind?: string;
  /**
   * How long the toast stays.
   * @default 60 ms for each character, from 4 to 15 seconds
   */
  readonly durationMs?: number;
}

export interface Toast extends Required<ToastOptions> {
  /** The same for repeats. */
  readonly key: string;
  readonly text: string;
  /** How many times it was shown while it was up. */
  readonly count: number;
  /** It is greatest for the toast that was shown or repeated last. */
  readonly turn: number;
}

const MIN_DURATION_MS = 4000;
/** About 200 words a minute. */
const MS_PER_CHARACTER = 60;
const MAX_READING_MS = 15_000;

/** The list with one more toast. A repeat merges with its first showing, and keeps that place. */
export function withToast(
  toasts: readonly Toast[],
  text: string,
  { kind = "notice", durationMs }: ToastOptions,
): Toast[] {
  const key = JSON.stringify([kind, text]);
  const readingMs = Math.min(
    MAX_READING_MS,
    Math.max(MIN_DURATION_MS, text.length * MS_PER_CHARACTER),
  );
  const turn = Math.max(0, ...toasts.map((each) => each.turn)) + 1;
  const toast = { turn, key, text, kind, durationMs: durationMs ?? readingMs, count: 1 };
  return toasts.some((each) => each.key === key)
    ? toasts.map((each) => (each.key === key ? { ...toast, count: each.count + 1 } : each))
    : [...toasts, toast];
}

/** The `max` toasts that were shown or repeated last, in their places. */
export const latestToasts = (toasts: readonly Toast[], max: number): Toast[] =>
  toasts.filter(({ turn }) => toasts.filter((other) => other.turn >= turn).length <= max);
