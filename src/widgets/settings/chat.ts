/** Every text of the chat box. Each `name` is bidi-isolated, so that its direction cannot affect the text around it. */
export interface ChatStrings {
  /** The log's accessible name. */
  log: string;
  /** The field's accessible name. */
  field: string;
  /** The field's placeholder. */
  prompt: string;
  /** Shown while a host is slow to answer. */
  sending: string;
  /** What to call a speaker who has no name. */
  someone: string;
  /** Marks a line that was said to those in earshot. */
  nearby: string;
  /** Marks a whisper to this player. */
  whispers: string;
  /** Marks a whisper to someone else. */
  whispersTo: (listener: { name: string }) => string;
  /** What a screen reader says before a line that mentions the player. */
  mention: string;
  /** What a press on a speaker's name does. */
  mute: (speaker: { name: string }) => string;
  unmute: (speaker: { name: string }) => string;
  /** Replaces a muted player's earlier lines. */
  hidden: string;
  /** Confirms in the log that a player is muted. */
  muted: (speaker: { name: string }) => string;
  unmuted: (speaker: { name: string }) => string;
  /**
   * A built-in command's name, without the slash. An empty name turns a command off.
   * @default "whisper"
   */
  whisperCommand: string;
  /** @default "near" */
  earshotCommand: string;
  /** @default "all" */
  everyoneCommand: string;
  /** @default "mute" */
  muteCommand: string;
  /** @default "unmute" */
  unmuteCommand: string;
  /**
   * Whispers to the last player who whispered. It is off if the game replaces the whisper command
   * or turns it off.
   * @default "reply"
   */
  replyCommand?: string;
  /**
   * An alias that runs whichever command has the name `whisperCommand`. It is not suggested.
   * @default "w"
   */
  shortWhisperCommand?: string;
  /**
   * The same kind of alias for `replyCommand`.
   * @default "r"
   */
  shortReplyCommand?: string;
  unknownCommand: (typed: { command: string }) => string;
  /** Refuses a command that names nobody who is here. */
  unknownName: string;
  /** Refuses a name that matches several players. */
  ambiguousName: (choices: { names: readonly string[] }) => string;
  /** Refuses a reply when nobody has whispered. */
  noWhisperer?: string;
  /** Refuses a reply to a player who has left. */
  hasLeft?: (whisperer: { name: string }) => string;
  /** Refuses a blank text that a `ChatView`'s command tried to say. */
  nothingToSay?: string;
  /** The game refused a line, and gave no message. */
  failed?: string;
  /** A line, as a screen reader says it. */
  said?: (line: { name: string; text: string }) => string;
  /** Refuses to mute oneself, or a speaker who is not a player. */
  cannotMute: string;
  /** There is no player, or it has no `Speaker`; or a `ChatView` has no `onSend`. */
  cannotSpeak: string;
  /** Shown in the log for a refused line, if the player has typed another line since. */
  notSent: (line: { text: string; why: string }) => string;
}
