"use client";

import { useEffect, useState } from "react";
import type { Interaction } from "../../game/interactions/built-in-verbs.js";
import { Inspectable, writtenDescriptionOf } from "../../game/writing/inspectable.js";
import { useGameStore } from "../../react/game-context.js";
import { useDispatch } from "../../react/use-dispatch.js";
import { useLatest } from "../../react/use-latest.js";
import type { EntityId, Refusal, Result } from "../../store/index.js";
import { useTranslate } from "../settings/content.js";
import { runHandler } from "../shared/run-handler.js";
import type { Offer } from "./use-offer.js";

const REFUSAL_MS = 4000;

/** Hears the result of the action that a prompt dispatched. */
export type InteractionResultListener = (done: {
  interaction: Interaction;
  result: Result<unknown>;
}) => void;

interface PerformOptions {
  readonly offer: Offer | undefined;
  readonly findCurrent: () => Interaction | undefined;
  readonly onResult: InteractionResultListener | undefined;
}

interface Reading {
  readonly offer: Offer | undefined;
  readonly text: string;
  readonly prefab: string;
  /** Whether a player may have written the text. */
  readonly isWritten: boolean;
}

/** Another action's value may be anything, such as an id, so only that of `Inspect` is shown. */
const isReading = ({ action, target }: Interaction): boolean =>
  action.type === Inspectable.Inspect({ entity: target }).type;

/** Performs the offer, and keeps what came of it: a refusal for a while, and a text until the offer changes. */
export function usePerform({ offer, findCurrent, onResult }: PerformOptions): {
  perform: () => void;
  refusal: Refusal | undefined;
  text: string | undefined;
  /** Changes each time that a text is read, even the same one. */
  reading: unknown;
} {
  const [world, dispatch, translate] = [useGameStore(), useDispatch(), useTranslate()];
  const getOnResult = useLatest(onResult);
  const [pending] = useState(() => new Set<EntityId>());
  const [refusal, setRefusal] = useState<Refusal>();
  const [reading, setReading] = useState<Reading>();

  useEffect(() => {
    if (!refusal) return;
    const timer = setTimeout(() => setRefusal(undefined), REFUSAL_MS);
    return () => clearTimeout(timer);
  }, [refusal]);

  async function perform(): Promise<void> {
    const interaction = findCurrent();
    // Until the host answers, a replica offers the same verb, and a second press would repeat it.
    if (!interaction || pending.has(interaction.target)) return;
    pending.add(interaction.target);
    setRefusal(undefined);
    const { prefab } = world.getEntity(interaction.target)!;
    const writtenBefore = writtenDescriptionOf(world, interaction.target);
    const result = (await runHandler(() => dispatch(interaction.action))) as Result<unknown>;
    pending.delete(interaction.target);
    const handler = getOnResult();
    if (handler) await runHandler(() => handler({ interaction, result }));
    else if (!result.ok) setRefusal(result);
    else if (typeof result.value === "string" && isReading(interaction)) {
      // The writing may change while the host is being asked.
      const written = [writtenBefore, writtenDescriptionOf(world, interaction.target)];
      setReading({ offer, prefab, text: result.value, isWritten: written.includes(result.value) });
    }
  }

  const textOf = ({ text, prefab, isWritten }: Reading): string =>
    isWritten ? text : translate(text, { kind: "description", prefab });

  return {
    perform: () => void perform(),
    refusal,
    reading,
    text: reading && reading.offer === offer ? textOf(reading) : undefined,
  };
}
