// f79d862 widened these types, and its own programs depend on that. Each pair is before and after.
import type { ButtonProps, SliceImages, TextEditProps } from "inkpost";
import type { AtlasDescription } from "inkpost/atlas";
import type { EditRules } from "inkpost/text";

// @ts-expect-error A default does not replace `null`.
export const roomBefore = ({ limit = 20 }: TextEditProps): number => limit;
export const roomAfter = ({ limit }: TextEditProps): number => limit ?? 20;

// @ts-expect-error The same goes for the options of `inkpost/text`.
export const ruleBefore = ({ limit = 20 }: EditRules): number => limit;
export const ruleAfter = ({ limit }: EditRules): number => limit ?? 20;

// @ts-expect-error A frame may be a nine-slice.
export const stripBefore = ({ frame }: ButtonProps): SliceImages | undefined => frame;
export const stripAfter = ({
  frame,
}: ButtonProps & { frame?: SliceImages }): SliceImages | undefined => frame;

const formats = { klei: 0, starling: 1, texturepacker: 2, phaser: 3, aseprite: 4 };
// @ts-expect-error There is one more format.
export const formatsBefore: Record<AtlasDescription["format"], number> = formats;
export const formatsAfter: Record<AtlasDescription["format"], number> = { ...formats, libgdx: 5 };
