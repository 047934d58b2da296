/** Every text of the chat box. Each `name` is bidi-isolated, so that its direction cannot affect the text around it. */
export interface ChatStrings {
  /** The names of the log and the field. */
  log: string;
  field: string;
  prompt: string;
  /** Shown while a host is slow to answer. */
  sending: string;
  /** What to call a speaker who has no name. */
  someone: string;
  /** The marks on a line that is not for everyone. */
  nearby: string;
  whispers: string;
  whispersTo: (listener: { name: string }) => string;
  /** What a screen reader says before a line that mentions the player. */
  mention: string;
  /** What a press on a speaker's name does. */
  mute: (speaker: { name: string }) => string;
  unmute: (speaker: { name: string }) => string;
  /** Replaces a muted player's earlier lines. */
  hidden: string;
  muted: (speaker: { name: string }) => string;
  unmuted: (speaker: { name: string }) => string;
  /** The built-in commands, without the slash. An empty name turns one off. */
  whisperCommand: string;
  earshotCommand: string;
  everyoneCommand: string;
  muteCommand: string;
  unmuteCommand: string;
  /** Whispers to the last player who whispered. */
  replyCommand?: string;
  /** Short names, which run whatever command has the long name. They are not suggested. */
  shortWhisperCommand?: string;
  shortReplyCommand?: string;
  unknownCommand: (typed: { command: string }) => string;
  unknownName: string;
  /** What was typed fits several players. */
  ambiguousName: (choices: { names: readonly string[] }) => string;
  /** Why a reply is refused. */
  noWhisperer?: string;
  hasLeft?: (whisperer: { name: string }) => string;
  /** A `ChatView`'s command was to say a blank text. */
  nothingToSay?: string;
  /** The game refused a line, and gave no message. */
  failed?: string;
  /** A line, as a screen reader says it. */
  said?: (line: { name: string; text: string }) => string;
  cannotMute: string;
  /** There is no player, or it has no `Speaker`; or a `ChatView` has no `onSend`. */
  cannotSpeak: string;
  /** Shown in the log for a refused line, if the player has typed another line since. */
  notSent: (line: { text: string; why: string }) => string;
}
