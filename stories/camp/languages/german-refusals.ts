import type { JsonObject, ReasonCode, Refusal } from "inkpost/store";
import { TWIGS_FOR_A_SIGN } from "../../../examples/camp/twigs.js";

type Wording = string | ((values: JsonObject) => string);

/** For a code that has several causes, which its `kind` tells apart. */
const byKind =
  (usual: string, kinds: Record<string, string>): Wording =>
  ({ kind }) =>
    kinds[`${kind}`] ?? usual;

const UNEXPLAINED = "Das geht gerade nicht.";
const NOT_LOADED = "Der Spielstand konnte nicht geladen werden.";
const NOT_SAVED = "Das Spiel konnte nicht gespeichert werden.";
const LOST = "Die Verbindung ist abgebrochen.";
const MISMATCH = "Dein Spiel und der Server haben verschiedene Versionen.";

/** The codes that a player can act on. The others mean a fault in the game, and get `UNEXPLAINED`. */
const REASONS: Partial<Record<ReasonCode | "BARE" | "TOO_WET", Wording>> = {
  BARE: "Er muss erst nachwachsen.",
  TOO_WET: "Ein Schild braucht trockenen Boden.",
  // The camp's own refusal to build a sign has this code too, but no values.
  TOO_FEW: ({ count }) =>
    count === undefined
      ? `Für ein Schild brauchst du ${TWIGS_FOR_A_SIGN} Zweige.`
      : `Es sind nur ${count} da.`,

  TOO_LONG: ({ limit }) => `Der Text ist länger als ${limit} Zeichen.`,
  BAD_TEXT: byKind("Dieser Text ist nicht erlaubt.", { blank: "Der Text ist leer." }),
  NOT_WRITER: "Du schreibst nicht darauf.",
  NOT_WRITEABLE: "Darauf kann man nicht schreiben.",
  BEING_WRITTEN: "Jemand schreibt gerade darauf.",
  BEING_NAMED: "Jemand gibt ihm gerade einen Namen.",
  NO_LISTENER: byKind("Diese Person ist nicht hier.", {
    hidden: "Du bist verborgen, und niemand würde dich hören.",
    noWhisperer: "Niemand hat dir zugeflüstert.",
    unknownName: "Hier heißt niemand so.",
  }),
  UNKNOWN_COMMAND: ({ command }) => `/${command} gibt es nicht. Beginne mit //, um es zu sagen.`,
  AMBIGUOUS_NAME: ({ names }) => `Wen meinst du: ${(names as string[]).join(" oder ")}?`,

  NO_ENTITY: "Das ist nicht mehr da.",
  IN_USE: "Das wird schon benutzt.",
  USE_REFUSED: "Das lässt sich gerade nicht benutzen.",
  INVALID_TARGET: byKind("Darauf lässt es sich nicht anwenden.", {
    mute: "Nur andere Spieler lassen sich stummschalten.",
  }),
  FULL: "Dafür ist kein Platz.",
  SLOT_TAKEN: "Das Fach ist belegt.",
  INSIDE_ITSELF: "Nichts passt in sich selbst.",
  LOCKED: byKind("Das kannst du nicht nehmen.", { open: "Das lässt sich nicht öffnen." }),
  NOT_ACCEPTED: "Das gehört dort nicht hinein.",
  NOT_AN_ITEM: "Das kann man nicht tragen.",
  NOT_HOLDING: "Das trägst du nicht bei dir.",
  NOT_EQUIPPABLE: byKind("Das kann man nicht anlegen.", {
    wrongSlot: "Das kann man dort nicht anlegen.",
  }),
  NOT_EQUIPPED: "Lege es zuerst an.",
  NOT_OWNER: "Das kann nur anlegen, wem es gehört.",
  CANNOT_UNEQUIP: "Das kannst du gerade nicht ablegen.",
  NOT_OPEN: byKind("Öffne es zuerst.", { send: "Sonst ist nichts geöffnet." }),
  OUT_OF_REACH: "Das ist zu weit weg.",
  CANNOT_SEE: "Das kannst du nicht sehen.",

  DAMAGED_SAVE: "Der Spielstand ist beschädigt.",
  NEWER_SAVE: "Der Spielstand stammt aus einer neueren Version.",
  MIGRATION_FAILED: NOT_LOADED,
  LOAD_FAILED: NOT_LOADED,
  NOT_LOADED: NOT_SAVED,
  STORAGE_FAILED: NOT_SAVED,
  STORAGE_FULL: "Der Speicher ist voll.",
  SAVE_CONFLICT: "Das Spiel wurde in einem anderen Fenster gespeichert.",

  RATE_LIMITED: "Nicht so schnell. Warte einen Moment.",
  OUTCOME_UNKNOWN: "Es ist unklar, ob das geklappt hat.",
  DISCONNECTED: LOST,
  TIMEOUT: LOST,
  TOO_SLOW: LOST,
  CLOSED: LOST,
  HOST_CLOSED: "Der Server wurde beendet.",
  KICKED: "Du wurdest aus dem Lager geschickt.",
  REPLACED: "Du hast dich von woanders verbunden.",
  JOIN_REFUSED: "Du wurdest nicht eingelassen.",
  HOST_TOO_OLD: MISMATCH,
  CLIENT_TOO_OLD: MISMATCH,
  PROTOCOL_MISMATCH: MISMATCH,
  SCHEMA_MISMATCH: MISMATCH,
};

export function refusalInGerman({ reason, values = {} }: Refusal): string {
  const wording = REASONS[reason as ReasonCode] ?? UNEXPLAINED;
  return typeof wording === "string" ? wording : wording(values);
}
