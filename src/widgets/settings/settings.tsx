"use client";

import { createContext, useContext, useMemo, type ReactNode } from "react";
import type { FrameImages, Skin } from "../skin/skin.js";
import type { ItemOptions } from "./items.js";
import type { KeyboardChoice, KeyboardLayout } from "./keyboard.js";
import type { Strings } from "./strings.js";

/** What all the widgets under a {@link WidgetProvider} share. */
export interface WidgetSettings {
  /** The game's own images, in place of the default skin's. It replaces an outer provider's skin whole. */
  skin?: Skin<FrameImages>;
  /** Replacements for the built-in texts. */
  strings?: Partial<Strings>;
  /** The `keyboard` of every field that has none of its own. */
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

const SettingsContext = /* @__PURE__ */ createContext<WidgetSettings>({});

export function useSettings(): WidgetSettings {
  return useContext(SettingsContext);
}

/** Reskins and rewords the widgets inside it. What it leaves out comes from the provider above. */
export function WidgetProvider({
  skin,
  strings,
  keyboard,
  keyboardLayouts,
  items,
  children,
}: WidgetProviderProps): ReactNode {
  const outer = useSettings();
  const settings = useMemo(
    () => ({
      skin: skin ?? outer.skin,
      strings: { ...outer.strings, ...strings },
      keyboard: keyboard ?? outer.keyboard,
      keyboardLayouts: keyboardLayouts ?? outer.keyboardLayouts,
      items: { ...outer.items, ...items },
    }),
    [outer, skin, strings, keyboard, keyboardLayouts, items],
  );
  return <SettingsContext.Provider value={settings}>{children}</SettingsContext.Provider>;
}
