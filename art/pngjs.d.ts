// The little of pngjs that is used here. The package has no types of its own.
declare module "pngjs" {
  export class PNG {
    static sync: { read: (bytes: Buffer) => PNG; write: (image: PNG) => Buffer };
    constructor(size: { width: number; height: number });
    data: Buffer;
  }
}
