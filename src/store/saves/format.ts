import * as v from "valibot";
import type { CarriedData, EntityId } from "../state/entity.js";
import { isObject, type JsonObject } from "../values/json.js";
import { refuse, type Refusal } from "../values/result.js";
import { entityIdSchema, nameSchema, secondsSchema, validate } from "../values/schema.js";

export const FORMAT = "inkpost-save";
export const FORMAT_VERSION = 1;

/**
 * A snapshot of a world, as JSON. The parts that it shares with the state are frozen.
 *
 * A store with a `build` carries along the unknown fields of a newer build's save, at any depth,
 * and writes them back. Its own changes win. Any other unknown fields are dropped.
 *
 * - Carried fields reach neither `store.get` nor a replica, unless the schema keeps unknown keys,
 *   as arktype's does by default. They are removed with their component or entity.
 * - In a list that the older build changed, they follow an entry that is unchanged or has the same
 *   `id`, or else its index if the length is unchanged. Otherwise they are lost, as are entries
 *   that the older schema filters out.
 * - Splitting a stack copies them, and a merge keeps those of the stack that stays.
 * - A new field in a strict object inside a plain union cannot be carried, and gives `NEWER_SAVE`.
 */
export interface SaveData {
  format: typeof FORMAT;
  /** The version of the save format, which Inkpost sets. */
  formatVersion: number;
  /** The version of the game's own data: the number of its last migration, or 0. */
  gameVersion: number;
  /** The `build` of the store that made the save, if it has one. */
  build?: number;
  /**
   * A newer build that saved this world earlier, and whose fields this save carries along. The save
   * counts as newer until a build at least as high has saved it.
   */
  newestBuild?: number;
  /** The seconds that `tick` has added up. */
  time: number;
  /** The state of `world.random`. */
  seed: number;
  /** The id that the next entity will get. */
  nextId: EntityId;
  entities: SavedEntity[];
  /** Set on the first save of a recording, which also holds transient state that saves omit. */
  exact?: true;
}

/** One entity of a save. Its tags are stored as differences from its prefab's. */
export interface SavedEntity {
  id: EntityId;
  prefab: string;
  /** Data by component name. `null` marks a component of the prefab that was removed. */
  components: Record<string, JsonObject | null>;
  /** Its own tags that the prefab lacks. */
  tags?: string[];
  /** The prefab's tags that were removed. */
  removedTags?: string[];
  /** The components that the saving store did not know, whose references may be stale. */
  carried?: string[];
}

/** An exact save keeps a newer build's fields apart, so that a replay starts from an equal state. */
export interface ExactEntity extends SavedEntity {
  carriedFields?: CarriedData["fields"];
}

function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): v.GenericSchema<number> {
  const message = `expected a whole number from ${min} to ${max}`;
  return v.pipe(
    v.number(message),
    v.integer(message),
    v.minValue(min, message),
    v.maxValue(max, message),
  );
}

const names = v.optional(v.array(nameSchema));

const fields = v.custom(isObject, "expected an object");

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
      carriedFields: v.optional(v.record(nameSchema, v.object({ saved: fields, loaded: fields }))),
    }),
  ),
});

const DAMAGED = "The save is damaged.";

export function damagedSave(problem: string): Refusal {
  return refuse("DAMAGED_SAVE", `${DAMAGED} ${problem.replace(/\.?$/, ".")}`);
}

/** The newest build that has written to `save`, if it is newer than `own`. The save may be unchecked. */
export function newerBuildOf(save: unknown, own: number | undefined): number | undefined {
  if (own === undefined || !isObject(save)) return undefined;
  const build = save.newestBuild ?? save.build;
  return Number.isSafeInteger(build) && (build as number) > own ? (build as number) : undefined;
}

/** What looks like damage to this build may be valid data to a newer one. */
export function blameNewerBuild(refusal: Refusal, save: unknown, own: number | undefined): Refusal {
  const build = newerBuildOf(save, own);
  if (build === undefined || refusal.reason !== "DAMAGED_SAVE") return refusal;
  const cause = `The save is from build ${build}, and build ${own} cannot load it.`;
  return refuse("NEWER_SAVE", refusal.message.replace(DAMAGED, cause));
}

export function newerSave(field: string, found: number, known: number): Refusal {
  return refuse(
    "NEWER_SAVE",
    `The save is from a newer version: its ${field} is ${found}, and this one reads up to ${known}.`,
  );
}

/** Gives a refusal unless `save` is a {@link SaveData} in a format that this release reads. */
export function checkFormat(save: unknown): Refusal | undefined {
  const versions = validate(versionsSchema, save, "save");
  if (versions.problem !== undefined) return damagedSave(versions.problem);
  const { formatVersion } = versions.value;
  if (formatVersion > FORMAT_VERSION)
    return newerSave("formatVersion", formatVersion, FORMAT_VERSION);
  const { problem } = validate(saveSchema, save, "save");
  return problem === undefined ? undefined : damagedSave(problem);
}
