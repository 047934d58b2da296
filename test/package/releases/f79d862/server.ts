import type { AtlasDescription } from "inkpost/atlas";
import type { WorldRoomOptions } from "inkpost/colyseus";
import { createHost, type HostOptions, type InterestOptions } from "inkpost/net";
import { createGameStore, type RemoteContext, type Viewer } from "inkpost/store";

export const extensions: Record<AtlasDescription["format"], string> = {
  ...{ klei: "xml", starling: "xml", libgdx: "atlas" },
  ...{ texturepacker: "json", phaser: "json", aseprite: "json" },
};

interface ServerOptions extends HostOptions {
  port: number;
}
const interest: InterestOptions = { radius: 40, hideContents: true, exclude: () => [] };
const options: ServerOptions = { port: 8080, interest, requestsPerSecond: 20 };
export const host = createHost(createGameStore(), options);

export const hostOptionsOf = (room: WorldRoomOptions): HostOptions => room;
export const playerOf = ({ player }: Viewer): number => player;
// A test of a game's own `remote` builds the context by hand.
export const contextOf = ({ entity, data, world }: RemoteContext): RemoteContext => ({
  ...{ entity, data, world },
  ...{ doer: entity, isKnown: () => true },
});
