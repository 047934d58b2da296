/** Distances inward from the four edges of an image. */
export interface Insets {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** How an image is meant to be stretched, measured on it upright and untrimmed. */
export interface StretchMetrics {
  /** The edges that keep their size, if the file gives them. */
  readonly insets?: Insets;
  /** The room around its content, if the file gives it. */
  readonly padding?: Insets;
}

export const mapSides = (measure: (side: keyof Insets) => number): Insets => ({
  left: measure("left"),
  right: measure("right"),
  top: measure("top"),
  bottom: measure("bottom"),
});

/** From a page's pixels to CSS pixels. */
export const scaleStretch = (
  { insets, padding }: StretchMetrics,
  scale: number,
): StretchMetrics => ({
  ...(insets && { insets: mapSides((side) => insets[side] / scale) }),
  ...(padding && { padding: mapSides((side) => padding[side] / scale) }),
});
