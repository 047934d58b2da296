import type { Result } from "../../../store/index.js";
import type { ChatBoxHandle, ChatId, CommonChatProps } from "../props.js";

/** Someone in a chat. */
export interface ChatPerson<Id extends ChatId = ChatId> {
  readonly id: Id;
  /**
   * The name that is shown and completed. `@` and the whole name make a mention. The name may be
   * followed directly by a script without spaces, a Korean particle or a common Indic suffix. Other
   * endings, as in Finnish or Russian, are not recognized.
   */
  readonly name: string;
}

/** One line of a chat's log. */
export interface ChatLine<Id extends ChatId = ChatId> {
  /** Identifies the line. Keep it the same when you trim, prepend or edit lines. */
  readonly id: ChatId;
  /** Who said it, whether they are in `people` or not. A system line has no speaker. */
  readonly from?: ChatPerson<Id> | null;
  /**
   * What was said. For display, runs of spaces collapse, bidi overrides are removed, and stacks of
   * combining marks are cut.
   */
  readonly text: string;
  /**
   * The line's `data-kind`. `"whisper"`, `"earshot"`, `"notice"` and `"error"` have a look of their own.
   * @default "everyone", or "notice" for a system line
   */
  readonly kind?: string | null;
  /** Whom a `"whisper"` is for: a person, or their id. */
  readonly to?: ChatPerson<Id> | Id | null;
}

/** An array, or any collection that has `forEach`, such as a `Map` or a Colyseus `MapSchema`. */
export interface ChatCollection<Item> {
  forEach(visit: (item: Item) => void): void;
}

/** Runs a `/command` in a {@link ChatView}. Like `onSend`, it may return a refusal or a promise. */
export type ChatViewCommand<Id extends ChatId = ChatId> = (context: {
  /** The words after the command's name. */
  readonly args: readonly string[];
  /** The text after the command's name, as it was typed. */
  readonly text: string;
  readonly print: ChatBoxHandle["print"];
  /** Calls `onSend`. Return its result, so that a refused line comes back. */
  readonly say: (text: string, to?: Id) => Promise<Result>;
}) => unknown;

/** The props of {@link ChatView}. */
export interface ChatViewProps<Id extends ChatId = ChatId> extends CommonChatProps {
  /**
   * The id of the player at this screen. A new id resets the chat, because the draft and the
   * history are private.
   */
  self?: Id | null;
  /** The people who are here. Their names are completed, and they can be whispered to. */
  people?: ChatCollection<ChatPerson<Id>> | null;
  /**
   * The log, oldest first. It may be a new list on each render, or one list that is changed in
   * place, if you render after each change.
   */
  lines?: ChatCollection<ChatLine<Id>> | null;
  /**
   * Receives what the player says. Only a whisper has a `to`. The chat does not add the line to
   * `lines` itself. Without this handler and `commands`, the chat has no field.
   *
   * To refuse, return `{ ok: false, message }` or throw, at once or in a promise. The line then
   * returns to the field, or goes to the log if the player has typed something else. A refusal may
   * have a `reason` (by default `REFUSED`) and `values`, for `Strings.refusal` to translate.
   */
  onSend?: ((message: { text: string; to?: Id }) => unknown) | null;
  /**
   * Offers `/whisper` and `/reply`. Turn it off if `onSend` ignores `to`.
   * @default true
   */
  whispers?: boolean | null;
  /** The game's commands, by name without the slash. One replaces a built-in of the same name. */
  commands?: Readonly<Record<string, ChatViewCommand<Id>>> | null;
  /** The ids of the people whose lines are hidden. Without it, the chat keeps its own list. */
  muted?: readonly Id[] | null;
  /**
   * Receives the new list when the player mutes or unmutes someone. If `muted` is given without
   * this handler, the chat offers no muting.
   */
  onMutedChange?: ((muted: readonly Id[]) => void) | null;
  /**
   * How many of the last lines are shown.
   * @default Infinity
   */
  maxLines?: number | null;
}
