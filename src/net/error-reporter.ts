import { refuse, type Refusal } from "../store/index.js";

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

/** Runs `work`. If that throws, it reports the error and gives `HOST_ERROR`. */
export type CatchErrors = <Outcome>(work: () => Outcome) => Outcome | Refusal;

export function createErrorCatcher(report: ErrorReporter): CatchErrors {
  return (work) => {
    try {
      return work();
    } catch (error) {
      report(error);
      return refuse("HOST_ERROR", "The host failed to do that.");
    }
  };
}
