import { DEFAULT_STRINGS, type Translation } from "inkpost";
import { createContext, useContext } from "react";
import { GERMAN_STRINGS } from "./german-strings.js";
import { GERMAN_TEXTS } from "./german-texts.js";

export interface Language {
  /** Translates one of the camp's own texts. As in gettext, the English text is the key. */
  readonly t: (text: string) => string;
  /** The widgets' texts. */
  readonly strings: Translation;
}

const NAMES: Record<string, string> = { kitcoon_nametag: "Name tag", hat: "Straw hat" };

function createLanguage(widgets: Translation, texts: Record<string, string> = {}): Language {
  const t = (text: string): string => (Object.hasOwn(texts, text) ? texts[text]! : text);
  const nameOf = (prefab: string): string =>
    t(NAMES[prefab] ?? prefab.charAt(0).toUpperCase() + prefab.slice(1));
  return {
    t,
    strings: {
      ...widgets,
      content: ({ text }) => t(text),
      items: { ...widgets.items, name: ({ prefab, name }) => name ?? nameOf(prefab) },
    },
  };
}

export const LANGUAGES = {
  en: createLanguage(DEFAULT_STRINGS),
  de: createLanguage(GERMAN_STRINGS, GERMAN_TEXTS),
};

export const LanguageContext = createContext(LANGUAGES.en);

export const useLanguage = (): Language => useContext(LanguageContext);
