// All that the React hooks and the widgets may use of the store: its public API, and these internals.

export * from "./index.js";

export { locate } from "./spatial/locate.js";
export { messageOf } from "./values/result.js";
export { afterGracePeriod, canReadNodeEnv, warnOnce } from "./warnings/development.js";
export { createComputed, type Computed } from "./watching/computed.js";
export { readerAt } from "./watching/reader-at.js";
export { optimisticReader, type OptimisticOverlay } from "./watching/optimistic-reader.js";
export type { RefusalListener } from "./watching/refusal-listeners.js";
