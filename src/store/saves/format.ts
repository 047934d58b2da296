import * as v from "valibot";
import type { EntityId } from "../state/entity.js";
import { isObject, type JsonObject } from "../values/json.js";
import { refuse, type Refusal } from "../values/result.js";
import { entityIdSchema, nameSchema, secondsSchema, validate } from "../values/schema.js";

export const FORMAT = "inkpost-save";
export const FORMAT_VERSION = 1;

/** A saved world. It is JSON, and the parts that it shares with the state are frozen. */
export interface SaveData {
  format: typeof FORMAT;
  /** The version of this layout, which is Inkpost's. */
  formatVersion: number;
  /** The version of the game's own data: the number of its last migration, or 0. */
  gameVersion: number;
  time: number;
  seed: number;
  /** The id that the next entity will get. */
  nextId: EntityId;
  entities: SavedEntity[];
  /** Marks the start of a recording, which holds what is in progress too. */
  exact?: true;
}

/** One entity of a save, as far as it differs from its prefab. */
export interface SavedEntity {
  id: EntityId;
  prefab: string;
  /** Data by component name; `null` for one of the prefab's that was taken off. */
  components: Record<string, JsonObject | null>;
  /** Its own tags that the prefab lacks. */
  tags?: string[];
  /** The prefab's tags that were taken off. */
  removedTags?: string[];
  /** The components that the saving store did not know, whose references may be stale. */
  carried?: string[];
}

function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> {
  return v.custom<number>(
    (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
    `expected a whole number from ${min} to ${max}`,
  );
}

const names = v.optional(v.array(nameSchema));

const versionsSchema = v.object({
  format: v.custom((format) => format === FORMAT, `expected "${FORMAT}"`),
  formatVersion: wholeNumber(1),
});

const saveSchema = v.object({
  gameVersion: wholeNumber(0),
  time: secondsSchema,
  seed: v.custom(Number.isInteger, "expected a whole number"),
  nextId: wholeNumber(1, 2 ** 50),
  entities: v.array(
    v.object({
      id: entityIdSchema,
      prefab: nameSchema,
      components: v.custom(
        (all) =>
          isObject(all) && Object.values(all).every((data) => data === null || isObject(data)),
        "expected an object of components' data",
      ),
      tags: names,
      removedTags: names,
      carried: names,
    }),
  ),
});

export function damaged(problem: string): Refusal {
  return refuse("DAMAGED_SAVE", `The save is damaged. ${problem.replace(/\.?$/, ".")}`);
}

export function tooNew(field: string, found: number, known: number): Refusal {
  return refuse(
    "NEWER_SAVE",
    `The save is from a newer version: its ${field} is ${found}, and this one reads up to ${known}.`,
  );
}

/** Why `save` is not a {@link SaveData} of a format that this release reads, if it is not. */
export function checkFormat(save: unknown): Refusal | undefined {
  const versions = validate(versionsSchema, save, "save");
  if (versions.problem !== undefined) return damaged(versions.problem);
  const { formatVersion } = versions.value;
  if (formatVersion > FORMAT_VERSION) return tooNew("formatVersion", formatVersion, FORMAT_VERSION);
  const { problem } = validate(saveSchema, save, "save");
  return problem === undefined ? undefined : damaged(problem);
}
