// Finds out whether a Content-Security-Policy blocks images, by loading one that every browser reads.

import { AtlasError } from "../../../atlas/atlas-error.js";
import { loadUrl } from "./load-url.js";

const TEST_IMAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';
const TEST_IMAGE_TYPE = "image/svg+xml";

/** The default skin's art is in the stylesheet, where a blocked image raises no error. */
export async function assertDefaultSkinAllowed(): Promise<void> {
  try {
    await loadUrl(`data:${TEST_IMAGE_TYPE},${encodeURIComponent(TEST_IMAGE)}`);
  } catch {
    throw new AtlasError("The default skin", "A Content-Security-Policy needs `img-src data:`.");
  }
}

/** Rejects with an error about `file` if the page may not show images from `blob:` URLs. */
export async function assertBlobImagesAllowed(file: string): Promise<void> {
  // A worker shows no images.
  if (!("Image" in globalThis)) return;
  const url = URL.createObjectURL(new Blob([TEST_IMAGE], { type: TEST_IMAGE_TYPE }));
  try {
    await loadUrl(url);
  } catch {
    throw new AtlasError(
      file,
      `It is drawn from blob: URLs, which the page's Content-Security-Policy blocks. Add blob: to its img-src, as in "img-src 'self' blob:".`,
    );
  } finally {
    URL.revokeObjectURL(url);
  }
}
