import { useQuery, useWorld } from "inkpost";
import { positionOf, type EntityId } from "inkpost/store";
import type { ReactNode } from "react";
import { FIRE } from "../../../examples/camp/map.js";
import { at } from "./drawing.js";

function LanternLight({ lantern }: { lantern: EntityId }): ReactNode {
  const position = useWorld((world) => positionOf(world, lantern));
  return position && <div className="camp-light" data-from="lantern" style={at(position)} />;
}

/** A light map: a blue overlay with the lights painted on it, which tints the scene below. */
export function Dusk(): ReactNode {
  const lanterns = useQuery({ prefab: "lantern", tag: "inuse" });
  return (
    <div className="camp-dusk">
      <div className="camp-light" data-from="fire" style={at(FIRE)} />
      {lanterns.map((lantern) => (
        <LanternLight key={lantern} lantern={lantern} />
      ))}
    </div>
  );
}
