import { fromPng } from "../support/images.js";

/** What `getImage` gives for a frame, by default the first, with its pixels in place of its URL. */
export async function readFrame(page, source, name?) {
  const { bytes, ...frame } = await page.evaluate(
    async ([source, name]) => {
      const { frameNames, getImage } = await window.inkpost.loadAtlas(source);
      const { src, ...frame } = await getImage(name ?? frameNames[0]);
      return { ...frame, bytes: [...new Uint8Array(await (await fetch(src)).arrayBuffer())] };
    },
    [source, name],
  );
  return { ...frame, pixels: fromPng(Buffer.from(bytes)) };
}
