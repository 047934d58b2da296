/**
 * Only its name marks an Android nine-patch: `a.9.png`, or from a bundler `a.9-Bx3fQ_7k.png` and
 * `a.9.1c2d3e4f.png`. A URL that has no name can end in `#.9.png`.
 */
export const isNinePatchName = (url: string): boolean =>
  /\.9([.-]([\w-]{8}|[\da-f]{9,32}))?\.png([?#]|$)/i.test(url);
