import { DEFAULT_STRINGS } from "inkpost";

/** `text` in Georgian letters, one for each Latin one. */
export const madeUp = (text: string) =>
  text.replace(/[a-z]/gi, (letter) => String.fromCharCode(0x10d0 + parseInt(letter, 36) - 10));

/** The arguments that are codes to translate by. Any other is shown as it is, so English in it is found. */
const CODES = ["kind", "control", "device", "command", "prefab", "hotkey"];

function translate(english, name = "") {
  if (typeof english === "string") return madeUp(english);
  if (typeof english === "object")
    return Object.fromEntries(
      Object.entries(english).map(([key, each]) => [key, translate(each, key)]),
    );
  return (given) => {
    const shown = Object.entries(given).filter(([key]) => !CODES.includes(key));
    const texts = shown.flatMap(([, value]) => value).filter((value) => typeof value === "string");
    return [madeUp(name), ...texts].join(" ");
  };
}

const strings = translate(DEFAULT_STRINGS);

/** A whole translation. It is made from the default strings, so it has any text that they gain. */
export const MADE_UP = {
  ...strings,
  content: ({ text }) => madeUp(text),
  button: ({ control, label }) => madeUp(label ?? control),
  refusal: ({ reason, values = {} }) => madeUp([reason, ...Object.values(values)].join(" ")),
  items: {
    ...strings.items,
    name: ({ prefab, name }) => name ?? madeUp(prefab),
    slot: ({ slot }) => madeUp(`${slot}`),
  },
};

const SPOKEN = ["label", "description", "roledescription", "valuetext", "placeholder"];
const ATTRIBUTES = ["title", "alt", "placeholder", ...SPOKEN.map((name) => `aria-${name}`)];

/** Gathers all that the page shows or says from now on, however briefly. The result gives it, and stops. */
export function watchTexts(): () => string[] {
  const texts = new Set<string>();
  function read(node): void {
    if (node.nodeName === "STYLE") return;
    if (node.nodeType === Node.TEXT_NODE) texts.add(node.data);
    if (node.matches?.("textarea, input[type=text], input:not([type])")) texts.add(node.value);
    for (const name of ATTRIBUTES) texts.add(node.getAttribute?.(name) ?? "");
    node.childNodes.forEach(read);
  }
  const observer = new MutationObserver(() => read(document.body));
  const all = { subtree: true, childList: true, attributes: true, characterData: true };
  observer.observe(document.body, all);
  return () => {
    observer.disconnect();
    read(document.body);
    return [...texts];
  };
}
