import type { GridItem } from "inkpost";
import { Icon } from "./sprites.js";

let lastId = 0;

/** An item for an `ItemGrid`. With a count, it is a stack of up to 20. */
export const supply = (name: string, count?: number, more?: Partial<GridItem>): GridItem => ({
  id: `${name}-${++lastId}`,
  name,
  icon: <Icon name={name} />,
  ...(count && { count, maxCount: 20 }),
  ...more,
});
