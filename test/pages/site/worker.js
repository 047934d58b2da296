import { createHost, createMessagePortTransport } from "inkpost/net";
import { createGameStore } from "inkpost/store";
import { populate, spawnPlayer } from "../../../examples/shared-world";

const store = createGameStore();
populate(store);
const host = createHost(store, { spawnPlayer });
self.onmessage = ({ ports: [port] }) =>
  host.connect(createMessagePortTransport(port), { userId: "KU_1", name: "Willow" });
