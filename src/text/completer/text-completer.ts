import { createStore, type StoreApi } from "zustand/vanilla";
import { assertCaret, type TextAndCaret } from "../characters.js";
import {
  findSpelling,
  searchWithVariants,
  type CompositionOptions,
  type Search,
} from "../matcher/half-typed.js";
import { matcherFor } from "../matcher/matcher.js";
import { withoutNulls, type OrNull } from "../without-nulls.js";
import { createHistoryStep } from "./history.js";
import { startLuaCompletion, textOfCompletion, type LuaCompletion } from "./lua-completion.js";
import type { Scope } from "./scope.js";
import {
  assertDelimiters,
  completeSite,
  findSuggestionSite,
  type SuggestionSite,
  type SuggestionData,
} from "./suggestion-site.js";

/** What `createTextCompleter` takes. Any option may be `null`, which is like leaving it out. */
export interface TextCompleterOptions extends OrNull<SuggestionData> {
  /** The names that Tab completes. */
  readonly scope?: Scope | null;
  /**
   * Reads the text as Lua: a parenthesis may stand before a delimiter, and completing closes it.
   * @default true with a `scope`
   */
  readonly lua?: boolean | null;
  /** The lines sent so far, oldest first. The caller owns and extends them. */
  readonly history?: readonly string[] | (() => readonly string[]) | null;
  /**
   * The most suggestions to list at once.
   * @default 8
   */
  readonly maxSuggestions?: number | null;
}

/** A completer's current text and its suggestions. */
export interface TextCompleterState extends TextAndCaret {
  /** The current prefixes, words and delimiters. */
  readonly data: SuggestionData;
  /** Empty while the list is closed. */
  readonly suggestions: readonly string[];
  /** The index of the highlighted suggestion. */
  readonly highlight: number;
  /** The typed text that a suggestion would replace. */
  readonly query: string;
  /** The line of history that is shown, or `null` for the draft. */
  readonly historyIndex: number | null;
  /** The member path that Tab is cycling through, if any. */
  readonly lua: LuaCompletion | null;
}

/**
 * Autocomplete for a console: suggests words, completes member paths and recalls history. It is a
 * Zustand store.
 */
export interface TextCompleter extends Omit<StoreApi<TextCompleterState>, "setState"> {
  /** Replaces the prefixes, words and delimiters. */
  readonly setSuggestionData: (data: OrNull<SuggestionData> | null) => void;
  /**
   * Updates the suggestions for the field's text and caret. It does nothing if they are unchanged,
   * as when the field reports the completer's own result.
   */
  readonly updateSuggestions: (
    text: string | null,
    caret?: number | null,
    options?: CompositionOptions,
  ) => void;
  /** Highlights a suggestion. The index wraps. */
  readonly setHighlight: (index: number) => void;
  /**
   * Writes in the suggestion at `index`, by default the highlighted one, or else the next member
   * that fits. Returns the new text and caret, or `null` if there is nothing to complete.
   */
  readonly performCompletion: (index?: number) => TextAndCaret | null;
  /** The line before or after the one shown. Past the newest comes the draft. */
  readonly stepHistory: (way: "older" | "newer") => TextAndCaret | null;
  /** Closes the list until the text changes. */
  readonly dismiss: () => void;
  /** Forgets the text, the suggestions, the member path and the place in history. */
  readonly clearState: () => void;
}

const CLOSED_LIST = { suggestions: [], highlight: 0, query: "" };
const EMPTY_STATE = { ...CLOSED_LIST, text: "", caret: 0, historyIndex: null, lua: null };

/** Makes a completer for one field. */
export function createTextCompleter(options?: TextCompleterOptions | null): TextCompleter {
  const {
    scope,
    lua: isLua = !!scope,
    history = [],
    maxSuggestions = 8,
    ...firstData
  } = withoutNulls(options);
  const { setState, ...store } = createStore<TextCompleterState>(() => ({
    ...EMPTY_STATE,
    data: {},
  }));
  const { getState } = store;
  let matcher = matcherFor([]);
  let site: SuggestionSite | null = null;
  let composing = 0;
  const step = createHistoryStep(typeof history === "function" ? history : () => history);

  function lookUp(
    before: string,
    end: number,
    search: Search,
  ): Pick<TextCompleterState, "query" | "suggestions"> {
    const { data } = getState();
    site =
      findSuggestionSite(before.slice(0, end), data, isLua) ??
      findSuggestionSite(before, data, isLua);
    const query = site ? before.slice(site.start, end) : "";
    return {
      query,
      suggestions: site && site.start <= end ? search(matcher, query, maxSuggestions) : [],
    };
  }

  function suggest({ text, caret }: TextAndCaret): void {
    const before = text.slice(0, caret);
    let found = lookUp(before, caret, searchWithVariants);
    const spelling = found.suggestions.length === 0 && findSpelling(before, composing);
    if (spelling) found = lookUp(before, spelling.start, spelling.search);
    // A recalled line that is edited becomes the draft.
    const historyIndex = text === getState().text ? getState().historyIndex : null;
    setState({ text, caret, ...found, highlight: 0, lua: null, historyIndex });
  }

  function show(shown: TextAndCaret, changes: Partial<TextCompleterState> = {}): TextAndCaret {
    setState({ ...CLOSED_LIST, lua: null, ...shown, ...changes });
    return shown;
  }

  function setSuggestionData(given: OrNull<SuggestionData> | null): void {
    const data = withoutNulls(given);
    assertDelimiters(data);
    matcher = matcherFor(data.words ?? [], data.order);
    setState({ data });
    if (getState().suggestions.length > 0) suggest(getState());
  }
  setSuggestionData(firstData);

  return {
    ...store,
    setSuggestionData,
    updateSuggestions(text, caret, options) {
      text ??= "";
      caret ??= text.length;
      assertCaret(text, caret);
      const last = getState();
      const wasSpelling = composing > 0 && last.query !== text.slice(site?.start, caret);
      composing = options?.composing ?? 0;
      const isStale = wasSpelling && composing === 0 && last.suggestions.length > 0;
      if (text !== last.text || caret !== last.caret || isStale) suggest({ text, caret });
    },
    setHighlight(index) {
      const { length } = getState().suggestions;
      if (length > 0) setState({ highlight: ((index % length) + length) % length });
    },
    performCompletion(index) {
      const state = getState();
      if (site && state.suggestions.length > 0) {
        const word = state.suggestions[index ?? state.highlight];
        return word === undefined ? null : show(completeSite(state, site, word, isLua));
      }
      const lua = state.lua
        ? { ...state.lua, index: (state.lua.index + 1) % state.lua.candidates.length }
        : scope && startLuaCompletion(state, scope);
      return lua ? show(textOfCompletion(lua), { lua }) : null;
    },
    stepHistory(way) {
      const next = step(getState(), way);
      return next && show({ text: next.text, caret: next.caret }, next);
    },
    dismiss: () => setState(CLOSED_LIST),
    clearState: () => setState(EMPTY_STATE),
  };
}
