export type { TextAndCaret } from "../text/characters.js";
export type { Dictionary, DictionaryInput } from "../text/dictionary.js";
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
} from "../text/word-predictor.js";
