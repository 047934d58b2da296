"use client";

import { useMemo, useRef, useState, type RefObject } from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import type { TextAndCaret } from "../../../text/characters.js";
import { createWordPredictor, type WordPredictor } from "../../../text/predictor/word-predictor.js";
import type { TextEditHandle } from "../../text-edit/props.js";
import type { ChatDictionary } from "./dictionaries.js";

const CLOSING_PUNCTUATION = /^[,.:;!?'’)]/;

/**
 * Gives a predictor that writes a space after a completed name or command. As on a phone, a space or
 * a comma that is typed next takes the place of that space.
 */
export function useAutoSpace(
  draft: string,
  {
    root,
    field,
    predictor: given,
  }: {
    root: RefObject<HTMLElement | null>;
    field: RefObject<TextEditHandle | null>;
    predictor: WordPredictor | null | undefined;
  },
): WordPredictor {
  const [own] = useState(createWordPredictor);
  const predictor = given ?? own;
  const spaced = useRef<TextAndCaret & Pick<ChatDictionary, "space">>(null);

  useLayoutEffect(() => {
    if (!spaced.current || spaced.current.text === draft) return;
    const { text, caret, space } = spaced.current;
    spaced.current = null;
    const typed = draft.charAt(caret);
    if (draft !== text.slice(0, caret) + typed + text.slice(caret)) return;
    if (typed !== " " && !(space === "optional" && CLOSING_PUNCTUATION.test(typed))) return;
    const input = root.current?.querySelector<HTMLInputElement>("input, textarea");
    input?.setSelectionRange(caret - 1, caret + 1);
    field.current?.insert(typed);
  }, [draft, root, field]);

  return useMemo(
    () => ({
      ...predictor,
      apply(index) {
        const { space }: ChatDictionary = predictor.getState().prediction?.dictionary ?? {};
        const applied = predictor.apply(index);
        if (!applied || !space) return applied;
        const [head, tail] = [
          applied.text.slice(0, applied.caret),
          applied.text.slice(applied.caret),
        ];
        if (CLOSING_PUNCTUATION.test(tail)) return applied;
        const completed = { text: `${head} ${tail.replace(/^ /, "")}`, caret: head.length + 1 };
        spaced.current = { ...completed, space };
        return completed;
      },
    }),
    [predictor],
  );
}
