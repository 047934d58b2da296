"use client";

import { useContext } from "react";
import { GameContext, requireGame } from "../../react/game-context.js";
import { useComputed } from "../../react/use-computed.js";
import type { Action, EntityId, WorldReader } from "../../store/index.js";

/** Ties a widget to one entity. The widget renders only when that entity, or other data that `read` uses, changes. */
export interface Binding<Value> {
  /** The entity to follow, if there is one yet. */
  readonly entity: EntityId | null | undefined;
  /** The value to show, or `undefined` while the entity lacks it. */
  readonly read: (world: WorldReader) => Value | undefined;
}

/** Ties a field to one entity: it shows the entity's text, and submitting dispatches an action. */
export interface TextBinding extends Binding<string> {
  readonly entity: EntityId;
  /** Returns the action to dispatch for a submitted text. `player` is the provider's player. */
  readonly write: (submission: {
    text: string;
    player: EntityId | null;
    world: WorldReader;
  }) => Action;
}

export function useBinding<Value>(binding: Binding<Value> | undefined): Value | undefined {
  const game = useContext(GameContext);
  return useComputed(binding ? requireGame(game) : undefined, (world) => {
    // Tracks the entity as a dependency, even if `read` gets its value from somewhere else.
    world.getEntity(binding?.entity ?? -1);
    return binding?.read(world);
  });
}
