import type {
  FrameImages,
  FramePart,
  InsetImage,
  PressableImages,
  Skin,
  SliceImages,
} from "../../skin/skin.js";
import type { SliceProps } from "../use-slice.js";
import { withoutNulls } from "../without-nulls.js";

export type FrameState = "hover" | "pressed" | "disabled";

/** The images to draw: `image` if there is one, and otherwise the caps and the filler. */
export interface Wanted extends Partial<SliceImages & InsetImage> {
  /** The state that they were drawn for. */
  readonly state?: FrameState;
}

function inState(images: PressableImages, state: FrameState | undefined): Wanted {
  const other = state && images[state];
  if (!other) return images;
  const own = typeof other === "string" ? { image: other } : withoutNulls(other);
  return { ...images, image: undefined, endCap: undefined, ...own, state };
}

/** The slice's own images, or else the skin's for its part. `undefined` stands for the default skin. */
export function chooseImages(
  props: SliceProps,
  part: FramePart,
  skin: Skin<FrameImages> | undefined,
): Wanted | undefined {
  const { atlas, cap, filler, endCap, image, images, state } = props;
  if (images) return inState(withoutNulls(images), state);
  if (image && (cap || filler || endCap))
    throw new TypeError("ThreeSlice takes `image`, or `cap` and `filler`, but not both.");
  if (image || (cap && filler)) return state ? { ...props, state: undefined } : props;
  if (atlas || cap || filler || endCap)
    throw new TypeError(
      "ThreeSlice needs both `cap` and `filler`, or an `image`, to draw images of its own.",
    );

  let chosen = skin?.[part];
  if (props.orientation === "vertical")
    chosen = skin?.vertical?.[part] ?? (chosen?.image ? chosen : undefined);
  if (!skin || !chosen) return undefined;
  const source = { atlas: skin.atlas, scale: skin.scale, pixelated: skin.pixelated };
  return inState({ ...source, ...withoutNulls(chosen) }, state);
}
