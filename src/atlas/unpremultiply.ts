/** Divides the colours of RGBA pixels by their alpha, in place. */
export function unpremultiply(pixels: Uint8ClampedArray): void {
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = pixels[at + 3]!;
    if (alpha === 0 || alpha === 255) continue;
    for (let channel = at; channel < at + 3; channel++)
      pixels[channel] = (pixels[channel]! * 255) / alpha;
  }
}
