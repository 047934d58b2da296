import { conformText, type EditRules } from "../../text/editing/apply-edit.js";
import { fitsIn } from "./fits-in.js";
import type { FieldElement } from "./native-value.js";
import type { FieldProps } from "./props.js";

/** The nearest `lang`, which a shadow root takes from its host. */
function languageOf(element: Element | undefined): string | undefined {
  if (!element) return undefined;
  const language = element.closest("[lang]")?.getAttribute("lang");
  return language ?? languageOf((element.getRootNode() as Partial<ShadowRoot>).host);
}

export function rulesOf(props: FieldProps, element?: FieldElement): EditRules {
  const fits = props.regionLimit && element ? (text: string) => fitsIn(element, text) : undefined;
  return { ...props, fits, locale: props.lang ?? languageOf(element) };
}

/** Text that the game gives gets the field's `format` and its newline rule. Without a `format`, it is never cut or filtered. */
export function formatGivenText(text: string, props: FieldProps, element?: FieldElement): string {
  if (props.format) return conformText(text, { ...rulesOf(props, element), fits: undefined });
  return text.replace(/\r\n?|\n/g, props.allowNewline ? "\n" : " ");
}
