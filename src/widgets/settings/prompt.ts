/** The texts of `InteractionPrompt`. It takes `take`, `open`, `close` and `name` from `Strings.items`. */
export interface PromptStrings {
  /** The verb for writing on a blank sign. */
  write: string;
  /** The verb for reading a written sign. */
  read: string;
  /** The verb for using a carried item. `name` is what the item is called. */
  use: (item: { prefab: string; name: string }) => string;
  /** What to show for the prompt's `hotkey`. A pad's button comes from `Strings.button`. */
  key: (press: { hotkey: string }) => string;
  /** What a screen reader says of the prompt. `name` is what the target is called. */
  label: (prompt: { verb: string; name: string; button: string }) => string;
}
