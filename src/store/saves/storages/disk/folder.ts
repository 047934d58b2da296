import type { Stats } from "node:fs";
import { hashedName, isPortable, plainName } from "./names.js";
import { codeOf, nullIfAbsent, retryWhileBusy, type NodeModules } from "./node.js";

export interface SaveFile {
  readonly name: string;
  readonly stats: Stats;
}

/** Finds the files of keys. It asks for each by name, since a listing costs more with each world. */
export class SaveFolder {
  /** The names from one listing, and those given out since, by their lower case. */
  #knownNames: Promise<Map<string, string>> | undefined;
  readonly #node: NodeModules;
  readonly #directory: string;

  constructor(node: NodeModules, directory: string) {
    this.#node = node;
    this.#directory = directory;
  }

  pathOf(name: string): string {
    return `${this.#directory}/${name}`;
  }

  async list(): Promise<string[]> {
    return (await this.#node.fs.readdir(this.pathOf("")).catch(nullIfAbsent)) ?? [];
  }

  async find(key: string): Promise<SaveFile | null> {
    const [plain, hashed] = [plainName(key), hashedName(this.#node, key)];
    const hashedFile = await this.#stat(hashed);
    if (hashedFile || plain === undefined) return hashedFile;
    const plainFile = await this.#stat(plain);
    return plainFile && (await this.#hasExactCase(plain)) ? plainFile : null;
  }

  /** The name for the file of a key that has none. Call it while holding the key's lock. */
  async chooseName(key: string): Promise<string> {
    const [plain, hashed] = [plainName(key), hashedName(this.#node, key)];
    // On a disk that ignores case, this finds the file of another key.
    if (!isPortable(plain) || (await this.#stat(plain))) return hashed;
    // On any other disk such a file is avoided too, so that the folder can be copied to any disk.
    const known = await (this.#knownNames ??= this.list().then(
      (names) => new Map(names.map((name) => [name.toLowerCase(), name])),
      (error: unknown) => {
        this.#knownNames = undefined;
        throw error;
      },
    ));
    const rival = known.get(plain.toLowerCase());
    if (rival !== undefined && (await this.#stat(rival))) return hashed;
    known.set(plain.toLowerCase(), plain);
    return plain;
  }

  async #stat(name: string): Promise<SaveFile | null> {
    try {
      return { name, stats: await retryWhileBusy(() => this.#node.fs.stat(this.pathOf(name))) };
    } catch (error) {
      return codeOf(error) === "ENAMETOOLONG" ? null : nullIfAbsent(error);
    }
  }

  /** Whether the file that opens as `alice.json` is called that, and not `Alice.json`. */
  async #hasExactCase(name: string): Promise<boolean> {
    const { fs, path } = this.#node;
    const misspelled = name.replace(/json$/, "JSON");
    if (!(await this.#stat(misspelled))) return true;
    // The disk ignores case. macOS and Windows correct the spelling, and Linux gives it back as it is.
    const real = path.basename(await fs.realpath(this.pathOf(misspelled)).catch(() => misspelled));
    if (real !== misspelled && real.toLowerCase() === name.toLowerCase()) return real === name;
    // A listing may miss a file that is being replaced, so list again before giving up.
    return (await this.list()).includes(name) || (await this.list()).includes(name);
  }
}
