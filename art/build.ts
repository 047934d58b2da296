// Writes the default skin's stylesheet and the stories' pixel-art atlas. With --check it only says
// whether the checked-in files are current.
import { readFileSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { packPixelAtlas } from "./pixel-atlas.js";
import { stylesheet } from "./stylesheet.js";

const { png, json } = packPixelAtlas("atlas.png");
const FILES = {
  "src/widgets/skin/art.css": Buffer.from(stylesheet),
  "stories/support/pixel-skin/atlas.json": Buffer.from(json),
  "stories/support/pixel-skin/atlas.png": png,
};

for (const [path, bytes] of Object.entries(FILES)) {
  // The same pixels compress differently from one version of zlib to the next.
  const contentOf = (file: Buffer): Buffer => (bytes === png ? PNG.sync.read(file).data : file);
  if (!process.argv.includes("--check")) {
    writeFileSync(path, bytes);
  } else if (!contentOf(readFileSync(path)).equals(contentOf(bytes))) {
    console.error(`${path} is out of date. Run: npm run art`);
    process.exitCode = 1;
  }
}
