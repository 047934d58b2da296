// The only unexported names that a public type may mention.
import { BUILT_IN_PREFABS } from "../../src/game/prefabs.ts";
import { FORMAT } from "../../src/store/saves/format.ts";

/** Source text, and what the reference shows in its place. */
const SPELLED_OUT = [
  [/\bNone\b/g, "false | null | undefined"],
  [/\bGroup\b/g, '"keys" | "items" | "chat" | "prompt"'],
  [/typeof FORMAT\b/g, JSON.stringify(FORMAT)],
  [
    /\(typeof BUILT_IN_PREFABS\)\[number\]/g,
    BUILT_IN_PREFABS.map(({ name }) => `Prefab<"${name}">`).join(" | "),
  ],
];

export const spellOut = (code) =>
  SPELLED_OUT.reduce((text, [name, meaning]) => text.replace(name, meaning), code);

/** The helpers that keep their names in signatures. The index explains them. */
export const GLOSSARY = {
  Optional: "The same fields, each of which may be left out or `undefined`.",
  DetailsOf: "What a hook slot gives to its hook.",
  AnswerOf: "What a hook may answer.",
  ValueOf: "What a reducer returns, apart from a refusal.",
  BoundSelectors: "The selectors, each taking `world` and `entity` in place of its context.",
  InferReserved: "Finds a payload's field called `type` or `entity`.",
  PayloadFieldCheck: "Makes a payload's field called `type` or `entity` a compile error.",
};

/** Bases whose members the reference lists in the type that extends them. */
export const MERGED_BASES = ["ResolvedProps", "ErrorEmitter"];

export const UNEXPORTED = [
  ...Object.keys(GLOSSARY),
  ...["None", "Group", "BUILT_IN_PREFABS"],
  // A widget's overloads, which its entry puts into words.
  ...["ComponentWithCells", "WithOverrides"],
  // Phantom fields, which carry a type and never a value.
  ...["ComponentSet", "DEFINITION", "brings", "types"],
];
