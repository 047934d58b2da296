"use client";

import { useMemo, type ReactNode } from "react";
import { Named } from "../../game/writing/named.js";
import { useGameStore, usePlayer } from "../../react/game-context.js";
import { useQuery } from "../../react/use-query.js";
import { useListenerKey } from "../chat/box/use-listener-key.js";
import { Plate } from "./plate.js";
import { offsetOf, type NameplatesProps } from "./props.js";
import { useNearScreen } from "./use-near-screen.js";
import { useSpeech } from "./use-speech.js";

/**
 * Shows the names of present players and of entities with a `Named`, and speech in bubbles. It
 * needs a `GameProvider` and a `WorldLayer`. A name is cut to one line, and a bubble to five. A
 * whisper shows only to its speaker and its listener.
 *
 * Above 250 names, only those on screen are mounted. Each frame then checks 250 of them, so a plate
 * may appear a few frames after the camera jumps.
 */
export function Nameplates(props: NameplatesProps): ReactNode {
  return <Plates key={useListenerKey()} {...props} />;
}

function Plates(props: NameplatesProps): ReactNode {
  const { filter, offset, className } = props;
  const [world, player] = [useGameStore(), usePlayer()];
  const [players, things] = [useQuery({ tag: "present" }), useQuery({ component: Named })];
  const named = useMemo(() => [...players, ...things], [players, things]);
  const near = useNearScreen(named, (entity) =>
    world.exists(entity) ? offsetOf(offset, { entity, world }) : null,
  );
  const { lines, dismiss } = useSpeech(props);
  const lineOf = new Map(lines.map((line) => [line.speaker, line]));

  return [...new Set([...near, ...lineOf.keys()])].map((entity) => (
    <Plate
      key={entity}
      {...{ entity, filter, offset, className }}
      isOwn={entity === player}
      line={lineOf.get(entity)}
      onLineGone={dismiss}
    />
  ));
}
