import type { Control } from "./control.js";
import type { GamepadOptions } from "./gamepad.js";
import { buttonsOf, CONTROLS } from "./pad-reader.js";

/** Whose labels a pad's buttons have. */
export type PadFamily = "xbox" | "playstation" | "nintendo";

/** The button that a control is on. */
export interface PadButton {
  readonly control: Control;
  /** Its number in `Gamepad.buttons`. */
  readonly button: number;
  readonly family: PadFamily;
  /** What is printed on it, such as "A" or "✕". */
  readonly label: string;
}

/** By number. The standard mapping goes by position, so a Nintendo pad's button 0 is its B. */
const LABELS: Readonly<Record<PadFamily, string>> = {
  xbox: "A B X Y LB RB LT RT View Start LS RS ↑ ↓ ← → Xbox",
  playstation: "✕ ○ □ △ L1 R1 L2 R2 Share Options L3 R3 ↑ ↓ ← → PS",
  nintendo: "B A Y X L R ZL ZR − + LS RS ↑ ↓ ← → Home",
};

const FAMILY_BY_VENDOR: Readonly<Record<number, PadFamily>> = {
  0x045e: "xbox",
  0x054c: "playstation",
  0x057e: "nintendo",
};

/**
 * Chromium writes "(… Vendor: 054c Product: 0ce6)", Firefox starts with "054c-0ce6-" or "54c-ce6-", and
 * Safari gives only a name. A DualShock 4 calls itself "Wireless Controller".
 */
function familyOf(id: string): PadFamily {
  const [, vendor] =
    /Vendor: ([\da-f]{4})/i.exec(id) ?? /^([\da-f]{1,4})-[\da-f]{1,4}-/i.exec(id) ?? [];
  const known = FAMILY_BY_VENDOR[Number.parseInt(vendor ?? "", 16)];
  if (known) return known;
  if (/x-?box|xinput/i.test(id)) return "xbox";
  if (/dual ?(sense|shock)|playstation|\bps[345]\b/i.test(id)) return "playstation";
  if (/nintendo|joy-?con|\bswitch\b|^pro controller/i.test(id)) return "nintendo";
  return !vendor && /^wireless controller/i.test(id) ? "playstation" : "xbox";
}

/** The first button of each control that has one. Without a pad, those of a standard one. */
export function describeButtons(
  pad: Partial<Pick<Gamepad, "id" | "mapping">> | undefined,
  options: Pick<GamepadOptions, "buttons"> & { family?: PadFamily | null },
): PadButton[] {
  const family = options.family ?? familyOf(pad?.id ?? "");
  if (!Object.hasOwn(LABELS, family))
    throw new RangeError(`A pad's family is "xbox", "playstation" or "nintendo", not "${family}".`);
  const isUnmapped = pad?.mapping === "";
  // Without the standard mapping a number says nothing of the label, so the number is shown, from 1.
  const labels = isUnmapped && !options.family ? [] : LABELS[family].split(" ");
  return CONTROLS.flatMap((control) =>
    buttonsOf(control, { buttons: options.buttons, isUnmapped })
      .slice(0, 1)
      .map((button) => ({ control, button, family, label: labels[button] ?? `${button + 1}` })),
  );
}
