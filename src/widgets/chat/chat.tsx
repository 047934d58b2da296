"use client";

import { useCallback, useId, useImperativeHandle, useRef, useState, type ReactNode } from "react";
import { useLatest } from "../../react/use-latest.js";
import { useRefusalDescription } from "../announcer/descriptions.js";
import { Log } from "../log/log.js";
import { useAnnounceLines } from "../log/use-announce-lines.js";
import { useLogScroll } from "../log/use-log-scroll.js";
import { useStrings } from "../settings/strings.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { shieldPointer } from "../shared/isolate.js";
import { refuse } from "../shared/run-handler.js";
import { RefusalNote } from "../slices/refusal-note.js";
import type { TextEditHandle } from "../text-edit/props.js";
import { TextEdit } from "../text-edit/text-edit.js";
import { ChatLine, spokenLine, type ChatLineProps } from "./chat-line.js";
import { bidiIsolate } from "./display-text.js";
import type { ChatLog, Speech } from "./log-line.js";
import { withTag, type Person } from "./names/people.js";
import { useParticipants, type Roster } from "./names/use-participants.js";
import type { ChatId, CommonChatProps } from "./props.js";
import { useChatStrings } from "./strings.js";
import { argsOf, findCommand, parseLine, type Command } from "./typing/command-line.js";
import { listCommands, muteCommands, whisperCommands, type Muting } from "./typing/commands.js";
import { dictionariesFor } from "./typing/dictionaries.js";
import { useAutoSpace } from "./typing/use-auto-space.js";
import { useDraft } from "./typing/use-draft.js";
import { useLogControls } from "./use-log-controls.js";
import type { MutedList } from "./use-muted.js";

interface ChatProps extends CommonChatProps {
  myUserId: ChatId | null | undefined;
  roster: Roster;
  log: ChatLog;
  muted: MutedList<ChatId>;
  /** Each may return a refusal or a promise of one, or throw. One that is left out is not offered. */
  say?: (text: string) => unknown;
  whisper?: (text: string, to: ChatId) => unknown;
  /** The game's commands. */
  commands: readonly Command[];
  /** More built-in commands. */
  audienceCommands?: readonly Command[];
  limit?: number;
}

/** The whole chat, which knows nothing of where its people and lines come from. */
export function Chat(props: ChatProps): ReactNode {
  const { myUserId, muted, say, whisper, fieldProps } = props;
  const { lines, print, clear } = props.log;
  const [strings, { refusal: explain }] = [useChatStrings(), useStrings()];
  const root = useRef<HTMLDivElement>(null);
  const field = useRef<TextEditHandle>(null);
  const refusalId = useId();
  const [isEditing, setEditing] = useState(false);

  const participants = useParticipants(props.roster, lines, muted.ids);
  const following = useLogScroll();
  const logControls = useLogControls(following.logRef);
  useImperativeHandle(
    props.handle,
    () => ({ print, clear, focus: () => field.current?.setEditing(true) }),
    [print, clear],
  );

  const getSetMuted = useLatest((person: Person, mutes: boolean): void => {
    const others = muted.ids.filter((userId) => userId !== person.userId);
    muted.set?.(mutes && person.userId !== null ? [...others, person.userId] : others);
    const name = bidiIsolate(participants.needsTag(person) ? withTag(person) : person.name);
    print((mutes ? strings.muted : strings.unmuted)({ name }));
  });
  const muting: Muting = {
    canMute: ({ userId }) => !!muted.set && userId !== null && userId !== myUserId,
    isMuted: ({ userId }) => userId !== myUserId && muted.ids.some((id) => id === userId),
    setMuted: useCallback((person, mutes) => getSetMuted()(person, mutes), [getSetMuted]),
  };
  const propsOf = (line: Speech): ChatLineProps => ({
    line,
    tagsSpeaker: participants.needsTag(line.speaker),
    tagsListener: !!line.listener && participants.needsTag(line.listener),
    isMuted: muting.isMuted(line.speaker),
    setMuted: muting.canMute(line.speaker) ? muting.setMuted : undefined,
  });
  useAnnounceLines(
    following.logRef,
    lines,
    (line) =>
      !line.isHistory && ("speaker" in line ? spokenLine(propsOf(line), strings) : line.text),
  );
  const scope = { strings, participants };
  const commands = listCommands(props.commands, {
    strings,
    whispers: whisper && whisperCommands(whisper, scope),
    others: [...(props.audienceCommands ?? []), ...(muted.set ? muteCommands(muting, scope) : [])],
  });

  const draft = useDraft(field, {
    whisperer: participants.whisperer,
    failed: strings.failed,
    send(line, whisperer) {
      following.follow();
      const { name, text } = parseLine(line, commands);
      if (name === undefined)
        return say ? say(text) : refuse("NO_COMPONENT", strings.cannotSpeak, { kind: "speak" });
      const command = findCommand(commands, name);
      if (command) return command.run({ text, args: argsOf(text), whisperer });
      return refuse("UNKNOWN_COMMAND", strings.unknownCommand({ command: name }), {
        command: name,
      });
    },
    onSent() {
      if (props.blurOnSend) field.current?.setEditing(false);
    },
    onLateRefusal: (line, refusal) =>
      print(strings.notSent({ text: bidiIsolate(line), why: explain(refusal) }), "error"),
  });
  const predictor = useAutoSpace(draft.text, { root, field, predictor: fieldProps?.predictor });
  const isDescribed = useRefusalDescription(draft.refusal, isEditing);
  const hasField = !!say || props.commands.length > 0;

  return (
    <div
      {...shieldPointer()}
      ref={root}
      className={classNames("ink-chat", props.className)}
      style={useSkinStyle(props.style)}
      data-empty={lines.length === 0 || undefined}
    >
      <Log
        {...logControls}
        following={following}
        aria-label={strings.log}
        className="ink-chat-log"
        data-ink-captures="gamepad"
      >
        {lines.map((line) =>
          "speaker" in line ? (
            <ChatLine key={line.key} {...propsOf(line)} />
          ) : (
            <div key={line.key} className="ink-chat-line" data-kind={line.kind}>
              <bdi>{line.text}</bdi>
            </div>
          ),
        )}
      </Log>
      {draft.isSending && <span className="ink-chat-sending">{strings.sending}</span>}
      {draft.refusal && (
        <RefusalNote id={refusalId} occasion={draft.refusal}>
          {explain(draft.refusal)}
        </RefusalNote>
      )}
      {hasField && (
        <TextEdit
          label={strings.field}
          prompt={strings.prompt}
          limit={props.limit}
          defaultValue={draft.text}
          enterKeyHint="send"
          {...fieldProps}
          {...(draft.refusal && { "aria-invalid": true })}
          {...(isDescribed && { "aria-describedby": refusalId })}
          dictionaries={[
            ...dictionariesFor(draft.text, { commands, participants }),
            ...(props.dictionaries ?? []),
          ]}
          predictor={predictor}
          history={draft.history}
          handle={field}
          onChange={(text) => {
            draft.onChange(text);
            fieldProps?.onChange?.(text);
          }}
          onEditingChange={(editing) => {
            setEditing(editing);
            fieldProps?.onEditingChange?.(editing);
          }}
          onSubmit={draft.onSubmit}
        />
      )}
    </div>
  );
}
