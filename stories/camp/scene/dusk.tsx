import { useQuery, useWorld } from "inkpost";
import { positionOf, type EntityId } from "inkpost/store";
import type { ReactNode } from "react";
import { FIRE } from "../../../examples/camp/map.js";
import { at } from "./placing.js";

function Lamplight({ lantern }: { lantern: EntityId }): ReactNode {
  const place = useWorld((world) => positionOf(world, lantern));
  return place && <div className="camp-light" data-from="lantern" style={at(place)} />;
}

/** A sheet of evening blue with the lights painted on it, which tints all that is under it. */
export function Dusk(): ReactNode {
  const lanterns = useQuery({ prefab: "lantern", tag: "inuse" });
  return (
    <div className="camp-dusk">
      <div className="camp-light" data-from="fire" style={at(FIRE)} />
      {lanterns.map((lantern) => (
        <Lamplight key={lantern} lantern={lantern} />
      ))}
    </div>
  );
}
