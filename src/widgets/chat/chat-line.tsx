"use client";

import { memo, type ReactNode } from "react";
import type { ChatStrings } from "../settings/chat.js";
import { bidiIsolate } from "./display-text.js";
import type { Speech } from "./log-line.js";
import { tagOf, withTag, type Person } from "./names/people.js";
import { useChatStrings } from "./strings.js";

export interface ChatLineProps {
  line: Speech;
  /**
   * Whether the speaker and the listener need a tag, such as `#4`, because another has a similar
   * name.
   */
  tagsSpeaker: boolean;
  tagsListener: boolean;
  isMuted: boolean;
  /** Left out for a speaker who cannot be muted. */
  setMuted?: (person: Person, isMuted: boolean) => void;
}

const nameOf = (person: Person, isTagged: boolean): { name: string } => ({
  name: bidiIsolate(isTagged ? withTag(person) : person.name),
});

/** Says who could hear a line, unless that is everyone. */
function markOf(
  { line: { kind, listener }, tagsListener }: Pick<ChatLineProps, "line" | "tagsListener">,
  strings: Required<ChatStrings>,
): string | false {
  if (listener) return strings.whispersTo(nameOf(listener, tagsListener));
  return (kind === "earshot" && strings.nearby) || (kind === "whisper" && strings.whispers);
}

/** A line as a screen reader says it. That of a muted speaker is not said. */
export function spokenLine(props: ChatLineProps, strings: Required<ChatStrings>): string | false {
  const { line, tagsSpeaker, isMuted } = props;
  const name = tagsSpeaker ? withTag(line.speaker) : line.speaker.name;
  const said = strings.said({ name, text: line.text });
  const parts = [line.isMention && strings.mention, markOf(props, strings), said];
  return !isMuted && parts.filter(Boolean).join(" ");
}

/** What someone said. Their name and their text each have an element that holds nothing else. */
export const ChatLine = /* @__PURE__ */ memo(function ChatLine({
  line,
  tagsSpeaker,
  tagsListener,
  isMuted,
  setMuted,
}: ChatLineProps): ReactNode {
  const strings = useChatStrings();
  const { kind, speaker } = line;
  const mark = markOf({ line, tagsListener }, strings);
  const isMention = line.isMention && !isMuted;
  const name = (
    <>
      <bdi className="ink-chat-name">{speaker.name}</bdi>
      {tagsSpeaker && <span className="ink-chat-tag">{tagOf(speaker)}</span>}
    </>
  );
  return (
    <div
      className="ink-chat-line"
      data-kind={kind}
      data-own={line.isOwn || undefined}
      data-mention={isMention || undefined}
      data-muted={isMuted || undefined}
    >
      {isMention && <span className="ink-unseen">{strings.mention} </span>}
      {mark && <span className="ink-chat-mark">{mark}</span>}{" "}
      {setMuted ? (
        <button
          type="button"
          tabIndex={-1}
          className="ink-chat-speaker"
          title={(isMuted ? strings.unmute : strings.mute)(nameOf(speaker, tagsSpeaker))}
          onClick={() => setMuted(speaker, !isMuted)}
        >
          {name}
        </button>
      ) : (
        <span className="ink-chat-speaker">{name}</span>
      )}{" "}
      {isMuted ? (
        <span className="ink-chat-mark">{strings.hidden}</span>
      ) : (
        <bdi className="ink-chat-text">{line.text}</bdi>
      )}
    </div>
  );
});
