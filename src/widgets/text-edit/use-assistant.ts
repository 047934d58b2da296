"use client";

import { useContext, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import {
  GameContext,
  requireGame,
  subscribeToNothing,
  type Game,
} from "../../react/game-context.js";
import { useLatest } from "../../react/use-latest.js";
import type { DictionaryInput } from "../../text/predictor/dictionary.js";
import { createWordPredictor, type WordPredictor } from "../../text/predictor/word-predictor.js";
import type { Assistant, Offer } from "../dropdown/assistant.js";
import { assistWithCompleter } from "../dropdown/completer-assistant.js";
import { assistWithPredictor } from "../dropdown/predictor-assistant.js";
import { withHistory } from "../dropdown/with-history.js";
import type { BoundDictionary, ResolvedProps } from "./props.js";

const ACCEPT_CONTROLS: Record<NonNullable<ResolvedProps["acceptWith"]>, readonly string[]> = {
  enter: ["accept"],
  tab: ["next"],
  both: ["accept", "next"],
  pointer: [],
};

const getNothing = (): undefined => undefined;

const isBound = (dictionary: DictionaryInput | BoundDictionary): dictionary is BoundDictionary =>
  "words" in dictionary && typeof dictionary.words === "function";

/** Gives the predictor its dictionaries, and updates the bound ones while the field is being edited. */
function useDictionaries(
  predictor: WordPredictor | undefined,
  { dictionaries }: ResolvedProps,
  isEditing: boolean,
): void {
  const game = useContext(GameContext);
  const { store, follow }: Partial<Game> = dictionaries?.some(isBound) ? requireGame(game) : {};

  useEffect(() => {
    if (!predictor || !dictionaries) return;
    let last: (readonly string[] | undefined)[] | undefined;
    const readings = dictionaries.map((each) =>
      store && isBound(each) ? follow?.(store, { read: (world) => each.words(world) }) : undefined,
    );
    const load = (): void => {
      const words = readings.map((reading) => reading?.get());
      if (last?.every((old, at) => old === words[at])) return;
      last = words;
      predictor.setDictionaries(
        dictionaries.map((each, at) => (isBound(each) ? { ...each, words: words[at] } : each)),
      );
    };
    load();
    if (!isEditing) return;
    const stops = readings.map((reading) => reading?.subscribe(load));
    return () => stops.forEach((stop) => stop?.());
  }, [predictor, dictionaries, store, follow, isEditing]);
}

/** The field's predictor or completer, if it has one. */
export function useAssistant(props: ResolvedProps): Assistant | undefined {
  const getProps = useLatest(props);
  const [ownPredictor] = useState(createWordPredictor);
  const predictor = props.predictor ?? ((props.dictionaries ?? props.history) && ownPredictor);
  const { password, completer } = props;

  return useMemo(() => {
    if (password) return undefined;
    const accepts = (control: string): boolean =>
      ACCEPT_CONTROLS[getProps().acceptWith ?? "both"].includes(control);
    if (completer) return assistWithCompleter(completer, accepts);
    const getHistory = (): readonly string[] => getProps().history ?? [];
    return predictor && withHistory(assistWithPredictor(predictor, accepts), getHistory);
  }, [password, predictor, completer, getProps]);
}

/** The suggestions to show while the field is being edited. */
export function useOffer(
  assistant: Assistant | undefined,
  props: ResolvedProps,
  isEditing: boolean,
): Offer | null {
  useDictionaries(assistant?.predictor, props, isEditing);
  useSyncExternalStore(
    assistant?.subscribe ?? subscribeToNothing,
    assistant?.getVersion ?? getNothing,
    getNothing,
  );
  useEffect(() => {
    if (isEditing) return assistant?.dismiss;
  }, [assistant, isEditing]);
  return (isEditing && assistant?.getOffer()) || null;
}
