import { defineChunkedStorage } from "inkpost/store";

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

export const STORAGE_KINDS = ["SaveStorage", "StateStorage", "ChunkedStorage"];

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
  const storages = {
    SaveStorage: () => ({ read, replace }),
    StateStorage: () => ({ getItem: read, setItem }),
    ChunkedStorage: () => inChunks(items, faults, suffer),
  };
  return { items, faults, storage: storages[kind]() };
}

/** Keeps only the chunks that it is told have changed, and shows each key's whole text in `items`. */
function inChunks(items, faults, suffer) {
  const manifests = new Map();
  let texts = new Map();
  const textOf = ({ ids }) => ids.map((id) => texts.get(id)).join("");

  function find(key) {
    const [manifest, text] = [manifests.get(key), items.get(key)];
    if (text === undefined) return null;
    // A test has written to `items`, as another writer.
    if (!manifest || textOf(manifest) !== text)
      return { revision: text, chunks: [{ id: text, text }] };
    const chunks = manifest.ids.map((id) => ({ id, text: texts.get(id) }));
    return { revision: manifest.revision, chunks };
  }

  function put(key, { revision, chunks }) {
    manifests.set(key, { revision, ids: chunks.map(({ id }) => id) });
    items.set(key, textOf(manifests.get(key)));
  }

  return defineChunkedStorage({
    read: (key) => suffer(faults.reads, () => find(key)),
    commit: ({ key, expected, next, changed, backupKey }) =>
      suffer(faults.writes, () => {
        const stored = find(key);
        if (stored?.revision !== expected?.revision) return false;
        for (const { id, text } of [...(stored?.chunks ?? []), ...changed]) texts.set(id, text);
        if (stored) put(backupKey, stored);
        put(key, next);
        const used = new Set([...manifests.values()].flatMap(({ ids }) => ids));
        texts = new Map([...texts].filter(([id]) => used.has(id)));
        return true;
      }),
  });
}
