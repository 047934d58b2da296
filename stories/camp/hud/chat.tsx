import { ChatBox, useComponent, type ChatBoxHandle, type ChatBoxProps } from "inkpost";
import { WORLD } from "inkpost/store";
import { useEffect, type ReactNode, type RefObject } from "react";
import { Diary } from "../../../examples/camp/definitions.js";
import { emoji } from "../../support/chat-words.js";
import { useInputDevice } from "../controls/use-input-device.js";
import { blurHud } from "../controls/use-shortcuts.js";

const WELCOME = "Dusk is falling. Saplings give twigs, and the chest is not empty.";
const PROMPTS = { keys: "Press T to chat", pad: "Press X to chat", touch: "Say something" };
const DICTIONARIES = [emoji];

/** `/wave at Wendy` says `*waves at Wendy*` to those who are near. */
const EMOTES: ChatBoxProps["commands"] = Object.fromEntries(
  ["wave", "dance", "sit", "yawn"].map((verb) => [
    verb,
    ({ say, args }) => say(`*${[`${verb}s`, ...args].join(" ")}*`, "earshot"),
  ]),
);

/** The chat box, which starts with a hint, or with the chat history of an older save. */
export function Chat({ handle }: { handle: RefObject<ChatBoxHandle | null> }): ReactNode {
  const diary = useComponent(WORLD, Diary, ({ lines }) => lines);
  useEffect(() => {
    const box = handle.current;
    for (const line of diary?.length ? diary : [WELCOME]) box?.print(line);
    return box?.clear;
  }, [diary, handle]);

  const prompt = PROMPTS[useInputDevice()];
  return (
    <ChatBox
      handle={handle}
      commands={EMOTES}
      dictionaries={DICTIONARIES}
      fieldProps={{ prompt, onEditingChange: (isEditing) => isEditing || blurHud() }}
    />
  );
}
