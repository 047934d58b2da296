import { Checks } from "./checks.js";
import type { Action, AnyContext, Definition } from "../declaring/component.js";
import { runAction } from "../actions/dispatch.js";
import type { EntityId } from "../state/entity.js";
import { EventQueue } from "./event-queue.js";
import { HookTable } from "./hook-table.js";
import type { JsonObject } from "../values/json.js";
import { Ledger } from "../state/ledger.js";
import { createNotifier, type Notifier } from "./notifier.js";
import type { Platform } from "../declaring/platform.js";
import { nextRandom } from "./random.js";
import { createReader } from "../state/reader.js";
import type { Registry } from "../declaring/registry.js";
import { refuse, type UnknownResult } from "../values/result.js";
import type { Migration } from "../saves/migrations.js";
import { checkEnvelope } from "../values/schema.js";
import { createWriter } from "../actions/store-actions.js";
import { Transaction } from "./transaction.js";
import type { World, WorldReader, WorldWriter } from "../world.js";

export interface KernelOptions {
  readonly registry: Registry;
  readonly platform: Platform;
  readonly seed: number;
  readonly migrations: readonly Migration[];
  readonly build: number | undefined;
  readonly onError?: (error: unknown) => void;
}

/** What the store remembers of one load. */
export interface LoadRecord {
  /** The first id that the save had not given out. */
  readonly nextId: EntityId;
}

class ReducerContext implements AnyContext {
  readonly entity: EntityId;
  readonly world: World;
  readonly #kernel: Kernel;
  readonly #definition: Definition;
  #draft: JsonObject | undefined;

  constructor(kernel: Kernel, entity: EntityId, definition: Definition) {
    this.entity = entity;
    this.world = kernel.world;
    this.#kernel = kernel;
    this.#definition = definition;
  }

  // The draft is made on demand, so that a reducer which uses `world.set` pays for no draft.
  get data(): JsonObject {
    const { drafts } = this.#kernel.transaction;
    return (this.#draft ??= drafts.edit(this.entity, this.#definition.name) as JsonObject);
  }

  get callHook(): AnyContext["callHook"] {
    const { entity, world } = this;
    return (name, details) => {
      const record = this.#kernel.ledger.read(entity);
      const callback = record && this.#kernel.hooks.findHook(record, this.#definition.name, name);
      return this.#kernel.notifier.reportRejection(callback?.({ entity, world, ...details }));
    };
  }
}

/** Finds a store's kernel from the `world` that its reducers and hooks get. */
export const kernelsByWorld = /* @__PURE__ */ new WeakMap<WorldReader, Kernel>();

/** The parts of one store, wired together. */
export class Kernel {
  readonly registry: Registry;
  readonly migrations: readonly Migration[];
  readonly build: number | undefined;
  readonly ledger: Ledger;
  readonly notifier: Notifier;
  readonly transaction: Transaction;
  readonly hooks: HookTable;
  readonly eventQueue: EventQueue = new EventQueue(this);
  readonly reader: WorldReader;
  readonly writer: WorldWriter;
  readonly world: World;
  /** The entities and components that are being removed, so that a hook cannot remove one twice. */
  readonly leaving = new Set<EntityId | string>();
  lastLoad: LoadRecord | undefined;
  /** How many actions are running, one inside the other. */
  actionDepth = 0;

  constructor({ registry, platform, seed, migrations, build, onError }: KernelOptions) {
    this.migrations = migrations;
    this.build = build;
    const ledger = new Ledger(registry, seed);
    this.registry = registry;
    this.ledger = ledger;
    this.notifier = createNotifier(() => ledger.state, onError);
    this.transaction = new Transaction(ledger, {
      beforeCommit: () => checks.enforce(),
      publish: this.notifier.publish,
    });
    this.hooks = new HookTable(registry, (undo) => this.transaction.onRollBack(undo));

    const { drafts } = this.transaction;
    this.reader = createReader(ledger, {
      platform,
      flushDrafts: (entity) => drafts.flush(entity),
      hooks: this.hooks,
    });
    const checks = new Checks(registry, ledger, this.reader);
    this.writer = createWriter(registry, (action) => this.dispatch(action));
    this.world = {
      ...this.reader,
      ...this.writer,
      edit: (entity, component) => {
        this.#assertReducing("edit");
        return drafts.edit(entity, registry.nameOf(component)) as never;
      },
      set: (entity, component, fields) => {
        this.#assertReducing("set");
        drafts.set(entity, registry.nameOf(component), fields);
      },
      random: () => {
        this.#assertReducing("random");
        const next = nextRandom(ledger.counters.seed);
        ledger.counters = { ...ledger.counters, seed: next.seed };
        return next.value;
      },
    };
    kernelsByWorld.set(this.world, this).set(this.reader, this);
  }

  dispatch(input: unknown): UnknownResult {
    const checked = checkEnvelope(input, "action");
    if (checked.problem !== undefined) return refuse("BAD_ACTION", checked.problem);
    const action = checked.value as Action | null;
    if (typeof action?.type !== "string") {
      return refuse("BAD_ACTION", "An action is an object with a `type`.");
    }
    return this.perform(action, () => runAction(this, action));
  }

  /** Runs `reduce` as one step, on behalf of `action`. */
  perform(action: Action, reduce: () => UnknownResult): UnknownResult {
    this.notifier.assertNoListenerLoop();
    return this.transaction.step(action.type, () => {
      if (this.actionDepth++ === 0) this.transaction.actions.push(action);
      try {
        return reduce();
      } finally {
        this.actionDepth--;
      }
    });
  }

  contextFor(entity: EntityId, definition: Definition): AnyContext {
    return new ReducerContext(this, entity, definition);
  }

  /** Runs one of a component's callbacks, unless an earlier one has removed the component. */
  visit(entity: EntityId, definition: Definition, callback: (context: AnyContext) => void): void {
    if (!this.ledger.read(entity)?.components[definition.name]) return;
    const depth = this.transaction.enter(definition.name);
    this.notifier.reportRejection(callback(new ReducerContext(this, entity, definition)));
    this.transaction.leave(depth);
  }

  #assertReducing(method: string): void {
    if (this.actionDepth > 0) return;
    throw new TypeError(`world.${method} works only inside a reducer or hook. Dispatch an action.`);
  }
}
