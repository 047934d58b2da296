import { TextEdit, useComponent, useWorld } from "inkpost";
import { Player, WORLD, type EntityId } from "inkpost/store";
import { useState, type ReactNode, type Ref } from "react";
import { commands, emoji, mentions } from "../support/chat-words.js";
import { Chat } from "./components.js";

const DICTIONARIES = [emoji, commands, mentions];
const SHOWN_LINES = 3;

function Line({ speaker, text }: { speaker: EntityId; text: string }): ReactNode {
  return (
    <p>
      <b>{useComponent(speaker, Player)?.name}:</b> {text}
    </p>
  );
}

/** `/wave` becomes `*waves*`. */
function perform(text: string): string {
  const [, command = "", rest = ""] = /^\/(\w+)(.*)/.exec(text) ?? [];
  return commands.words?.includes(command) ? `*${command}s${rest}*` : text;
}

export function ChatBox({
  onSay,
  field,
}: {
  onSay: (text: string) => void;
  field: Ref<HTMLInputElement>;
}): ReactNode {
  const [draft, setDraft] = useState("");
  const lines = useWorld((world) => world.get(WORLD, Chat)?.lines.slice(-SHOWN_LINES));
  function send(text: string): void {
    if (text.trim()) onSay(perform(text.trim()));
    setDraft("");
  }
  return (
    <div className="camp-chat">
      <div role="log" aria-label="What has been said">
        {lines?.map((line) => (
          <Line key={`${line.time} ${line.text}`} {...line} />
        ))}
      </div>
      <TextEdit
        ref={field}
        label="Chat"
        prompt="Say something: try :s, / or @"
        limit={140}
        dictionaries={DICTIONARIES}
        value={draft}
        onChange={setDraft}
        onSubmit={send}
      />
    </div>
  );
}
