let cachedIsWebKit: boolean | undefined;

export function isWebKit(): boolean {
  cachedIsWebKit ??= !!globalThis.CSS?.supports?.("background", "-webkit-named-image(i)");
  return cachedIsWebKit;
}
