const TOLERANCE = 1e-5;

const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** Words each field of `expected` that `actual` does not match. */
export function compare(expected, actual, place) {
  if (isRecord(expected) && isRecord(actual)) {
    return Object.keys(expected).flatMap((key) =>
      compare(expected[key], actual[key], `${place}.${key}`),
    );
  }
  const isSame =
    typeof expected === "number" && typeof actual === "number"
      ? Math.abs(expected - actual) <= TOLERANCE
      : JSON.stringify(expected) === JSON.stringify(actual);
  return isSame
    ? []
    : [`${place}: expected ${JSON.stringify(expected)}, got ${JSON.stringify(actual)}`];
}
