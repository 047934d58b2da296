import type { ReactNode } from "react";

const IMAGE_KEYS = ["image", "cap", "filler", "endCap"] as const;

/** `Props` in which an image may also be the number of a grid's cell, or of a tileset's tile. */
export type WithCells<Props> = {
  [Key in keyof Props]: Key extends (typeof IMAGE_KEYS)[number] ? Props[Key] | number : Props[Key];
};

/**
 * A component that takes cells by number. `ComponentProps` reads the last signature, so a program
 * that reads those props never meets a number.
 */
export interface ComponentWithCells<Props> {
  (props: WithCells<Props>): ReactNode;
  (props: Props): ReactNode;
}

/** Replaces each cell's number with its frame's name, which is that number as text. */
export function nameCells<Props extends object>(props: WithCells<Props>): Props {
  let named = props as Record<string, unknown>;
  for (const key of IMAGE_KEYS)
    if (typeof named[key] === "number") named = { ...named, [key]: `${named[key]}` };
  return named as Props;
}
