import { createGameStore, startAutosave } from "inkpost/store";

const sleep = (ms) => new Promise((resume) => setTimeout(resume, ms));

/** The longest gap between the beats of a 1 ms timer during `work`. A browser's beats 4 ms apart. */
export async function longestBlock(work) {
  await sleep(50);
  let [longest, last] = [0, performance.now()];
  const beat = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(beat, 1);
  await work();
  beat();
  clearInterval(timer);
  return longest;
}

export function insist(result) {
  if (!result.ok) throw new Error(result.message);
}

export function createWorld(size) {
  const store = createGameStore();
  store.batch(() => {
    for (let n = 0; n < size; n++) store.spawn("kitcoon", { transform: { x: n, y: 0 } });
  });
  return store;
}

/** The longest block of each save, until it is stored. The change itself is not counted. */
export async function timeSaves(storage, { size, walkers }) {
  const times = { first: [], later: [], plain: [] };
  const options = { storage, delayMs: 1e6 };
  const founder = startAutosave(createWorld(size), options);
  insist(await founder.save());
  await founder.stop();

  let plainText = null;
  for (let visit = 0; visit < 3; visit++) {
    const store = createGameStore();
    const autosave = startAutosave(store, options);
    insist(await autosave.loaded);
    store.batch(() => {
      for (let n = 0; n < walkers; n++) {
        const entity = 1 + (n * size) / walkers;
        insist(store.dispatch({ type: "locomotor/GoToPoint", entity, x: 0, y: 1e6 }));
      }
    });
    // What the load left behind is not the save's to collect.
    globalThis.gc?.();
    const change = () => (walkers ? store.tick(1 / 60) : store.spawn("sign"));
    for (let round = 0; round < 6; round++) {
      change();
      const time = await longestBlock(async () => insist(await autosave.save()));
      times[round === 0 ? "first" : "later"].push(time);
    }
    await autosave.stop();
    change();
    const writePlainly = async () => {
      const [expected, text] = [plainText, JSON.stringify(store.save())];
      plainText = text;
      if (storage.setItem) storage.setItem("plain", text);
      else await storage.replace({ key: "plain", expected, text, backupKey: "plain.previous" });
    };
    times.plain.push(await longestBlock(writePlainly));
  }
  return times;
}
