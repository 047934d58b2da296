import type { AnyHooks } from "../declaring/component.js";
import type { EntityId, EntityRecord } from "../state/entity.js";
import type { Registry } from "../declaring/registry.js";

type EntityHooks = Readonly<Record<string, AnyHooks | undefined>>;

/** The hooks set on single entities, kept beside the state because functions are not JSON. */
export class HookTable {
  readonly #hooks = new Map<EntityId, EntityHooks>();
  readonly #registry: Registry;
  readonly #onRollBack: (undo: () => void) => void;

  constructor(registry: Registry, onRollBack: (undo: () => void) => void) {
    this.#registry = registry;
    this.#onRollBack = onRollBack;
  }

  /** The entity's hook, or else its prefab's. */
  findHook(record: EntityRecord, component: string, name: string): AnyHooks[string] {
    return (
      this.#hooks.get(record.id)?.[component]?.[name] ??
      this.#registry.findHook(record, component, name)
    );
  }

  set(id: EntityId, component: string, hooks: AnyHooks): void {
    const all = this.#hooks.get(id);
    this.#replace(id, { ...all, [component]: { ...all?.[component], ...hooks } });
  }

  /** Forgets the hooks of one component, or of the whole entity. */
  forget(id: EntityId, component?: string): void {
    const all = this.#hooks.get(id);
    if (all)
      this.#replace(id, component === undefined ? undefined : { ...all, [component]: undefined });
  }

  forgetAll(): void {
    for (const id of [...this.#hooks.keys()]) this.forget(id);
  }

  #replace(id: EntityId, next: EntityHooks | undefined): void {
    const put = (hooks: EntityHooks | undefined): void => {
      if (hooks) this.#hooks.set(id, hooks);
      else this.#hooks.delete(id);
    };
    const before = this.#hooks.get(id);
    this.#onRollBack(() => put(before));
    put(next);
  }
}
