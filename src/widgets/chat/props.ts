import type { CSSProperties, Ref } from "react";
import type { TextEditProps } from "../text-edit/props.js";

/** What tells one person, or one line, from another. `1` and `"1"` differ. */
export type ChatId = string | number;

/** What can be done to a chat box from code. */
export interface ChatBoxHandle {
  /** Adds a line of the game's own, which only this player sees. */
  print: (text: string, kind?: "notice" | "error") => void;
  /** Empties the log. */
  clear: () => void;
  /** Starts editing the field. */
  focus: () => void;
}

/** The props that `ChatView` and `ChatBox` share. */
export interface CommonChatProps {
  /** More words to predict, besides names and commands. */
  dictionaries?: TextEditProps["dictionaries"];
  /**
   * Gives the keys back to the game when Enter is pressed. A line that is refused at once keeps the focus.
   * @default false
   */
  blurOnSend?: boolean | null;
  /** More props for its field, such as `keyboard`, `onCancel` or `passKeys`. */
  fieldProps?: Omit<
    TextEditProps,
    "value" | "bind" | "completer" | "dictionaries" | "history" | "handle" | "onSubmit"
  > | null;
  /** Gets the {@link ChatBoxHandle}. */
  handle?: Ref<ChatBoxHandle>;
  className?: string;
  style?: CSSProperties;
}
