"use client";

import { ENGLISH_CHAT_STRINGS } from "../chat/strings.js";
import { ENGLISH_PROMPT_STRINGS } from "../interaction-prompt/strings.js";
import { ENGLISH_ITEM_STRINGS } from "../items/strings.js";
import { ENGLISH_SHARED_STRINGS, type Translation } from "../settings/strings.js";

/** Every built-in text, in English: the list to translate, and a fallback for a game's own functions. */
// A bundler keeps an unused spread, but drops a pure call.
export const DEFAULT_STRINGS: Translation = /* @__PURE__ */ Object.assign(
  { items: ENGLISH_ITEM_STRINGS, chat: ENGLISH_CHAT_STRINGS, prompt: ENGLISH_PROMPT_STRINGS },
  ENGLISH_SHARED_STRINGS,
);
