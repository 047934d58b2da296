import { AtlasError } from "../../../atlas/atlas-error.js";
import { pageOf } from "../../../input/page.js";

/**
 * Loads an image. `url` is relative to the game's page, as an atlas's URL is. The image's `src` is
 * absolute, so it works in any window.
 */
export function loadUrl(
  url: string,
  crossOrigin: "anonymous" | null = null,
): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const image = new (pageOf().window.Image)();
    // A `blob:` or `data:` image cannot be missing, and the browser does not say why it failed.
    const scheme = /^(blob|data):/i.exec(url)?.[0];
    const reason = scheme
      ? `It is damaged, or a Content-Security-Policy needs \`img-src ${scheme}\`.`
      : "The image is missing or damaged. If this is a frame's name, give its `atlas`.";
    image.onload = () => resolve(image);
    image.onerror = () => reject(new AtlasError(url, reason));
    image.crossOrigin = crossOrigin;
    image.src = url;
  });
}
