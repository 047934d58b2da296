import type { Autosave } from "../../../store/index.js";
import type { Registry } from "../../../store/net-seam.js";
import type { ErrorReporter } from "../../error-reporter.js";
import { sleep } from "../../timers.js";

export function assertNoDurableAction({ actions }: Registry): void {
  const [type] = [...actions].find(([, { spec }]) => spec.durable) ?? [];
  if (!type) return;
  throw new TypeError(
    `${type} is durable, so the host must be able to save. Pass what startAutosave gives as its \`autosave\`.`,
  );
}

/** Saves for durable actions. All that ask before a save has begun share that save. */
export class GroupCommit {
  #running: Promise<unknown> = Promise.resolve();
  #next: Promise<boolean> | undefined;
  readonly #autosave: Pick<Autosave, "save">;
  readonly #onError: ErrorReporter;

  constructor(autosave: Pick<Autosave, "save">, onError: ErrorReporter) {
    this.#autosave = autosave;
    this.#onError = onError;
  }

  /** Resolves to whether all changes made so far have been saved. */
  save(): Promise<boolean> {
    // The timer lets the requests that have arrived together run first.
    return (this.#running = this.#next ??=
      this.#running.then(() => sleep(0)).then(() => this.#saveNow()));
  }

  async #saveNow(): Promise<boolean> {
    this.#next = undefined;
    try {
      const saved = await this.#autosave.save();
      if (!saved.ok) this.#onError(new Error(saved.message, { cause: saved }));
      return saved.ok;
    } catch (error) {
      this.#onError(error);
      return false;
    }
  }
}
