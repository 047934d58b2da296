/** Encodes synchronously. `toBlob` waits for idle time, which a running game may not leave. */
export function encodePng(canvas: HTMLCanvasElement): Blob {
  const text = atob(canvas.toDataURL().split(",")[1]!);
  return new Blob([Uint8Array.from(text, (char) => char.charCodeAt(0))], { type: "image/png" });
}
