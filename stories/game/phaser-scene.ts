import * as Phaser from "phaser";

const [WIDTH, HEIGHT] = [640, 300];
/** Pixels a millisecond. */
const SPEED = 0.2;
const KEYS = "W,A,S,D,UP,LEFT,DOWN,RIGHT,SPACE";

/** A hedgehog that walks with WASD or the arrows, hops with Space, and goes where one clicks. */
export class HedgehogScene extends Phaser.Scene {
  hedgehog?: Phaser.GameObjects.Sprite;
  #keys: Record<string, Phaser.Input.Keyboard.Key> = {};

  create(): void {
    const pen = this.make.graphics().fillStyle(0x5a3a22).lineStyle(2, 0x2a1c12);
    for (let x = 2; x < 30; x += 7)
      pen.fillTriangle(x, 24, x + 1, 2 + Math.abs(x - 16) / 2, x + 14, 22);
    pen.fillEllipse(22, 26, 40, 20).strokeEllipse(22, 26, 40, 20);
    pen
      .fillStyle(0xf6dfbd)
      .fillTriangle(33, 17, 52, 28, 33, 35)
      .strokeTriangle(33, 17, 52, 28, 33, 35);
    pen
      .fillStyle(0x2a1c12)
      .fillCircle(39, 25, 2)
      .fillCircle(51, 28, 2.5)
      .generateTexture("hedgehog", 56, 40);

    this.add.ellipse(WIDTH / 2, HEIGHT / 2, WIDTH * 0.8, HEIGHT * 0.7, 0xaab56b);
    this.hedgehog = this.add.sprite(WIDTH / 2, HEIGHT / 2, "hedgehog");
    // This also has Phaser cancel those keys on the window, which is what breaks a plain input.
    this.#keys = this.input.keyboard?.addKeys(KEYS) as Record<string, Phaser.Input.Keyboard.Key>;
    this.input.on("pointerdown", ({ x, y }: Phaser.Input.Pointer) =>
      this.hedgehog?.setPosition(x, y),
    );
  }

  override update(_time: number, delta: number): void {
    const { hedgehog } = this;
    if (!hedgehog) return;
    const held = (...names: string[]): number =>
      Number(names.some((name) => this.#keys[name]?.isDown));
    const [dx, dy] = [held("D", "RIGHT") - held("A", "LEFT"), held("S", "DOWN") - held("W", "UP")];
    hedgehog.x = Phaser.Math.Wrap(hedgehog.x + dx * SPEED * delta, 0, WIDTH);
    hedgehog.y = Phaser.Math.Wrap(hedgehog.y + dy * SPEED * delta, 0, HEIGHT);
    hedgehog.setScale(held("SPACE") ? 1.4 : 1).setFlipX(dx === 0 ? hedgehog.flipX : dx < 0);
  }
}

export function startPhaser(parent: HTMLElement, scene: HedgehogScene): () => void {
  const game = new Phaser.Game({
    type: Phaser.CANVAS,
    parent,
    width: WIDTH,
    height: HEIGHT,
    backgroundColor: "#97a85e",
    banner: false,
    audio: { noAudio: true },
    scene,
  });
  return () => {
    game.canvas?.remove();
    game.destroy(true);
  };
}
