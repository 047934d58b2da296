import type { JsonObject } from "../values/json.js";
import { messageOf, refuse, type Refusal } from "../values/result.js";
import { checkEnvelope } from "../values/schema.js";
import { checkFormat, newerSave, type SaveData } from "./format.js";

/** Upgrades one component's saved data from the previous version to `version`. */
export interface ComponentMigration {
  /** The migration's number. The list of migrations counts from 1, without gaps. */
  readonly version: number;
  /** The component's name, as the old save spells it. It is not checked against the store. */
  readonly component: string;
  /** Returns the new data. It is called for each entity that has the component. */
  readonly migrate: (saved: { data: JsonObject; prefab: string }) => JsonObject;
}

/** Upgrades a whole save from the previous version to `version`. */
export interface SaveMigration {
  /** The migration's number. The list of migrations counts from 1, without gaps. */
  readonly version: number;
  readonly component?: undefined;
  /** Returns the new save, and may mutate its copy. With an entity, remove all references to it. */
  readonly migrate: (saved: { save: SaveData }) => SaveData;
}

/** One step in the history of a game's data. */
export type Migration = ComponentMigration | SaveMigration;

export function checkMigrations(migrations: readonly Migration[]): readonly Migration[] {
  migrations.forEach(({ version, migrate }, index) => {
    if (version === index + 1 && typeof migrate === "function") return;
    throw new TypeError(
      `migrations[${index}] must have version ${index + 1} and a migrate function. Number them from 1, without gaps.`,
    );
  });
  return [...migrations];
}

function runStep(step: Migration, save: SaveData): SaveData {
  if (step.component === undefined) return step.migrate({ save });
  for (const { id, prefab, components } of save.entities) {
    const data = components[step.component];
    if (!data) continue;
    const migrated = step.migrate({ data, prefab });
    if (!migrated) throw new TypeError(`it returned no data for entity ${id}`);
    components[step.component] = migrated;
  }
  return save;
}

/** Runs the migrations that are newer than the save's `gameVersion`. */
export function migrate(save: SaveData, migrations: readonly Migration[]): SaveData | Refusal {
  if (save.gameVersion > migrations.length)
    return newerSave("gameVersion", save.gameVersion, migrations.length);
  for (const step of migrations.slice(save.gameVersion)) {
    try {
      const checked = checkEnvelope(
        runStep(step, JSON.parse(JSON.stringify(save)) as SaveData),
        "save",
      );
      if (checked.problem !== undefined) throw new TypeError(checked.problem);
      const refusal = checkFormat((save = checked.value));
      if (refusal) throw new TypeError(refusal.message);
    } catch (error) {
      return refuse("MIGRATION_FAILED", `Migration ${step.version} failed: ${messageOf(error)}`, {
        version: step.version,
      });
    }
  }
  return save;
}
