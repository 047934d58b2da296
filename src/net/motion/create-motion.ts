import { holderOf } from "../../game/actors/carrying.js";
import { Locomotor } from "../../game/actors/locomotor.js";
import { positionOf } from "../../game/actors/reach.js";
import type {
  Commit,
  Entity,
  EntityId,
  GameStore,
  Point,
  WorldObserver,
  WorldReader,
} from "../../store/index.js";
import { hostAccessTo } from "../../store/net-seam.js";
import { StampClock, type Locate } from "../movement.js";
import type { Replica } from "../replica/create-replica.js";
import { motionAccessTo, type MotionAccess } from "../replica/motion-access.js";
import { Interpolation } from "./interpolation.js";
import { Prediction } from "./prediction.js";

/** Says where to draw the entities of a world. */
export interface Motion {
  /**
   * Where to draw the entity at this moment. Call it in each frame. A carried entity is drawn where
   * its carrier is. It returns the same object for as long as the entity stands still, and
   * `undefined` for an entity that is gone or has no position.
   */
  readonly positionOf: (entity: EntityId) => Point | undefined;
}

/** Gives an entity's smoothed position, or `undefined` if it is shown where the world has it. */
type Smoother = (entity: EntityId) => Point | undefined;

const motions = /* @__PURE__ */ new WeakMap<WorldReader, Motion>();

const hasAction = ({ actions }: Commit, type: string): boolean =>
  actions.some((action) => action.type === type);

const createInterpolation = (world: WorldReader, locate: Locate): Interpolation =>
  new Interpolation({ locate, speedOf: (entity) => world.get(entity, Locomotor)?.speed ?? 0 });

function smoothStore(store: GameStore): Smoother {
  const { spatialIndex } = hostAccessTo(store);
  const interpolation = createInterpolation(store, (record) => spatialIndex.locate(record));
  const clock = new StampClock();
  store.onCommit((commit) => {
    clock.onCommit(commit);
    const tickMs = (commit.state.time - commit.previousState.time) * 1000;
    if (hasAction(commit, "store/Load")) interpolation.reset();
    else interpolation.add(commit, clock.now, tickMs > 0 ? Math.min(tickMs, 1000) : undefined);
  });
  return (entity) => interpolation.positionOf(entity);
}

function smoothReplica(replica: Replica, access: MotionAccess): Smoother {
  const interpolation = createInterpolation(replica, access.locate);
  const prediction = new Prediction({ replica, interpolation, report: access.report });
  access.watchWalking((course) => prediction.onRequest(course));
  replica.connection.subscribe(() => prediction.onConnectionChange());
  replica.onCommit((commit) => {
    if (hasAction(commit, "replica/Snapshot")) {
      interpolation.reset();
      prediction.onSnapshot();
    } else if (hasAction(commit, "replica/Update")) {
      // A host of an earlier release sends no timestamps.
      const stamp = access.getStamp() ?? performance.now();
      prediction.onUpdate(stamp, interpolation.add(commit, stamp).includes(replica.player!));
    }
  });
  return (entity) =>
    (entity === replica.player ? prediction.position : undefined) ??
    interpolation.positionOf(entity);
}

/**
 * Smooths movement for drawing. It interpolates between a store's ticks, or between a host's
 * updates with a delay that adapts to jitter. Each world has one motion, which needs no disposal,
 * so this is safe to call in a render.
 *
 * A replica's own player is predicted from its `Locomotor` requests, and an error fades in 0.3
 * seconds. On a stalled link, that player walks on for 0.75 seconds while others stand still.
 *
 * An entity jumps to its place when it is spawned, dropped, loaded, teleported or newly in sight,
 * and after a reconnection. A teleport is a move over three times as fast as both the entity's
 * `speed` and its previous move, so an entity that your own system moves may jump its first step.
 */
export function createMotion(world: WorldReader & WorldObserver): Motion {
  const existing = motions.get(world);
  if (existing) return existing;
  if (typeof world?.onCommit !== "function")
    throw new TypeError("createMotion needs a store or a replica.");
  const access = motionAccessTo(world);
  const smooth = access ? smoothReplica(world as Replica, access) : smoothStore(world as GameStore);
  // Asking the world allocates, so the answers are kept for as long as the entity is unchanged.
  const places = new WeakMap<Entity, { holder?: EntityId; position?: Point }>();

  function findPosition(entity: EntityId): Point | undefined {
    const record = world.getEntity(entity);
    if (!record) return undefined;
    let place = places.get(record);
    if (!place) {
      const holder = world.ask(entity, holderOf);
      place = holder === undefined ? { position: positionOf(world, entity) } : { holder };
      places.set(record, place);
    }
    if (place.holder !== undefined) return findPosition(place.holder);
    return place.position && (smooth(entity) ?? place.position);
  }

  const motion = { positionOf: findPosition };
  motions.set(world, motion);
  return motion;
}
