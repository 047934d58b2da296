// All that the React hooks and the widgets know of the store: its public part, and these insides.

export * from "./index.js";

export { messageOf } from "./values/result.js";
export { createReading, type Reading } from "./watching/reading.js";
export { readerAt } from "./watching/reader-at.js";
export { readerWith, type Supposition } from "./watching/reader-with.js";
