"use client";

import { useCallback } from "react";
import { useSettings } from "./settings.js";

/** A text that comes from the world's data, and so is the same for every player until it is translated. */
export interface ContentText {
  /** The text as the world has it. */
  readonly text: string;
  /** A default name, a description, or else the field of a `WriteableLayout` that holds the text. */
  readonly kind:
    | "name"
    | "description"
    | "prompt"
    | "acceptLabel"
    | "cancelLabel"
    | "randomLabel"
    | "randomTexts";
  /** The prefab of the entity that has the text. */
  readonly prefab: string;
}

/** Translates a text. A missing or empty one is returned as it is. */
export type Translate = <Text extends string | null | undefined>(
  text: Text,
  source: Omit<ContentText, "text">,
) => Text | string;

export function useTranslate(): Translate {
  const content = useSettings().strings?.content;
  return useCallback((text, source) => (text && content?.({ text, ...source })) ?? text, [content]);
}
