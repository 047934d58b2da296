import { createHost, createMemoryTransportPair, createMotion, createReplica } from "inkpost/net";
import { createGameStore, definePrefab, Locomotor, Player, Transform } from "inkpost/store";
import { onTestFinished, vi } from "vitest";

export const FRAME_MS = 16;
export const SPEED = 4;

export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** The speed on screen from each frame to the next. */
export const speedsOf = (frames) =>
  frames.slice(1).map((point, at) => (1000 * distance(point, frames[at])) / FRAME_MS);

/** The share of frames whose speed is within 25% of `speed`. */
export function shareAtSpeed(frames, speed = SPEED) {
  const speeds = speedsOf(frames);
  return speeds.filter((each) => Math.abs(each / speed - 1) <= 0.25).length / speeds.length;
}

/** Runs an engine's loop on the fake clock, and gives where it drew the entity in each frame. */
export function film(motion, entity, ms, onFrame = (_frame) => {}) {
  return Array.from({ length: Math.round(ms / FRAME_MS) }, (_, frame) => {
    onFrame(frame);
    vi.advanceTimersByTime(FRAME_MS);
    return motion.positionOf(entity);
  });
}

export const playerWith = (constrainStep) =>
  definePrefab({
    name: "player",
    components: [Transform, Player, Locomotor.with({ hooks: { constrainStep } })],
  });

function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => ((state = (Math.imul(state, 1664525) + 1013904223) | 0) >>> 0) / 2 ** 32;
}

/** A ticking host, and one player who is 100 ms away, give or take `jitterMs`. It needs fake timers. */
export async function createField({
  seed = 1,
  latencyMs = 100,
  jitterMs = 30,
  tickMs = 50,
  prefabs = [],
  toReplica = (text) => text,
  ...hostOptions
} = {}) {
  const random = randomFrom(seed);
  const store = createGameStore({ prefabs });
  const host = createHost(store, hostOptions);
  const link = { latencyMs, stalledUntil: 0, isDown: false, cut() {}, sent: [], heard: [] };
  const game = { timeScale: 1 };
  const delayMs = () =>
    Math.max(0, link.stalledUntil - performance.now()) +
    link.latencyMs +
    jitterMs * (2 * random() - 1);
  const onError = vi.fn();
  const replica = createReplica(
    () => {
      if (link.isDown) throw new Error("No network.");
      const [hostEnd, end] = createMemoryTransportPair({ delayMs });
      link.cut = hostEnd.close;
      const send = (text) => (link.heard.push(text), hostEnd.send(toReplica(text)));
      host.connect({ ...hostEnd, send }, { userId: "wendy", name: "Wendy" });
      return { ...end, send: (text) => (link.sent.push(text), end.send(text)) };
    },
    { prefabs, onError },
  );
  onTestFinished(() => (replica.close(), host.close()));
  const motion = createMotion(replica);
  const other = store.spawn("kitcoon", { locomotor: { speed: SPEED } });
  setInterval(() => game.timeScale > 0 && store.tick((game.timeScale * tickMs) / 1000), tickMs);
  await vi.advanceTimersByTimeAsync(1000 + 4 * latencyMs + random() * 50);
  const { player } = replica;

  /** Like `film`, and lets promises settle between frames. */
  async function watch(entity, ms, onFrame = (_frame) => {}) {
    const frames = [];
    for (let frame = 0; frame < ms / FRAME_MS; frame++) {
      onFrame(frame);
      await vi.advanceTimersByTimeAsync(FRAME_MS);
      frames.push(motion.positionOf(entity));
    }
    return frames;
  }

  return {
    ...{ store, host, replica, motion, link, game, random, player, other, watch, onError },
    steer: (x, y) => replica.dispatch(Locomotor.Steer({ entity: player, x, y })),
    sendOtherEast: () => store.dispatch(Locomotor.Steer({ entity: other, x: 1, y: 0 })),
    stall: (ms) => void (link.stalledUntil = performance.now() + ms),
    truth: (entity) => store.get(entity, Transform),
  };
}
