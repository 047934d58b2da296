import {
  ChatBox,
  useComponent,
  useGameEvent,
  useGameStore,
  type ChatBoxHandle,
  type ChatBoxProps,
} from "inkpost";
import { WORLD } from "inkpost/store";
import { useEffect, useMemo, useRef, type ReactNode, type RefObject } from "react";
import { Diary } from "../../../examples/camp/definitions.js";
import { emoji } from "../../support/chat-words.js";
import { useInputDevice } from "../controls/use-input-device.js";
import { blurHud } from "../controls/use-shortcuts.js";
import { useLanguage, type Language } from "../languages/language.js";

const WELCOME = "Dusk is falling. Saplings give twigs, and the chest is not empty.";
const PROMPTS = { keys: "Press T to chat", pad: "Say something", touch: "Say something" };
const DICTIONARIES = [emoji];

/** `/wave at Wendy` says `*waves at Wendy*` to those who are near. */
const emotesIn = (t: Language["t"]): ChatBoxProps["commands"] =>
  Object.fromEntries(
    ["wave", "dance", "sit", "yawn"].map((verb) => [
      t(verb),
      ({ say, args }) => say(`*${[t(`${verb}s`), ...args].join(" ")}*`, "earshot"),
    ]),
  );

/** The chat box, which starts with a hint, or with the chat history of an older save. */
export function Chat({ handle }: { handle: RefObject<ChatBoxHandle | null> }): ReactNode {
  const { t } = useLanguage();
  // The diary has no `view`, so a replica cannot read it.
  const diary = useComponent(useGameStore().connection ? null : WORLD, Diary, ({ lines }) => lines);
  // A change of language prints the hint again, but must not wipe out a conversation.
  const hasTalk = useRef(false);
  useGameEvent("onsay", () => void (hasTalk.current = true));
  useEffect(() => {
    if (hasTalk.current) return;
    handle.current?.clear();
    for (const line of diary?.length ? diary : [t(WELCOME)]) handle.current?.print(line);
  }, [diary, handle, t]);

  const prompt = t(PROMPTS[useInputDevice()]);
  const emotes = useMemo(() => emotesIn(t), [t]);
  return (
    <ChatBox
      handle={handle}
      commands={emotes}
      dictionaries={DICTIONARIES}
      fieldProps={{ prompt, onEditingChange: (isEditing) => isEditing || blurHud() }}
    />
  );
}
