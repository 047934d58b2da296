import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { parseAtlas } from "inkpost/atlas";
import { defineWorldRoom } from "inkpost/colyseus";
import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import { createPostgresStorage, createSqliteStorage } from "inkpost/sql";
import { createGameStore, Named } from "inkpost/store";
import { conformText } from "inkpost/text";

const store = createGameStore();
const kit = store.spawn("kitcoon", { named: { name: conformText("soot", { upperCase: true }) } });
const [serverEnd, clientEnd] = createMemoryTransportPair();
createHost(store).connect(serverEnd, { userId: "KU_2", name: "Wendy" });
const replica = createReplica(clientEnd);
await replica.ready;

assert.equal(replica.get(kit, Named).name, "SOOT");
assert.equal(parseAtlas("<Atlas/>").format, "klei");
for (const each of [defineWorldRoom, createPostgresStorage, createSqliteStorage])
  assert.equal(typeof each, "function");

const require = createRequire(import.meta.url);
assert.equal(require("inkpost/store").Named, Named);
assert.match(require.resolve("inkpost/styles.css"), /styles\.css$/);
