import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fromPng, meanError } from "../support/images.js";
import { photograph, serveFiles, withSharedPage } from "./support";

// Other projects' files, which are checked when they lie beside the checkout.
const FOLDER = process.env.ATLASES ?? "../shared/atlases";
const paths = existsSync(FOLDER)
  ? readdirSync(FOLDER, { recursive: true }).filter((path) => /\.(json|xml|tex|png)$/.test(path))
  : [];

describe.skipIf(paths.length === 0)("public atlases", () => {
  const openPage = withSharedPage();
  const read = (path) => readFileSync(`${FOLDER}/${path}`);
  const beside = (path, extension) => path.replace(/\.\w+$/, extension);

  async function open() {
    const page = await openPage({ viewport: { width: 1100, height: 1100 } });
    await serveFiles(page, Object.fromEntries(paths.map((path) => [path, read(path)])));
    return page;
  }

  const sizesIn = (page, source) =>
    page.evaluate(async (source) => {
      const { frameNames, getImage } = await window.inkpost.loadAtlas(source);
      return Promise.all(frameNames.map(async (name) => ({ name, ...(await getImage(name)) })));
    }, source);

  /** The frame as a slice's start cap draws it. */
  async function draw(page, atlas, { name, width, height }) {
    return photograph(
      page,
      [{ atlas, cap: name, filler: name, fillers: 0 }],
      Math.ceil(width),
      Math.ceil(height),
    );
  }

  it.each(paths.filter((path) => /\.(json|xml)$/.test(path)))(
    "%s loads every frame, and draws as its loose images",
    async (path) => {
      const page = await open();
      const atlas = {
        url: `/files/${path}`,
        image: path.startsWith("tp-array") ? `/files/${beside(path, ".png")}` : undefined,
      };
      const frames = await sizesIn(page, atlas);
      expect((await draw(page, atlas, frames[0])).data.some(Boolean)).toBe(true);
      for (const frame of frames) {
        const loose = path.replace(/[^/]+$/, `sources/${frame.name}`);
        if (paths.includes(loose))
          expect(
            meanError(await draw(page, atlas, frame), fromPng(read(loose))),
            frame.name,
          ).toBeLessThan(0.1);
      }
    },
  );

  it("draws a trimmed frame the same from packs with and without rotation", async () => {
    const page = await open();
    const packs = ["test-trim", "test-trim-rotation"].map(
      (name) => `/files/tp-array-flixel/${name}`,
    );
    const [upright, rotated] = packs.map((pack) => ({ url: `${pack}.json`, image: `${pack}.png` }));
    const [frame] = await sizesIn(page, upright);
    expect(frame).toMatchObject({ width: 200, height: 101 });
    expect(meanError(await draw(page, rotated, frame), await draw(page, upright, frame))).toBe(0);
  });

  it.each(paths.filter((path) => path.endsWith(".tex")))(
    "%s decodes close to its source",
    async (path) => {
      const page = await open();
      const [frame] = await sizesIn(page, `/files/${path}`);
      const drawn = await draw(page, `/files/${path}`, frame);
      const source = [beside(path, ".png"), path.replace(/[^/]+$/, "source.png")].find((each) =>
        paths.includes(each),
      );
      const clear = drawn.data.filter((value, at) => at % 4 === 3 && value === 0).length;
      if (source)
        expect(meanError(drawn, fromPng(read(source)))).toBeLessThan(
          path.endsWith("dxt1.tex") ? 6 : 5,
        );
      else if (path.startsWith("klei-dxt1")) expect(clear).toBe(3308);
      else expect(clear).toBeLessThan(frame.width * frame.height);
    },
  );
});
