export { createHost, type Host, type HostOptions } from "../net/host/create-host.js";
export type { HostLimits } from "../net/host/limits.js";
export type { HostStats } from "../net/host/stats.js";
export type { InterestList, InterestOptions } from "../net/host/interest/interest-rules.js";
export type { SpawnPlayer, User } from "../net/host/players.js";
export { createMotion, type Motion } from "../net/motion/create-motion.js";
export {
  createReplica,
  type ConnectionState,
  type Replica,
  type ReplicaOptions,
} from "../net/replica/create-replica.js";
export { ConnectionError, type Connector } from "../net/replica/reconnector.js";
export {
  createMemoryTransportPair,
  type MemoryTransportOptions,
} from "../net/transports/memory.js";
export { createMessagePortTransport, type PortLike } from "../net/transports/message-port.js";
export type { Transport } from "../net/transports/transport.js";
export { createWebSocketTransport, type WebSocketLike } from "../net/transports/web-socket.js";
