"use client";

import { useMemo, useState, type ReactNode } from "react";
import type { Result } from "../../../store/index.js";
import { isBlank } from "../../../text/length.js";
import { refuse, runHandler } from "../../shared/run-handler.js";
import { Chat } from "../chat.js";
import type { ChatId } from "../props.js";
import { useChatStrings } from "../strings.js";
import { useMuted } from "../use-muted.js";
import type { ChatViewProps } from "./props.js";
import { useLinesSnapshot, usePeopleSnapshot } from "./snapshots.js";
import { toPerson, useGivenLines } from "./use-given-lines.js";

/** A chat log and its input field, which work from plain props. It needs no store. */
export function ChatView<Id extends ChatId = ChatId>(props: ChatViewProps<Id>): ReactNode {
  const self = props.self ?? null;
  // The draft and the history are private, so another player starts the chat afresh.
  const [owner, setOwner] = useState({ self, key: 0 });
  if (self !== null && !Object.is(self, owner.self))
    setOwner({ self, key: owner.key + (owner.self === null ? 0 : 1) });
  return <PlainChat key={owner.key} {...props} />;
}

function PlainChat<Id extends ChatId>(props: ChatViewProps<Id>): ReactNode {
  const { self, onSend } = props;
  const { someone, ...strings } = useChatStrings();
  const people = usePeopleSnapshot(props.people);
  const present = useMemo(
    () => [...new Map(people.map((one) => [one.id, toPerson(one, someone)])).values()],
    [people, someone],
  );
  const muted = useMuted(props);
  const log = useGivenLines(useLinesSnapshot(props.lines), {
    ...{ self, present, someone },
    muted: muted.ids,
    maxLines: props.maxLines ?? Infinity,
  });

  function send(text: string, to?: Id): unknown {
    if (!onSend) return refuse("NO_COMPONENT", strings.cannotSpeak, { kind: "speak" });
    if (isBlank(text)) return refuse("BAD_TEXT", strings.nothingToSay, { kind: "blank" });
    return onSend(to === undefined ? { text } : { text, to });
  }
  const say = (text: string, to?: Id): Promise<Result> =>
    runHandler(() => send(text, to), strings.failed);

  return (
    <Chat
      {...props}
      myUserId={self}
      roster={{ present }}
      log={log}
      muted={props.muted && !props.onMutedChange ? { ids: muted.ids } : muted}
      say={onSend ? send : undefined}
      whisper={onSend && props.whispers !== false ? (text, to) => send(text, to as Id) : undefined}
      commands={Object.entries(props.commands ?? {}).map(([name, run]) => ({
        name,
        run: ({ args, text }) => run({ args, text, print: log.print, say }),
      }))}
    />
  );
}
