import type { Definition } from "../declaring/component.js";
import { defineQuestion, type Reply } from "../declaring/question.js";
import type { EntityId } from "../state/entity.js";
import type { Point } from "../values/point.js";
import type { WorldReader } from "../world.js";

const givenPosition = /* @__PURE__ */ defineQuestion<Point>();
const isOffGround = /* @__PURE__ */ defineQuestion<true>();

/** The replies through which `locate` reads a component's `position`. */
export function positionRepliesOf({ position }: Definition): Reply[] {
  if (!position) return [];
  type Context = { data: Parameters<typeof position>[0] };
  return [
    { question: givenPosition, answer: ({ data }: Context) => position(data) ?? undefined },
    { question: isOffGround, answer: ({ data }: Context) => position(data) === null || undefined },
  ];
}

/** Where an entity stands. It is `SpatialIndex.locate` for any reader, with its reads tracked. */
export function locate(world: WorldReader, entity: EntityId): Point | undefined {
  return world.ask(entity, isOffGround) ? undefined : world.ask(entity, givenPosition);
}
