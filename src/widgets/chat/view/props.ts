import type { Result } from "../../../store/index.js";
import type { ChatBoxHandle, ChatId, CommonChatProps } from "../props.js";

/** Someone in a chat. */
export interface ChatPerson<Id extends ChatId = ChatId> {
  readonly id: Id;
  readonly name: string;
}

/** One line of a chat's log. */
export interface ChatLine<Id extends ChatId = ChatId> {
  /** It stays the same for as long as the line is in the list. */
  readonly id: ChatId;
  /** Who said it, whether they are in `people` or not. A system line has no speaker. */
  readonly from?: ChatPerson<Id> | null;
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

/** Runs a `/command` in a {@link ChatView}. It may answer as `onSend` does. */
export type ChatViewCommand<Id extends ChatId = ChatId> = (context: {
  /** The words after the command's name. */
  readonly args: readonly string[];
  /** The same, as they were typed. */
  readonly text: string;
  readonly print: ChatBoxHandle["print"];
  /** Calls `onSend`. Return its result, so that a refused line comes back. */
  readonly say: (text: string, to?: Id) => Promise<Result>;
}) => unknown;

/** The props of {@link ChatView}. */
export interface ChatViewProps<Id extends ChatId = ChatId> extends CommonChatProps {
  /** The id of the player at this screen. */
  self?: Id | null;
  /** Those who are here now. Their names are completed, and they can be whispered to. */
  people?: ChatCollection<ChatPerson<Id>> | null;
  /** The log, oldest first. It may be a new list on each render, or one that is changed in place. */
  lines?: ChatCollection<ChatLine<Id>> | null;
  /**
   * Gets what the player says. Only a whisper has a `to`. If this returns `{ ok: false, message }` or
   * throws, at once or in a promise, the line comes back to the field. Without it, nothing can be said.
   */
  onSend?: ((message: { text: string; to?: Id }) => unknown) | null;
  /**
   * Offers `/whisper` and `/reply`. Turn it off if `onSend` ignores `to`.
   * @default true
   */
  whispers?: boolean | null;
  /** The game's commands, by name without the slash. One replaces a built-in of the same name. */
  commands?: Readonly<Record<string, ChatViewCommand<Id>>> | null;
  /** The ids of those whose lines are not shown. Without it, the chat keeps its own. */
  muted?: readonly Id[] | null;
  /** Gets the ids when the player mutes or unmutes someone. With `muted` alone, the player cannot. */
  onMutedChange?: ((muted: readonly Id[]) => void) | null;
  /**
   * How many of the last lines are shown.
   * @default Infinity
   */
  maxLines?: number | null;
}
