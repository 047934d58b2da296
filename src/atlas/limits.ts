import { AtlasError } from "./atlas-error.js";

const MAX_SIDE = 16_384;
const MAX_PIXELS = 8192 * 8192;

export const MAX_DESCRIPTION_BYTES = 32 * 1024 * 1024;
export const MAX_LINKED_FILES = 256;
export const MAX_CELLS = 512 * 512;

/** Refuses a size before anything of that size is allocated. */
export function assertSaneSize(file: string, what: string, width: number, height: number): void {
  if (
    width >= 1 &&
    height >= 1 &&
    width <= MAX_SIDE &&
    height <= MAX_SIDE &&
    width * height <= MAX_PIXELS
  )
    return;
  throw new AtlasError(
    file,
    `${what} is ${width}x${height}. A side must be 1 to ${MAX_SIDE}, and the area at most 8192x8192.`,
  );
}
