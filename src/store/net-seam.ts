// All that a host and a replica know of the store: its public part, and these insides.

export * from "./index.js";

export { checkPayload } from "./actions/dispatch.js";
export { noEntity } from "./actions/lifecycle.js";
export { insist } from "./actions/store-actions.js";
export { kernelOf } from "./create-store.js";
export { Registry } from "./declaring/registry.js";
export { Grid, isWithin } from "./places/grid.js";
export { placesOf, type Places } from "./places/places.js";
export { indexKey } from "./state/entity-index.js";
export { type EntityTable, listEntities, readEntity } from "./state/entity-table.js";
export { type EntityRecord } from "./state/entity.js";
export { IdSet } from "./state/id-set.js";
export { Ledger, type State } from "./state/ledger.js";
export { createReader } from "./state/reader.js";
export { concernedBy, isEmpty, Watchers, type Reads } from "./state/reads.js";
export { idsIn } from "./state/references.js";
export { SetMap } from "./state/set-map.js";
export { type Kernel } from "./transaction/kernel.js";
export { type Notifier, createNotifier } from "./transaction/notifier.js";
export { frozenCopy, isObject, jsonEqual, ownField } from "./values/json.js";
export { type UnknownResult, assertNotAsync, isRefusal, messageOf } from "./values/result.js";
export {
  checkEnvelope,
  checkJson,
  clip,
  isName,
  orThrow,
  pathOf,
  runSchema,
} from "./values/schema.js";
