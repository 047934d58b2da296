import type { ItemOptions } from "../../settings/items.js";

const NAMES: Record<keyof ItemOptions, true> = {
  icon: true,
  verb: true,
  verbs: true,
  meter: true,
  cooldown: true,
  badge: true,
  tooltip: true,
  fixed: true,
  scene: true,
  allowDrop: true,
};

/** Separates the item options that a widget was given from its other props. */
export function splitItemOptions<Props extends ItemOptions>(
  props: Props,
): [ItemOptions, Omit<Props, keyof ItemOptions>] {
  const entries = Object.entries(props);
  return [
    Object.fromEntries(entries.filter(([name, value]) => name in NAMES && value !== undefined)),
    Object.fromEntries(entries.filter(([name]) => !(name in NAMES))) as Props,
  ];
}
