import { useQuery } from "inkpost";
import type { ReactNode } from "react";
import { FIRE } from "../../../examples/camp/map.js";
import { standingAt } from "./drawing.js";

/** A light map: a blue overlay with the lights painted on it, which tints the scene below. */
export function Dusk(): ReactNode {
  const lanterns = useQuery({ prefab: "lantern", tag: "inuse" });
  return (
    <div className="camp-dusk">
      <div className="camp-light" data-from="fire" style={standingAt(FIRE)} />
      {lanterns.map((lantern) => (
        <div key={lantern} className="camp-light" data-from="lantern" data-follows={lantern} />
      ))}
    </div>
  );
}
