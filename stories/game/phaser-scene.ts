import type { ScreenPoint, WorldPoint } from "inkpost";
import { createMotion, type Motion, type Replica } from "inkpost/net";
import { Locomotor, Player, Transform, type EntityId } from "inkpost/store";
import * as Phaser from "phaser";
import { BOX, urlOf } from "./phaser-art.js";
import { FIELD } from "./phaser-world.js";

/** Pixels in one of the world's units. */
const UNIT = 32;
const [WIDTH, HEIGHT] = [FIELD.width * UNIT, FIELD.height * UNIT];
const KEYS = "W,A,S,D,UP,LEFT,DOWN,RIGHT";
const FLOWERS = ["blades", "daisies", "blades", "bluebells", "grass", "pebbles", "toadstools"];
const TREES = ["pine", "birch", "pine", "bush"];

/** Draws a replica's world, and steers its player with WASD, the arrows or a click. */
export class HedgehogScene extends Phaser.Scene {
  readonly #motion: Motion;
  readonly #replica: Replica;
  readonly #sprites = new Map<EntityId, Phaser.GameObjects.Image>();
  #keys: Record<string, Phaser.Input.Keyboard.Key> = {};
  #direction = { x: 0, y: 0 };

  constructor(replica: Replica) {
    super();
    this.#replica = replica;
    this.#motion = createMotion(replica);
  }

  /** The player's own sprite. */
  get hedgehog(): Phaser.GameObjects.Image | undefined {
    return this.#sprites.get(this.#replica.player ?? -1);
  }

  /** For `WorldLayer`. There is no camera until Phaser has booted. */
  readonly project = ({ x, y }: WorldPoint): ScreenPoint | null => {
    if (!this.hedgehog) return null;
    const { worldView, zoom } = this.cameras.main;
    return { x: (x * UNIT - worldView.x) * zoom, y: (y * UNIT - worldView.y) * zoom };
  };

  /** For `WorldLayer`. The motion would have moved on a little while Phaser drew. */
  positionOf(entity: EntityId): WorldPoint | undefined {
    const sprite = this.#sprites.get(entity);
    return sprite && { x: sprite.x / UNIT, y: sprite.y / UNIT };
  }

  preload(): void {
    for (const name of new Set(["Bramble", "Thistle", "hamper", "berries", ...FLOWERS, ...TREES]))
      this.load.svg(name, urlOf(name));
  }

  create(): void {
    this.#plantMeadow();
    this.cameras.main.setBounds(0, 0, WIDTH, HEIGHT);
    // This also has Phaser cancel those keys on the window, which is what breaks a plain input.
    this.#keys = this.input.keyboard?.addKeys(KEYS) as Record<string, Phaser.Input.Keyboard.Key>;
    this.input.on("pointerdown", ({ worldX, worldY }: Phaser.Input.Pointer) => {
      const entity = this.#replica.player;
      if (entity === null) return;
      void this.#replica.dispatch(
        Locomotor.GoToPoint({ entity, x: worldX / UNIT, y: worldY / UNIT }),
      );
    });
  }

  override update(): void {
    this.#steer();
    this.#drawEntities();
    if (this.hedgehog) this.cameras.main.centerOn(this.hedgehog.x, this.hedgehog.y);
  }

  #steer(): void {
    const held = (...names: string[]): number =>
      Number(names.some((name) => this.#keys[name]?.isDown));
    const [x, y] = [held("D", "RIGHT") - held("A", "LEFT"), held("S", "DOWN") - held("W", "UP")];
    const entity = this.#replica.player;
    // A direction holds until the next, so only a change is sent.
    if (entity === null || (x === this.#direction.x && y === this.#direction.y)) return;
    this.#direction = { x, y };
    void this.#replica.dispatch(Locomotor.Steer({ entity, x, y }));
  }

  #drawEntities(): void {
    const world = this.#replica;
    const standing = world
      .query({ component: Transform })
      .filter((id) => !world.hasTag(id, "held"));
    for (const [entity, sprite] of this.#sprites) {
      if (standing.includes(entity)) continue;
      sprite.destroy();
      this.#sprites.delete(entity);
    }
    for (const entity of standing) {
      const position = this.#motion.positionOf(entity);
      if (!position) continue;
      const [x, y] = [position.x * UNIT, position.y * UNIT];
      const art = world.get(entity, Player)?.name ?? world.getEntity(entity)?.prefab ?? "";
      const sprite = this.#sprites.get(entity) ?? this.#stand(art, x, y);
      const { direction, destination } = world.get(entity, Locomotor) ?? {};
      const heading = direction?.x ?? (destination ? destination.x - position.x : 0);
      if (Math.abs(heading) > 0.5) sprite.setFlipX(heading < 0);
      this.#sprites.set(entity, sprite.setPosition(x, y).setDepth(y));
    }
  }

  #plantMeadow(): void {
    const random = new Phaser.Math.RandomDataGenerator(["meadow"]);
    this.add.ellipse(WIDTH / 2, HEIGHT / 2, WIDTH, HEIGHT * 0.85, 0x97a85e);
    this.add.ellipse(15 * UNIT, 7 * UNIT, 260, 120, 0xb5ad72);
    for (let count = 0; count < 90; count++)
      this.#stand(random.pick(FLOWERS), random.between(0, WIDTH), random.between(90, HEIGHT));
    for (let x = 10; x < WIDTH; x += 62) this.#stand(random.pick(TREES), x, random.between(50, 95));
  }

  #stand(art: string, x: number, y: number): Phaser.GameObjects.Image {
    return this.add
      .image(x, y, art)
      .setOrigin(0.5, -BOX.top / BOX.height)
      .setDepth(y);
  }
}

/** Starts the scene in `parent`, and calls `onRender` after each frame. Returns what stops it. */
export function startPhaser(options: {
  parent: HTMLElement;
  scene: HedgehogScene;
  onRender: () => void;
}): () => void {
  const { parent, scene, onRender } = options;
  const game = new Phaser.Game({
    type: Phaser.CANVAS,
    parent,
    // One pixel of the canvas is then one CSS pixel, which is what `project` must give.
    scale: { mode: Phaser.Scale.RESIZE },
    backgroundColor: "#7f9650",
    banner: false,
    audio: { noAudio: true },
    scene,
  });
  game.events.on(Phaser.Core.Events.POST_RENDER, onRender);
  return () => {
    game.canvas?.remove();
    game.destroy(true);
  };
}
