"use client";

import { createContext, useContext, useMemo, type ReactNode } from "react";
import type { Skin } from "../three-slice/slice-images.js";
import type { Strings } from "./strings.js";

/** What all the widgets under a {@link WidgetProvider} share. */
export interface WidgetSettings {
  /** The game's own images, in place of the default skin's. */
  skin?: Skin;
  /** Replacements for the built-in texts. */
  strings?: Partial<Strings>;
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
export function WidgetProvider({ skin, strings, children }: WidgetProviderProps): ReactNode {
  const outer = useSettings();
  const settings = useMemo(
    () => ({ skin: skin ?? outer.skin, strings: { ...outer.strings, ...strings } }),
    [outer, skin, strings],
  );
  return <SettingsContext value={settings}>{children}</SettingsContext>;
}
