import type { Audience } from "../../../game/speech/speaker.js";
import type { GameSource } from "../../../react/game-context.js";
import type { EntityId, Result } from "../../../store/index.js";
import type { ChatBoxHandle, CommonChatProps } from "../props.js";

/**
 * Runs a `/command` in a `ChatBox`. If it returns a refusal or throws, the line returns to the
 * field with the reason.
 */
export type ChatCommand = (context: {
  /** The words after the command's name. */
  readonly args: readonly string[];
  /** The text after the command's name, as it was typed. */
  readonly text: string;
  readonly print: ChatBoxHandle["print"];
  /** Says a line as the player, by default to the box's audience. */
  readonly say: (text: string, to?: Audience) => Promise<Result>;
  readonly player: EntityId | null;
  readonly store: GameSource;
}) => Result | void | Promise<Result | void>;

/** The props of {@link ChatBox}. */
export interface ChatBoxProps extends CommonChatProps {
  /**
   * The audience of a line that has no command.
   * @default "everyone"
   */
  to?: Audience | null;
  /** The game's commands, by name without the slash. One replaces a built-in of the same name. */
  commands?: Readonly<Record<string, ChatCommand>> | null;
  /**
   * The user ids whose lines are hidden. Without it, this player's chat boxes and `Nameplates`
   * share a list that lasts as long as the store or replica.
   */
  muted?: readonly string[] | null;
  /** Gets the user ids when the player mutes or unmutes someone. */
  onMutedChange?: ((muted: readonly string[]) => void) | null;
  /**
   * How many lines the log keeps.
   * @default 200
   */
  maxLines?: number | null;
}
