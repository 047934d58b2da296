import type { CSSProperties, Ref } from "react";
import type { TextEditProps } from "../text-edit/props.js";

/**
 * Identifies a person or a line. Ids are compared strictly: `1` and `"1"` differ, and `0` and `""`
 * are valid.
 */
export type ChatId = string | number;

/** Controls a `ChatView` or a `ChatBox` from code. */
export interface ChatBoxHandle {
  /** Adds a line that only this player sees. The default `kind` is `"notice"`. */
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
  /** More props for the chat's `TextEdit`, such as `limit`, `keyboard` or `passKeys`. */
  fieldProps?: Omit<
    TextEditProps,
    "value" | "bind" | "completer" | "dictionaries" | "history" | "handle" | "onSubmit"
  > | null;
  /** Gets the {@link ChatBoxHandle}. */
  handle?: Ref<ChatBoxHandle>;
  className?: string;
  style?: CSSProperties;
}
