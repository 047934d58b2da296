import type { AuthContext, Client, Room } from "@colyseus/core";
import type { GameStore } from "../../store/create-store.js";
import type { Refusal } from "../../store/result.js";
import { startAutosave, type Autosave } from "../../store/saves/autosave.js";
import type { AnyStorage } from "../../store/saves/storage.js";
import { createHost, type Host, type HostOptions } from "../host/create-host.js";
import type { User } from "../host/presence.js";
import { createEndpoint, type Endpoint } from "../transports/transport.js";
import { MESSAGE_TYPE } from "./client.js";

const WORLD_NAME = /^[\w-]{1,64}$/;

/** What `defineWorldRoom` takes. The rest goes to each room's host. */
export interface WorldRoomOptions extends HostOptions {
  /** Colyseus's `Room` class. It is passed in so that this entry also loads in a browser. */
  readonly Room: typeof Room;
  /** Says who a client is, or `null` if they may not enter that world. */
  readonly authenticate: (request: {
    token: string | undefined;
    world: string;
    context: AuthContext;
  }) => User | null | Promise<User | null>;
  /** Makes an empty store with the game's definitions. */
  readonly createStore: (room: { world: string }) => GameStore;
  /** Fills a world that has no save yet. */
  readonly populate?: (room: { world: string; store: GameStore }) => void;
  /** Where worlds are saved, each under its name. Every process must reach the same one. */
  readonly storage: AnyStorage;
  /** @default 1000 */
  readonly saveDelayMs?: number;
  /** @default 50 */
  readonly tickMs?: number;
}

interface Admission {
  readonly user: User;
  readonly world: string;
}

function worldIn(joinOptions: { world?: unknown } | undefined): string {
  const world = joinOptions?.world;
  if (typeof world === "string" && WORLD_NAME.test(world)) return world;
  throw new TypeError('Join with { world: "name" }, of 1 to 64 letters, digits, "_" or "-".');
}

/** Makes a room class that runs one world. Define it with `.filterBy(["world"])`. */
export function defineWorldRoom(options: WorldRoomOptions): new () => Room {
  const {
    authenticate,
    createStore,
    populate,
    storage,
    saveDelayMs,
    tickMs = 50,
    onError = (error) => console.error(error),
  } = options;

  return class WorldRoom extends options.Room {
    #running: { world: string; host: Host; autosave: Autosave } | undefined;
    readonly #endpoints = new Map<Client, Endpoint>();

    static override async onAuth(
      token: string,
      joinOptions: { world?: unknown },
      context: AuthContext,
    ): Promise<Admission | null> {
      const world = worldIn(joinOptions);
      const user = await authenticate({ token, world, context });
      return user && { user, world };
    }

    override async onCreate(joinOptions: { world?: unknown }): Promise<void> {
      const world = worldIn(joinOptions);
      const store = createStore({ world });
      const onSaveError = (refusal: Refusal): void => {
        onError(new Error(refusal.message));
        // Another room has this world too. Its players go there when they reconnect.
        if (refusal.reason === "SAVE_CONFLICT") void this.disconnect();
      };
      const autosave = startAutosave(store, {
        storage,
        key: world,
        delayMs: saveDelayMs,
        onError: onSaveError,
      });
      const loaded = await autosave.loaded;
      if (!loaded.ok) throw new Error(loaded.message);
      if (loaded.value === "new") populate?.({ world, store });

      this.#running = {
        world,
        autosave,
        host: createHost(store, { updateIntervalMs: 30, ...options }),
      };
      this.onMessage(MESSAGE_TYPE, (client, data: unknown) =>
        this.#endpoints.get(client)?.receive(data),
      );
      this.setSimulationInterval((ms) => {
        try {
          store.tick(Math.max(0, ms) / 1000);
        } catch (error) {
          onError(error); // Colyseus would shut the process down, with all of its other worlds.
        }
      }, tickMs);
    }

    override onJoin(client: Client): void {
      const { user, world } = client.auth as Admission;
      // Joining by a room's id must not get round the check of its world.
      if (world !== this.#running?.world) throw new Error("This room runs another world.");
      const endpoint = createEndpoint({
        send: (data) => client.send(MESSAGE_TYPE, data),
        close: () => client.leave(),
      });
      this.#endpoints.set(client, endpoint);
      this.#running.host.connect(endpoint.transport, user);
    }

    override onLeave(client: Client): void {
      this.#endpoints.get(client)?.end();
      this.#endpoints.delete(client);
    }

    override async onDispose(): Promise<void> {
      this.#running?.host.close();
      const saved = await this.#running?.autosave.stop();
      if (saved?.ok === false) onError(new Error(saved.message));
    }
  };
}
