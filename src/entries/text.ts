export type { TextAndCaret } from "../text/characters.js";
export type { Dictionary, DictionaryInput } from "../text/predictor/dictionary.js";
export {
  acceptsCharacter,
  applyEdit,
  conformText,
  type Edit,
  type EditResult,
  type EditRules,
  type TextSelection,
} from "../text/editing/apply-edit.js";
export type { CharacterRules, CharacterSet } from "../text/editing/sanitize.js";
export { countCodePoints, cutToLength } from "../text/length.js";
export type { WordOrder } from "../text/matcher/order.js";
export {
  createWordPredictor,
  type Prediction,
  type WordPredictor,
  type WordPredictorState,
} from "../text/predictor/word-predictor.js";
export type { LuaCompletion } from "../text/completer/lua-completion.js";
export { createLuaScope, type LuaVm } from "../text/completer/lua-scope.js";
export { createObjectScope, type Scope, type ScopeMember } from "../text/completer/scope.js";
export type { SuggestionData } from "../text/completer/suggestion-site.js";
export {
  createTextCompleter,
  type TextCompleter,
  type TextCompleterOptions,
  type TextCompleterState,
} from "../text/completer/text-completer.js";
export type { CompositionOptions } from "../text/matcher/half-typed.js";
export type { OrNull } from "../text/without-nulls.js";
