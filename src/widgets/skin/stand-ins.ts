import type { AnyPart, FrameImages, PressableImages, Skin } from "./skin.js";

/** The parts that stand in for one that a skin leaves out, the best first. */
const STAND_INS: Partial<Record<AnyPart, readonly AnyPart[]>> = {
  sliderTrack: ["bar"],
  sliderFill: ["fill"],
  sliderThumb: ["button", "key"],
  checkbox: ["field", "slot"],
  tab: ["button"],
  tabSelected: ["tab", "button"],
};

/** A skin's images for a part, or else for the part's stand-in. */
export function imagesOfPart(
  skin: Skin<FrameImages> | undefined,
  part: AnyPart,
): PressableImages | undefined {
  return skin && (skin[part] ?? STAND_INS[part]?.map((other) => skin[other]).find(Boolean));
}
