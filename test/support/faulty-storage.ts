const sleep = (ms) => new Promise((resume) => setTimeout(resume, ms));
const never = () => new Promise(() => {});
const fail = () => Promise.reject(new Error("The line is down."));

/** What can become of a call. `land` carries it out, and gives its answer. */
export const FAULTS = {
  none: async (land) => land(),
  slow: (land) => sleep(700).then(land),
  fails: fail,
  losesReply: async (land) => (land(), fail()),
  stalls: never,
  landsAndStalls: async (land) => (land(), never()),
  answersLate: (land) => sleep(40_000).then(land),
  landsLateInSilence: (land) => sleep(25_000).then(land).then(never),
  failsAndLandsLate: (land) => (void sleep(5000).then(land), fail()),
};

export const STORAGE_KINDS = ["SaveStorage", "StateStorage"];

/** A storage in memory. Each call suffers the first fault that waits in `reads`, `writes` or `backups`. */
export function createFaultyStorage(kind) {
  const items = new Map();
  const faults = { reads: [], writes: [], backups: [] };
  const suffer = (list, land) => FAULTS[list.shift() ?? "none"](land);
  const read = (key) => suffer(faults.reads, () => items.get(key) ?? null);
  const setItem = (key, text) =>
    suffer(key.includes(".") ? faults.backups : faults.writes, () => void items.set(key, text));
  const replace = ({ key, expected, text, backupKey }) =>
    suffer(faults.writes, () => {
      if ((items.get(key) ?? null) !== expected) return false;
      if (expected !== null) items.set(backupKey, expected);
      items.set(key, text);
      return true;
    });
  const storage = kind === "SaveStorage" ? { read, replace } : { getItem: read, setItem };
  return { items, faults, storage };
}
