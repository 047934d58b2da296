"use client";

import { createContext, useContext, useMemo, type ReactNode } from "react";
import type { FrameImages, Skin } from "../skin/skin.js";
import type { ItemOptions } from "./items.js";
import type { KeyboardChoice, KeyboardLayout } from "./keyboard.js";
import type { StringOverrides, Strings } from "./strings.js";

/** What all the widgets under a {@link WidgetProvider} share. */
export interface WidgetSettings {
  /** The game's own images, in place of the default skin's. It replaces an outer provider's skin whole. */
  skin?: Skin<FrameImages>;
  /** Replacements for the built-in texts. */
  strings?: Partial<Strings>;
  /**
   * The `keyboard` of every field that has none of its own.
   * @default "gamepad"
   */
  keyboard?: KeyboardChoice;
  /**
   * The on-screen keyboard's layouts. With several, it has a key that switches.
   * @default [QWERTY]
   */
  keyboardLayouts?: readonly KeyboardLayout[];
  /** The options of every slot that has none of its own. `ItemGrid` takes only `scene` from here. */
  items?: ItemOptions;
}

/** The props of {@link WidgetProvider}. */
export interface WidgetProviderProps extends WidgetSettings {
  children?: ReactNode;
}

type WithOverrides<Settings> = Omit<Settings, "strings"> & {
  /** Replacements for the built-in texts. Any may be left out, at any depth. */
  strings?: StringOverrides;
};

const SettingsContext = /* @__PURE__ */ createContext<WithOverrides<WidgetSettings>>({});

export function useSettings(): WithOverrides<WidgetSettings> {
  return useContext(SettingsContext);
}

/** Merges each group, such as `keys`, text by text. The result holds no `undefined`. */
function mergeStrings(outer: object | undefined, inner: object | undefined): StringOverrides {
  const merged: Record<string, object | undefined> = { ...outer };
  for (const [name, text] of Object.entries(inner ?? {})) {
    if (text === undefined || text === null) continue;
    merged[name] = typeof text === "object" ? mergeStrings(merged[name], text) : text;
  }
  return merged;
}

/** Reskins and rewords the widgets inside it. What it leaves out comes from the provider above. */
export function WidgetProvider(props: WithOverrides<WidgetProviderProps>): ReactNode;
/** Reskins and rewords the widgets inside it. What it leaves out comes from the provider above. */
export function WidgetProvider(props: WidgetProviderProps): ReactNode;
export function WidgetProvider({
  skin,
  strings,
  keyboard,
  keyboardLayouts,
  items,
  children,
}: WithOverrides<WidgetProviderProps>): ReactNode {
  const outer = useSettings();
  const settings = useMemo(
    () => ({
      skin: skin ?? outer.skin,
      strings: mergeStrings(outer.strings, strings),
      keyboard: keyboard ?? outer.keyboard,
      keyboardLayouts: keyboardLayouts ?? outer.keyboardLayouts,
      items: { ...outer.items, ...items },
    }),
    [outer, skin, strings, keyboard, keyboardLayouts, items],
  );
  return <SettingsContext.Provider value={settings}>{children}</SettingsContext.Provider>;
}
