export { createColyseusTransport, type ClientRoom } from "../net/colyseus/client.js";
export { defineWorldRoom, type WorldRoomOptions } from "../net/colyseus/world-room.js";
