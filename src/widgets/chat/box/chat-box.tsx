"use client";

import type { ReactNode } from "react";
import { Player } from "../../../game/actors/player.js";
import { Speaker, type Audience } from "../../../game/speech/speaker.js";
import { useGameStore, usePlayer } from "../../../react/game-context.js";
import { useComponent } from "../../../react/use-component.js";
import { refuse, type Result } from "../../../store/index.js";
import { Chat } from "../chat.js";
import { DEFAULT_MAX_LINES } from "../log-line.js";
import { useChatStrings } from "../strings.js";
import { useRoster } from "./players.js";
import type { ChatBoxProps } from "./props.js";
import { useHeardLines } from "./use-heard-lines.js";
import { useListenerKey } from "./use-listener-key.js";
import { usePlayerMuted } from "./use-player-muted.js";

/**
 * A chat for the player of a `GameProvider`, whose prefab needs a `Speaker`. It knows every player
 * in the game, however far away. It hears lines only while it is mounted, and it resets when the
 * store or the player changes.
 */
export function ChatBox(props: ChatBoxProps): ReactNode {
  return <BoundChat key={useListenerKey()} {...props} />;
}

function BoundChat(props: ChatBoxProps): ReactNode {
  const [store, player, strings] = [useGameStore(), usePlayer(), useChatStrings()];
  const limit = useComponent(player, Speaker, (speaker) => speaker.limit);
  const myUserId = useComponent(player, Player, ({ userId }) => userId);
  const muted = usePlayerMuted(props);
  const roster = useRoster(muted.ids);
  const log = useHeardLines({ maxLines: props.maxLines ?? DEFAULT_MAX_LINES, muted: muted.ids });

  function send(text: string, to: Audience = props.to ?? "everyone"): Result | Promise<Result> {
    if (player === null || limit === undefined)
      return refuse("NO_COMPONENT", strings.cannotSpeak, { kind: "speak" });
    return store.dispatch(Speaker.Say({ entity: player, text, to }));
  }
  const say = async (text: string, to?: Audience): Promise<Result> => send(text, to);

  return (
    <Chat
      {...props}
      {...{ myUserId, roster, log, muted, limit }}
      say={send}
      whisper={(text, to) => send(text, Number(to))}
      commands={Object.entries(props.commands ?? {}).map(([name, run]) => ({
        name,
        run: ({ args, text }) => run({ args, text, print: log.print, say, player, store }),
      }))}
      audienceCommands={[
        { name: strings.earshotCommand, run: ({ text }) => send(text, "earshot") },
        { name: strings.everyoneCommand, run: ({ text }) => send(text, "everyone") },
      ]}
    />
  );
}
