export type Report = (error: unknown) => void;

/** A game's `onError`, made safe to call in the middle of serving a connection. */
export function createReport(onError: Report = (error) => console.error(error)): Report {
  return (error) => {
    try {
      onError(error);
    } catch (failure) {
      console.error(error, failure);
    }
  };
}
