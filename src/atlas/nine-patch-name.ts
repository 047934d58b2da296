/** Only its name marks an Android nine-patch: `a.9.png`, or `a.9-Bx3fQ_7k.png` and `a.9.1c2d3e4f.png` from a bundler. */
export const isNinePatchName = (url: string): boolean =>
  /^(?!data:)[^?#]*\.9([.-][\w-]{8,})?\.png([?#]|$)/i.test(url);
