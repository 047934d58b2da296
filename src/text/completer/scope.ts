/** A name that can follow a path. */
export interface ScopeMember {
  readonly name: string;
  /** Whether completing adds `(`. Only functions are offered after a `:`. */
  readonly isFunction: boolean;
}

/** The names that a console can complete. Listing them must run none of the game's code. */
export interface Scope {
  /** The members of the value at `path`; the globals for an empty path; none if there is no such value. */
  readonly members: (path: readonly string[]) => readonly ScopeMember[];
}

const isObjectLike = (value: unknown): value is object => Object(value) === value;

function describeAll(value: unknown): Map<string, PropertyDescriptor | undefined> {
  const found = new Map<string, PropertyDescriptor | undefined>();
  for (
    let at = value;
    isObjectLike(at) && at !== Object.prototype && at !== Function.prototype;
    at = Object.getPrototypeOf(at)
  ) {
    for (const name of Object.getOwnPropertyNames(at)) {
      if (name !== "constructor" && !found.has(name))
        found.set(name, Object.getOwnPropertyDescriptor(at, name));
    }
  }
  return found;
}

/** The members of a JavaScript object and its prototypes. A getter is listed, but never called. */
export function createObjectScope(globals: object): Scope {
  return {
    members(path) {
      const owner = path.reduce<unknown>(
        (value, name) => describeAll(value).get(name)?.value,
        globals,
      );
      return Array.from(describeAll(owner), ([name, descriptor]) => ({
        name,
        isFunction: typeof descriptor?.value === "function",
      }));
    },
  };
}
