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
import type { Suggester, Suggestions } from "../dropdown/suggester.js";
import { assistWithCompleter } from "../dropdown/completer-suggester.js";
import { assistWithPredictor } from "../dropdown/predictor-suggester.js";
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
  const { store, trackSelector }: Partial<Game> = dictionaries?.some(isBound)
    ? requireGame(game)
    : {};

  useEffect(() => {
    if (!predictor || !dictionaries) return;
    let last: (readonly string[] | undefined)[] | undefined;
    const computeds = dictionaries.map((each) =>
      store && isBound(each)
        ? trackSelector?.(store, { read: (world) => each.words(world) })
        : undefined,
    );
    const load = (): void => {
      const words = computeds.map((computed) => computed?.get());
      if (last?.every((old, at) => old === words[at])) return;
      last = words;
      predictor.setDictionaries(
        dictionaries.map((each, at) => (isBound(each) ? { ...each, words: words[at] } : each)),
      );
    };
    load();
    if (!isEditing) return;
    const stops = computeds.map((computed) => computed?.subscribe(load));
    return () => stops.forEach((stop) => stop?.());
  }, [predictor, dictionaries, store, trackSelector, isEditing]);
}

/** The field's predictor or completer, if it has one. */
export function useSuggester(props: ResolvedProps): Suggester | undefined {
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
export function useSuggestions(
  suggester: Suggester | undefined,
  props: ResolvedProps,
  isEditing: boolean,
): Suggestions | null {
  useDictionaries(suggester?.predictor, props, isEditing);
  useSyncExternalStore(
    suggester?.subscribe ?? subscribeToNothing,
    suggester?.getVersion ?? getNothing,
    getNothing,
  );
  useEffect(() => {
    if (isEditing) return suggester?.dismiss;
  }, [suggester, isEditing]);
  return (isEditing && suggester?.getSuggestions()) || null;
}
