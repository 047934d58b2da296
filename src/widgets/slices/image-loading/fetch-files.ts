import { AtlasError } from "../../../atlas/atlas-error.js";
import { isWebPage } from "../../../atlas/formats/parse-atlas.js";

export interface FetchedFile {
  readonly url: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

const IMAGE_EXTENSIONS = ["png", "webp", "jpg"];

export const fileNameOf = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

export async function fetchFile(url: string, signal: AbortSignal): Promise<FetchedFile> {
  try {
    const response = await fetch(url, { signal });
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (isWebPage(bytes)) throw new Error("the server sent a web page, so it is probably missing");
    return { url: response.url || url, bytes };
  } catch (error) {
    // A `blob:` or `data:` URL needs no network, and the browser does not say why it failed.
    const scheme = error instanceof TypeError && /^(blob|data):/i.exec(url)?.[0];
    const advice = scheme
      ? ` If the page has a Content-Security-Policy, add ${scheme} to its connect-src, and blob: to its img-src.`
      : "";
    throw new AtlasError(url, `It could not be fetched: ${(error as Error).message}.${advice}`, {
      cause: error,
    });
  }
}

/** The URLs to try for a `path` in the atlas at `base`. Exporters often write a path on the artist's disk. */
export function candidateUrls(
  path: string,
  base: string,
  files: Readonly<Record<string, string>> = {},
): string[] {
  const name = fileNameOf(path);
  const isDiskPath = /^([a-z]:|\/\/|file:)/i.test(path);
  const asPng = /\.\w+$/.test(name) ? name.replace(/\.tex$/i, ".png") : `${name}.png`;
  const paths = [...(isDiskPath ? [] : [path]), name, asPng];
  const given = paths.find((each) => Object.hasOwn(files, each));
  if (given !== undefined) return [files[given] as string];
  if (/^(https?|data):/i.test(path)) return [path];
  if (name === "" || !URL.canParse("x", base)) return [];
  return [...new Set(paths)].map(
    (each) => new URL(each.replace(/[%#?:]/g, encodeURIComponent), base).href,
  );
}

/** Image URLs with the same name as the atlas at `base`. People rename both files, but not the path inside. */
export function sameNameImageUrls(
  base: string,
  files?: Readonly<Record<string, string>>,
): string[] {
  if (!URL.canParse("x", base)) return [];
  const stem = fileNameOf(new URL(base).pathname).replace(/(\.atlas)?\.\w+$/i, "");
  const extensions = base.includes(".xml") ? [...IMAGE_EXTENSIONS, "tex"] : IMAGE_EXTENSIONS;
  return extensions.map(
    (extension) => files?.[`${stem}.${extension}`] ?? new URL(`./${stem}.${extension}`, base).href,
  );
}

/** Fetches the first of `urls` that works. If all fail, it throws the first error. */
export async function fetchFirst(
  urls: readonly string[],
  signal: AbortSignal,
): Promise<FetchedFile> {
  const errors: unknown[] = [];
  for (const url of urls) {
    try {
      return await fetchFile(url, signal);
    } catch (error) {
      errors.push(error);
    }
  }
  throw errors[0] ?? new Error("There is nowhere to look for it.");
}
