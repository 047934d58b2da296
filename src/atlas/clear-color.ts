/** Makes the RGBA pixels of one colour, given as 0xRRGGBB, transparent in place. */
export function clearColor(pixels: Uint8ClampedArray, color: number): void {
  for (let at = 0; at < pixels.length; at += 4)
    if (((pixels[at]! << 16) | (pixels[at + 1]! << 8) | pixels[at + 2]!) === color)
      pixels.fill(0, at, at + 4);
}
