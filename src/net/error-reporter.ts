export type ErrorReporter = (error: unknown) => void;

/** Wraps a game's `onError`, so that a throw from it cannot interrupt the caller. */
export function createErrorReporter(
  onError: ErrorReporter = (error) => console.error(error),
): ErrorReporter {
  return (error) => {
    try {
      onError(error);
    } catch (failure) {
      console.error(error, failure);
    }
  };
}
