// The store's internals that replication needs. Beside these, `net` uses only the public part of the
// store and the general helpers in `values/` and `collections/`.

export { hostAccessTo, type HostAccess } from "./replication/host-access.js";
export { ReplicaStore } from "./replication/replica-store.js";

export { checkPayload } from "./actions/dispatch.js";
export { noEntity } from "./actions/lifecycle.js";
export { Registry, type RegisteredAction } from "./declaring/registry.js";
export { chunkedStorageOf } from "./saves/storages/chunked-storage.js";
export { readRecord, type EntityTable } from "./state/entity-table.js";
export type { EntityRecord } from "./state/entity.js";
export type { State } from "./state/ledger.js";
export type { Reads } from "./state/reads.js";
export { idsIn, withoutIds } from "./state/references.js";
export { canReadNodeEnv } from "./warnings/development.js";
export { warnOfRefusal } from "./warnings/refused-by-host.js";
export { withViewWarnings } from "./warnings/missing-view.js";
export { RefusalListeners, type RefusalListener } from "./watching/refusal-listeners.js";
