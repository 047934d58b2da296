export { createColyseusTransport, type ClientRoom } from "../net/colyseus/client.js";
export type { OpenWorld, WorldRoomOptions } from "../net/colyseus/options.js";
export { defineWorldRoom } from "../net/colyseus/world-room.js";
