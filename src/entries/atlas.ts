export {
  layoutThreeSlice,
  type Size,
  type SliceLayout,
  type SliceLayoutOptions,
} from "../atlas/slice-layout.js";
