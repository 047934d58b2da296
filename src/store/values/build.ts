/** Gives the build number from the option of that `name`, and throws if it is not one. */
export function checkBuild(build: number | undefined, name: string): number | undefined {
  if (build === undefined || build === null) return undefined;
  if (Number.isSafeInteger(build) && build >= 0) return build;
  throw new TypeError(`${name} must be a whole number from 0, and not ${JSON.stringify(build)}.`);
}
