import { AtlasError } from "../../../atlas/atlas-error.js";
import { pageOf } from "../../../input/page.js";

/** An image that every browser reads, so that only a policy can keep it from loading. */
const SOUND_IMAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
const TYPE = "image/svg+xml";

function loads(url: string): Promise<boolean> {
  return new Promise((resolve) => {
    const image = new (pageOf().window.Image)();
    image.onload = () => resolve(true);
    image.onerror = () => resolve(false);
    image.src = url;
  });
}

/** Rejects, in the name of `file`, if the page may not show images from URLs of that scheme. */
export async function assertImagesAllowed(scheme: "blob:" | "data:", file: string): Promise<void> {
  // A worker shows no images.
  if (!("Image" in globalThis)) return;
  const url =
    scheme === "blob:"
      ? URL.createObjectURL(new Blob([SOUND_IMAGE], { type: TYPE }))
      : `data:${TYPE},${encodeURIComponent(SOUND_IMAGE)}`;
  const isAllowed = await loads(url);
  URL.revokeObjectURL(url);
  if (isAllowed) return;
  throw new AtlasError(
    file,
    `It is drawn from ${scheme} URLs, which the page's Content-Security-Policy blocks. Add ${scheme} to its img-src, as in "img-src 'self' ${scheme}".`,
  );
}
