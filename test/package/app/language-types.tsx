// Compiled against the packed declarations, and never run.
import { DEFAULT_STRINGS, WidgetProvider } from "inkpost";
import type { Strings, Translation, WidgetProviderProps } from "inkpost";
import type { ReasonCode, Refusal } from "inkpost/store";
import type { ComponentProps } from "react";

export const oneKey = <WidgetProvider strings={{ keys: { done: "Fertig", shift: undefined } }} />;
// @ts-expect-error There is no such key.
export const typo = <WidgetProvider strings={{ keys: { dome: "Fertig" } }} />;

// A program that reads the props still finds whole groups, and any string as a reason.
declare const props: ComponentProps<typeof WidgetProvider>;
declare const named: WidgetProviderProps;
export const read: (Partial<Strings> | undefined)[] = [props.strings, named.strings];
export const reason: Refusal["reason"] = "MY_OWN";

export const whole: Translation = { ...DEFAULT_STRINGS, helpEdit: "Bearbeiten" };
export const inWhole = <WidgetProvider strings={whole} />;
// @ts-expect-error The other texts of the chat are missing.
export const partial: Translation = { ...DEFAULT_STRINGS, chat: { log: "Verlauf" } };
// @ts-expect-error So are the other codes.
export const reasons: Record<ReasonCode, string> = { FULL: "Voll." };
