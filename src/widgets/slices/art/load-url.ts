import { AtlasError } from "../../../atlas/atlas-error.js";
import { pageOf } from "../../../input/page.js";

/** A URL is relative to the game's page, as an atlas's is. Its `src` is absolute, for any window. */
export function loadUrl(
  url: string,
  crossOrigin: "anonymous" | null = null,
): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const image = new (pageOf().window.Image)();
    const reason = url.startsWith("blob:")
      ? "It cannot be shown. A Content-Security-Policy needs `img-src blob:`."
      : "The image is missing or damaged. If this is a frame's name, give its `atlas`.";
    image.onload = () => resolve(image);
    image.onerror = () => reject(new AtlasError(url, reason));
    image.crossOrigin = crossOrigin;
    image.src = url;
  });
}
