import type { AuthContext, Client, Room } from "@colyseus/core";
import type { GameStore } from "../../store/index.js";
import { createHost } from "../host/create-host.js";
import { authenticateClient, worldNameIn, type Authentication } from "./authentication.js";
import { JoinError } from "./join-errors.js";
import { withDefaults, type OpenWorld, type WorldRoomOptions } from "./options.js";
import { OwnedWorld } from "./owned-world.js";
import { MESSAGE_TYPE, FRAGMENT_TYPE } from "./fragments.js";
import { Seat } from "./seat.js";
import { withTimeout } from "../timers.js";

/** As long as Colyseus keeps a new room for its first client. */
const FIRST_JOIN_SECONDS = 15;
const ON_OPEN_MS = 60_000;
const ON_CLOSE_MS = 5000;
const SHUTDOWN_MS = 20_000;

/**
 * Makes a Colyseus room class that loads, ticks, hosts and saves one world. Define it with
 * `.filterBy(["world"])`. An empty room stops ticking, and closes once its world is saved.
 */
export function defineWorldRoom(options: WorldRoomOptions): new () => Room {
  const settings = withDefaults(options);
  const { onError } = settings;

  async function runHook(name: "onOpen" | "onClose", opened: OpenWorld, ms: number): Promise<void> {
    await withTimeout(ms, settings[name]?.(opened), () => {
      throw new Error(`${name} took over ${ms} ms for the world "${opened.world}".`);
    });
  }

  // A world is saved before Colyseus disposes of its room. Once disposal has begun, nobody can come
  // back to the room, and a process that shuts down does not wait for it.
  return class WorldRoom extends options.Room {
    #world: OwnedWorld | undefined;
    /** Only while the room serves. */
    #opened: OpenWorld | undefined;
    /** A token that is set while the room is empty, and is a new object each time that it empties. */
    #vacancy: object | undefined;
    /** How many calls of `#keepDuring` are running. */
    #holds = 0;
    #closing: Promise<void> | undefined;
    readonly #seats = new Map<Client, Seat>();

    static override async onAuth(
      token: string,
      joinOptions: { world?: unknown },
      context: AuthContext,
    ): Promise<Authentication | null> {
      return authenticateClient(settings, { token, world: worldNameIn(joinOptions), context });
    }

    override async onCreate(joinOptions: { world?: unknown }): Promise<void> {
      try {
        let isLost = false;
        const onLost = (): void => {
          isLost = true;
          // Colyseus cannot disconnect a room that is still being created.
          if (this.#opened) this.disconnect().catch(onError);
        };
        const world = new OwnedWorld(worldNameIn(joinOptions), settings, { room: this, onLost });
        this.#world = world;
        const open = async (): Promise<void> => this.#serve(world, await world.open());
        await this.#keepDuring(open, FIRST_JOIN_SECONDS);
        if (isLost) throw new Error(`The world "${world.name}" was lost during onOpen.`);
      } catch (error) {
        await this.#stopServing();
        await this.#world?.abandon();
        // Colyseus 0.16 leaves the timers of a room that failed running until it is disposed of.
        this.#disposeIfEmptyAfter(0);
        if (error instanceof JoinError) throw error;
        onError(error);
        throw new JoinError("HOST_ERROR", "The server could not open this world.");
      }
    }

    override onJoin(client: Client): void {
      // A server can reserve a seat itself, and Colyseus then skips `onAuth`.
      if (!client.auth)
        throw new JoinError("JOIN_REFUSED", "This seat was reserved without authenticate.");
      const { user, world } = client.auth as Authentication;
      // Joining by a room's id must not bypass the check of its world.
      if (world !== this.#world?.name)
        throw new JoinError("JOIN_REFUSED", "This room runs another world.");
      if (!this.#opened || !this.#world.isOwned)
        throw new JoinError("HOST_CLOSED", "This room is closing.");
      const seat = new Seat(client, () => !!this.#world?.isOwned);
      this.#seats.set(client, seat);
      this.#vacancy = undefined;
      this.#opened.host.connect(seat.transport, user);
    }

    override onLeave(client: Client): void {
      this.#seats.get(client)?.end();
      if (!this.#seats.delete(client) || this.#seats.size > 0 || !this.#isDisposable) return;
      const vacancy = (this.#vacancy = {});
      const isStillEmpty = (): boolean => this.#vacancy === vacancy && !!this.#opened;
      this.#keepDuring(() => this.#world!.save(isStillEmpty)).catch(onError);
    }

    override async disconnect(...closeCode: Parameters<Room["disconnect"]>): Promise<unknown> {
      if (this.#opened) this.lock().catch(onError);
      await this.#keepDuring(() => this.#close());
      return super.disconnect(...closeCode);
    }

    override onBeforeShutdown(): void {
      const closing = this.#keepDuring(() => this.#close());
      this.#closing = withTimeout(SHUTDOWN_MS, closing, () => {
        onError(new Error(`The server shut down before "${this.#world?.name}" could be saved.`));
      }).then(() => this.#world?.abandon());
      super.onBeforeShutdown();
    }

    override onDispose(): Promise<void> {
      return this.#close();
    }

    async #serve({ name, saveOnce }: OwnedWorld, store: GameStore): Promise<void> {
      const autosave = { save: saveOnce };
      const host = createHost(store, { updateIntervalMs: 30, ...options, autosave });
      const opened = { world: name, room: this, host, store, autosave };
      try {
        await runHook("onOpen", opened, ON_OPEN_MS);
      } catch (error) {
        host.close();
        throw error;
      }
      this.#opened = opened;
      this.onMessage(FRAGMENT_TYPE, (client, fragment: unknown) =>
        this.#seats.get(client)?.fragments.add(fragment),
      );
      this.onMessage(MESSAGE_TYPE, (client, fragment: unknown) =>
        this.#seats.get(client)?.receive(fragment),
      );
      this.setSimulationInterval((ms) => {
        if (!this.#opened || !this.#world?.isOwned || this.#vacancy) return;
        try {
          store.tick(Math.max(0, ms) / 1000);
        } catch (error) {
          onError(error); // Colyseus would shut the process down, with all of its other worlds.
        }
      }, settings.tickMs);
    }

    async #stopServing(): Promise<void> {
      const opened = this.#opened;
      if (!opened) return;
      this.#opened = undefined;
      opened.host.close();
      await runHook("onClose", opened, ON_CLOSE_MS).catch(onError);
    }

    #close(): Promise<void> {
      return (this.#closing ??= this.#stopServing().then(() => this.#world?.close()));
    }

    /** A game may have turned `autoDispose` off, to keep an empty world running. */
    get #isDisposable(): boolean {
      return this.autoDispose || this.#holds > 0;
    }

    /** Keeps Colyseus from disposing of the room, until `seconds` after the work. */
    async #keepDuring<Value>(work: () => Promise<Value>, seconds = 0): Promise<Value> {
      if (!this.#isDisposable) return work();
      this.#holds++;
      this.autoDispose = false;
      try {
        return await work();
      } finally {
        if (--this.#holds === 0) this.#disposeIfEmptyAfter(seconds);
      }
    }

    #disposeIfEmptyAfter(seconds: number): void {
      this.autoDispose = true;
      this.resetAutoDisposeTimeout(seconds);
    }
  };
}
