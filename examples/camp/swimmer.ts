import {
  defineComponent,
  Inventory,
  Locomotor,
  PlayerFloater,
  Transform,
  type EntityId,
  type World,
} from "inkpost/store";
import * as v from "valibot";
import { isInPond, SHORE } from "./map.js";

export const FULL_BREATH = 12;

/**
 * Deploys a floater from the swimmer's inventory, or packs it away on land. Returns whether they
 * float.
 */
function updateFloater(world: World, doer: EntityId, isWet: boolean): boolean {
  const floaters = world.query({ component: PlayerFloater, refersTo: doer });
  const deployed = floaters.find((floater) => world.hasTag(floater, "equipped"));
  if (deployed && !isWet) world.dispatch(PlayerFloater.Reset({ entity: deployed, doer }));
  if (deployed || !isWet || !floaters[0]) return !!deployed;
  // Unequip first, because `AutoDeploy` would drop a held lantern in the water.
  world.dispatch(Inventory.Unequip({ entity: doer, slot: "hands" }));
  return world.dispatch(PlayerFloater.AutoDeploy({ entity: floaters[0], doer })).ok;
}

/**
 * Seconds of breath. They run out in the pond without a floater, and then the swimmer is put on the
 * shore.
 */
export const Swimmer = defineComponent({
  name: "swimmer",
  schema: v.object({ breath: v.number(), isWet: v.boolean() }),
  defaults: { breath: FULL_BREATH, isWet: false },
  tags: ({ isWet }) => [isWet && "swimming"],
  view: ({ entity, data, viewer }) => (entity === viewer.player ? data : { isWet: data.isWet }),
  update: {
    while: () => true,
    run({ entity, data, world }, dt) {
      data.isWet = isInPond(world.get(entity, Transform) ?? SHORE);
      const isAfloat = updateFloater(world, entity, data.isWet);
      const change = data.isWet && !isAfloat ? -dt : 3 * dt;
      data.breath = Math.min(FULL_BREATH, Math.max(0, data.breath + change));
      if (data.breath > 0) return;
      world.dispatch(Locomotor.Stop({ entity }));
      world.set(entity, Transform, SHORE);
    },
  },
});
