export {
  layoutThreeSlice,
  type Size,
  type SliceLayout,
  type SliceLayoutOptions,
} from "../atlas/slice-layout.js";
export { AtlasError } from "../atlas/atlas-error.js";
export type { AtlasDescription, AtlasPage, PackedFrame, UvFrame } from "../atlas/description.js";
export type { Insets, StretchMetrics } from "../atlas/insets.js";
export { decodeKtex, type DecodedImage, type KtexOptions } from "../atlas/ktex/decode-ktex.js";
export { locateFrame } from "../atlas/locate-frame.js";
export { parseAtlas, parseTileset } from "../atlas/formats/parse-atlas.js";
export type { TilesetDescription, TilesetPage } from "../atlas/formats/tiled-format.js";
export { gridFrames, type SheetGrid } from "../atlas/sheet.js";
