"use client";

import { createContext, useContext } from "react";
import type { Layer } from "./layer.js";

interface LayerScope {
  readonly layer: Layer;
  /** Whether the layer has a `motion` or a game to ask for an entity's position. */
  readonly knowsEntities: boolean;
}

export const LayerContext = /* @__PURE__ */ createContext<LayerScope | null>(null);

export function useLayer(): LayerScope {
  const scope = useContext(LayerContext);
  if (!scope)
    throw new Error("There is no layer here. Render this inside <WorldLayer project={…}>.");
  return scope;
}
