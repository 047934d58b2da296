import { withoutNulls } from "../../../text/without-nulls.js";
import type {
  AnyPart,
  FrameImages,
  FramePart,
  InsetImage,
  Skin,
  SliceImages,
} from "../../skin/skin.js";
import { imagesOfPart } from "../../skin/stand-ins.js";
import type { SliceProps } from "../use-slice.js";
import { nameCells } from "./cells.js";

export type FrameState = "hover" | "pressed" | "disabled";

/** The images to draw: `image` if there is one, and otherwise the caps and the filler. */
export interface ChosenImages extends Partial<SliceImages & InsetImage> {
  /** The state that these images are for. The frame at rest has none. */
  readonly state?: FrameState;
}

/** The images for `state`. What the state leaves out, such as the insets, comes from the frame at rest. */
function imagesForState(
  images: ChosenImages & Partial<Record<FrameState, FrameImages | string | number>>,
  state: FrameState | undefined,
): ChosenImages {
  const ofState = state && images[state];
  if (!ofState && ofState !== 0) return nameCells<ChosenImages>(images);
  const own = typeof ofState === "object" ? withoutNulls(ofState) : { image: ofState };
  return nameCells<ChosenImages>({ ...images, image: undefined, endCap: undefined, ...own, state });
}

/** The slice's own images, or else the skin's for its part. `undefined` stands for the default skin. */
export function chooseImages(
  props: SliceProps,
  part: AnyPart,
  skin: Skin<FrameImages> | undefined,
): ChosenImages | undefined {
  const { atlas, cap, filler, endCap, image, images, state } = props;
  if (images) return imagesForState(withoutNulls(images), state);
  if (image && (cap || filler || endCap))
    throw new TypeError("ThreeSlice takes `image`, or `cap` and `filler`, but not both.");
  if (image || (cap && filler)) return state ? { ...props, state: undefined } : props;
  if (atlas || cap || filler || endCap)
    throw new TypeError(
      "ThreeSlice needs both `cap` and `filler`, or an `image`, to draw images of its own.",
    );

  let chosen = imagesOfPart(skin, part);
  if (props.orientation === "vertical")
    chosen =
      skin?.vertical?.[part as FramePart] ??
      (chosen && nameCells<ChosenImages>(chosen).image ? chosen : undefined);
  if (!skin || !chosen) return undefined;
  const source = { atlas: skin.atlas, scale: skin.scale, pixelated: skin.pixelated };
  return imagesForState({ ...source, ...withoutNulls(chosen) }, state);
}
