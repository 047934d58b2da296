import { WorldLayer, type WorldPoint } from "inkpost";
import type { ReactNode } from "react";
import { Meadow, UNIT } from "../../support/meadow.js";

const SIZE = { width: 520, height: 300 };
const project = ({ x, y }: WorldPoint) => ({
  x: SIZE.width / 2 + x * UNIT,
  y: SIZE.height / 2 + y * UNIT,
});

/** A meadow with `figures` on it, under a layer that holds the children. */
export function Yard(props: { figures?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div style={{ position: "relative", ...SIZE }}>
      <Meadow label="A yard" {...SIZE}>
        {props.figures}
      </Meadow>
      <WorldLayer project={project}>{props.children}</WorldLayer>
    </div>
  );
}
