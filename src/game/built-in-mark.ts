/** Marks a store that has the built-in prefabs. It stands alone, so that asking bundles none of them. */
export const HAS_BUILT_INS: unique symbol = Symbol("built-ins");
