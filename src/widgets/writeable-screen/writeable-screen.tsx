"use client";

import { useState, useSyncExternalStore, type CSSProperties, type ReactNode } from "react";
import { Writeable } from "../../game/writing/writeable.js";
import { useGameStore } from "../../react/game-context.js";
import { useRequiredPlayer } from "../../react/use-required-player.js";
import { useWorld } from "../../react/use-world.js";
import type { EntityId } from "../../store/index.js";
import type { TextEditProps } from "../text-edit/props.js";
import { WritingForm } from "./writing-form.js";

/** The props of {@link WriteableScreen}. Its words and limits come from the entity's layout. */
export interface WriteableScreenProps {
  /**
   * Whether the screen blocks the whole page. If not, it covers only its positioned ancestor, as a
   * split screen or a scaled HUD needs.
   * @default true
   */
  modal?: boolean;
  /** More props for its field, such as `dictionaries` or `upperCase`. */
  fieldProps?: Omit<
    TextEditProps,
    | "value"
    | "defaultValue"
    | "bind"
    | "limit"
    | "allowNewline"
    | "handle"
    | "onChange"
    | "onSubmit"
    | "onCancel"
  >;
  className?: string;
  style?: CSSProperties;
}

/** A disconnected replica still lists the player as the writer, although the host has ended the writing. */
function useIsOffline(): boolean {
  const { connection, subscribe } = useGameStore();
  const isOffline = (): boolean => !!connection && connection.getState().status !== "connected";
  return useSyncExternalStore(connection?.subscribe ?? subscribe, isOffline, isOffline);
}

/**
 * The dialog in which the provider's player writes. It is open exactly while that player is a
 * writer. If a hook or reducer throws on accept or cancel, the writing goes on: the screen shows
 * the refusal `HOST_ERROR` and keeps the text. The error goes to `console.error`, or from a replica
 * to its host's `onError`.
 */
export function WriteableScreen(props: WriteableScreenProps): ReactNode {
  const player = useRequiredPlayer("WriteableScreen");
  const isOffline = useIsOffline();
  const [unsent] = useState(() => new Map<EntityId, string>());
  const entity = useWorld((world) => {
    if (player === null) return undefined;
    const candidates = world.query({ component: Writeable, refersTo: player });
    return candidates.find((candidate) => world.get(candidate, Writeable)?.writer === player);
  });
  if (player === null || entity === undefined || isOffline) return null;
  return <WritingForm key={entity} {...props} entity={entity} doer={player} unsent={unsent} />;
}
