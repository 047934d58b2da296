// A host and a replica must round the same way, since a move is sent as a number of steps.

/** Beyond this many steps, a float can no longer be trusted to give the same count back. */
const MAX_EXACT_STEPS = 2 ** 40;

/** The nearest whole number of steps, or `undefined` if that is too large to be exact. */
export function toSteps(value: number, precision: number): number | undefined {
  const steps = Math.round(value / precision) + 0; // Adding 0 turns -0 into 0, as JSON would.
  return Math.abs(steps) < MAX_EXACT_STEPS ? steps : undefined;
}

/** Divides where it can, since 7 / 100 gives 0.07, while 7 * 0.01 gives 0.07000000000000001. */
export function fromSteps(steps: number, precision: number): number {
  const perUnit = 1 / precision;
  return Number.isInteger(perUnit) ? steps / perUnit : Number((steps * precision).toPrecision(15));
}

export function roundTo(value: number, precision: number): number {
  const steps = toSteps(value, precision);
  return steps === undefined ? value : fromSteps(steps, precision);
}
