/**
 * Marks a store that has the built-in components and prefabs. It has a file of its own, so that the
 * host of a bare store can test for the mark without bundling the built-ins, which are about 10 kB.
 */
export const HAS_BUILT_INS: unique symbol = Symbol("built-ins");
