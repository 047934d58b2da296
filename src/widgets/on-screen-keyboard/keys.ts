import { acceptsCharacter } from "../../text/editing/apply-edit.js";
import { toUpperCaseIn } from "../../text/editing/sanitize.js";
import { splitGraphemes } from "../../text/length.js";
import type { KeyboardLayout } from "../settings/keyboard.js";
import type { Strings } from "../settings/strings.js";
import type { FieldProps } from "../field/props.js";
import { NUMBER_PAD, QWERTY } from "./layouts.js";
import type { KeyboardTarget } from "./target.js";

export interface Key {
  readonly id: string;
  readonly face: string;
  /** The accessible name, for a key whose face is only a symbol. */
  readonly name?: string;
  /** The key's width, where a letter key is 1. */
  readonly width?: number;
  readonly isDisabled?: boolean;
  readonly isOn?: boolean;
  readonly press: () => void;
}

/** Which characters the keyboard shows. */
export interface KeyboardMode {
  readonly layout: number;
  readonly page: "letters" | "symbols" | "accents";
  readonly shift: "off" | "once" | "locked";
}

export interface KeyboardModel {
  readonly target: KeyboardTarget;
  readonly layouts: readonly KeyboardLayout[];
  readonly mode: KeyboardMode;
  readonly strings: Strings;
  readonly setMode: (mode: KeyboardMode) => void;
}

const NEXT_SHIFT = { off: "once", once: "locked", locked: "off" } as const;

export function layoutsFor(
  props: FieldProps,
  given: readonly KeyboardLayout[] = [],
): readonly KeyboardLayout[] {
  const layouts = given.length > 0 ? given : [QWERTY];
  const letters = layouts.flatMap(({ letters }) => letters.join("").match(/\p{L}/gu) ?? []);
  const takesLetters = letters.some(
    (letter) => acceptsCharacter(letter, props) || acceptsCharacter(letter.toUpperCase(), props),
  );
  const isNumeric =
    /numeric|decimal|tel/.test(props.inputMode ?? "") ||
    (letters.length > 0 && !takesLetters && acceptsCharacter("1", props));
  // The other layouts stay available, because the number pad may lack a separator that the player
  // needs.
  return isNumeric ? [NUMBER_PAD, ...layouts.filter((layout) => layout !== NUMBER_PAD)] : layouts;
}

function typingBehaviour(
  { target, mode, setMode }: KeyboardModel,
  text: string,
): Pick<Key, "isDisabled" | "press"> {
  return {
    isDisabled: !acceptsCharacter(text, target.props),
    press() {
      target.field.insert(text, "insertText");
      if (mode.shift === "once") setMode({ ...mode, shift: "off" });
    },
  };
}

export function characterRows(model: KeyboardModel): Key[][] {
  const { target, layouts, mode } = model;
  const rows = layouts[mode.layout]?.[mode.page] ?? [];
  const isUpper = mode.shift !== "off" || target.props.upperCase;
  const { locale } = target.field.rules;
  return rows.map((row, y) =>
    splitGraphemes(row).map((character, x) => {
      const upper = toUpperCaseIn(character, locale);
      const needsUpper =
        !acceptsCharacter(character, target.props) && acceptsCharacter(upper, target.props);
      const face =
        (isUpper || needsUpper) && splitGraphemes(upper).length === 1 ? upper : character;
      return { id: `${y}/${x}`, face, ...typingBehaviour(model, face) };
    }),
  );
}

export function commandRows(model: KeyboardModel): Key[][] {
  const { target, layouts, mode, strings, setMode } = model;
  const { field, props } = target;
  const layout = layouts[mode.layout];
  const nextLayout = (mode.layout + 1) % layouts.length;
  const key = (
    id: keyof Strings["keys"],
    face: string,
    press: () => void,
    more?: Partial<Key>,
  ): Key => ({
    id,
    face,
    // Voice control needs the letters that a key shows to be part of its name.
    name:
      /\p{L}/u.test(face) && face !== strings.keys[id]
        ? `${strings.keys[id]} ${face}`
        : strings.keys[id],
    press,
    ...more,
  });
  const pageKey = (page: "symbols" | "accents", face: string): Key | undefined =>
    layout?.[page] &&
    key(page, face, () => setMode({ ...mode, page: mode.page === page ? "letters" : page }), {
      isOn: mode.page === page,
    });
  const suggesterKey = (
    id: keyof Strings["keys"],
    face: string,
    control: "next" | "up" | "down",
  ): Key | undefined =>
    (props.completer ?? (control === "next" ? undefined : props.history)) &&
    key(id, face, () => target.ask?.(control));
  const typingKey = (id: keyof Strings["keys"], face: string, text: string, width = 1): Key =>
    key(id, face, () => {}, { width, ...typingBehaviour(model, text) });

  const row = [
    layout?.letters.some((letters) => letters !== letters.toUpperCase()) &&
      key(
        "shift",
        mode.shift === "locked" ? "⇪" : "⇧",
        () => setMode({ ...mode, shift: NEXT_SHIFT[mode.shift] }),
        { isOn: mode.shift !== "off" },
      ),
    pageKey("symbols", "#+="),
    pageKey(
      "accents",
      splitGraphemes(layout?.accents?.[0] ?? "")
        .slice(0, 2)
        .join(""),
    ),
    typingKey("space", strings.keys.space, " ", 2.5),
    key("left", "←", () => field.stepCaret("left")),
    key("right", "→", () => field.stepCaret("right")),
    key("erase", "⌫", () => field.erase()),
    key("done", strings.keys.done, target.submit, { width: 1.6 }),
  ];
  const extras = [
    layouts.length > 1 &&
      key("layout", layouts[nextLayout]?.name ?? "", () =>
        setMode({ ...mode, layout: nextLayout, page: "letters" }),
      ),
    props.allowNewline && typingKey("newline", "↵", "\n"),
    suggesterKey("complete", "⇥", "next"),
    suggesterKey("older", "↑", "up"),
    suggesterKey("newer", "↓", "down"),
  ];
  return [row, extras]
    .map((keys) => keys.filter((each) => !!each))
    .filter((keys) => keys.length > 0);
}
