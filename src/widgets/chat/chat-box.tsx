"use client";

import { useCallback, useId, useImperativeHandle, useRef, useState, type ReactNode } from "react";
import { Player } from "../../game/actors/player.js";
import { Speaker, type Audience } from "../../game/speech/speaker.js";
import { useGameStore, usePlayer } from "../../react/game-context.js";
import { useComponent } from "../../react/use-component.js";
import { useLatest } from "../../react/use-latest.js";
import { refuse, type Result } from "../../store/index.js";
import { Log } from "../log/log.js";
import { useLogScroll } from "../log/use-log-scroll.js";
import { useStrings } from "../settings/strings.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { shieldPointer } from "../shared/isolate.js";
import { RefusalNote } from "../slices/refusal-note.js";
import type { TextEditHandle } from "../text-edit/props.js";
import { TextEdit } from "../text-edit/text-edit.js";
import { ChatLine } from "./chat-line.js";
import { dictionariesFor, listCommands, submitLine, type Muting } from "./commands.js";
import { bidiIsolate } from "./display-text.js";
import { withTag, type Person } from "./people.js";
import type { ChatBoxProps } from "./props.js";
import { useChatStrings } from "./strings.js";
import { useDraft } from "./use-draft.js";
import { useLines } from "./use-lines.js";
import { useLogControls } from "./use-log-controls.js";
import { useParticipants } from "./use-participants.js";

/** What the player hears, above a field in which they speak. Their prefab needs a `Speaker`. */
export function ChatBox(props: ChatBoxProps): ReactNode {
  const [store, player] = [useGameStore(), usePlayer()];
  // Whispers and history are private, so a new store or a store's new player remounts the chat.
  // A replica always has the same user, so it keeps them when its player entity changes.
  const [owner, setOwner] = useState({ store, player, key: 0 });
  if (store !== owner.store || (player !== null && player !== owner.player)) {
    const isSame = store === owner.store && (owner.player === null || !!store.connection);
    setOwner({ store, player, key: owner.key + (isSame ? 0 : 1) });
  }
  return <Chat key={owner.key} {...props} />;
}

function Chat(props: ChatBoxProps): ReactNode {
  const { fieldProps } = props;
  const [store, player] = [useGameStore(), usePlayer()];
  const [strings, { refusal: explain }] = [useChatStrings(), useStrings()];
  const limit = useComponent(player, Speaker, (speaker) => speaker.limit);
  const myUserId = useComponent(player, Player, ({ userId }) => userId);
  const field = useRef<TextEditHandle>(null);
  const refusalId = useId();

  const [ownMuted, setOwnMuted] = useState<readonly string[]>([]);
  const muted = props.muted ?? ownMuted;
  const { lines, print, clear } = useLines({ maxLines: props.maxLines ?? 200, muted });
  const participants = useParticipants(lines, muted);
  const following = useLogScroll();
  const logControls = useLogControls(following.logRef);
  useImperativeHandle(
    props.handle,
    () => ({ print, clear, focus: () => field.current?.setEditing(true) }),
    [print, clear],
  );

  const getSetMuted = useLatest((person: Person, mutes: boolean): void => {
    const others = muted.filter((userId) => userId !== person.userId);
    const next = mutes && person.userId !== null ? [...others, person.userId] : others;
    setOwnMuted(next);
    props.onMutedChange?.(next);
    const name = bidiIsolate(participants.needsTag(person) ? withTag(person) : person.name);
    print((mutes ? strings.muted : strings.unmuted)({ name }));
  });
  const muting: Muting = {
    canMute: ({ userId }) => userId !== null && userId !== myUserId,
    isMuted: ({ userId }) => userId !== myUserId && muted.some((id) => id === userId),
    setMuted: useCallback((person, mutes) => getSetMuted()(person, mutes), [getSetMuted]),
  };
  const commands = listCommands(props.commands ?? {}, { strings, participants, muting });

  async function say(text: string, to: Audience = props.to ?? "everyone"): Promise<Result> {
    if (player === null || limit === undefined) return refuse("NO_COMPONENT", strings.cannotSpeak);
    return store.dispatch(Speaker.Say({ entity: player, text, to }));
  }
  const draft = useDraft(field, {
    send(line) {
      following.follow();
      return submitLine(line, { commands, strings }, { print, say, player, store });
    },
    onLateRefusal: (line, refusal) =>
      print(strings.notSent({ text: bidiIsolate(line), why: explain(refusal) }), "error"),
  });

  return (
    <div
      {...shieldPointer()}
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
            <ChatLine
              key={line.id}
              line={line}
              tagsSpeaker={participants.needsTag(line.speaker)}
              tagsListener={!!line.listener && participants.needsTag(line.listener)}
              isMuted={muting.isMuted(line.speaker)}
              setMuted={muting.canMute(line.speaker) ? muting.setMuted : undefined}
            />
          ) : (
            <div key={line.id} className="ink-chat-line" data-kind={line.kind}>
              <bdi>{line.text}</bdi>
            </div>
          ),
        )}
      </Log>
      {draft.isSending && <span className="ink-chat-sending">{strings.sending}</span>}
      {draft.refusal && <RefusalNote id={refusalId}>{explain(draft.refusal)}</RefusalNote>}
      <TextEdit
        label={strings.field}
        prompt={strings.prompt}
        limit={limit}
        enterKeyHint="send"
        {...fieldProps}
        {...(draft.refusal && { "aria-invalid": true, "aria-describedby": refusalId })}
        dictionaries={[
          ...dictionariesFor(draft.text, { commands, participants }),
          ...(props.dictionaries ?? []),
        ]}
        history={draft.history}
        handle={field}
        onChange={(text) => {
          draft.onChange(text);
          fieldProps?.onChange?.(text);
        }}
        onSubmit={draft.onSubmit}
      />
    </div>
  );
}
