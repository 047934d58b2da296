import { pageOf } from "../../../input/page.js";
import { loadUrl } from "../image-loading/load-url.js";
import { onAbort } from "../image-loading/on-abort.js";

const SVG_TYPE = "image/svg+xml";

async function readText(src: string, signal: AbortSignal): Promise<string> {
  const inline = /^data:[^,]*?(;base64)?,([^#]*)/i.exec(src);
  if (!inline) return (await fetch(src, { signal })).text();
  // A Content-Security-Policy may let a data URL be shown, and not be fetched.
  const unescaped = inline[2]!.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  const binary = inline[1] ? atob(unescaped) : unescaped;
  return new TextDecoder().decode(Uint8Array.from(binary, (char) => char.charCodeAt(0)));
}

/**
 * A browser makes up a size for an SVG that has only a `viewBox`, and cuts it by yet another size.
 * This gives a copy that has the size of its `viewBox`. Any other image is returned as it is.
 */
export async function sizeSvg(
  image: HTMLImageElement,
  signal: AbortSignal,
): Promise<HTMLImageElement> {
  const { DOMParser, XMLSerializer } = pageOf().window;
  const text = await readText(image.src, signal);
  const svg = new DOMParser().parseFromString(text.trim(), SVG_TYPE).documentElement;
  const hasLength = (side: string): boolean => /^[^%]*\d[^%]*$/.test(svg.getAttribute(side) ?? "");
  const [, , width, height] =
    svg
      .getAttribute("viewBox")
      ?.trim()
      .split(/[\s,]+/) ?? [];
  // From one length, the browser works out the other.
  if (!width || !height || hasLength("width") || hasLength("height")) return image;
  svg.setAttribute("width", width);
  svg.setAttribute("height", height);
  const sized = new XMLSerializer().serializeToString(svg);
  if (image.src.startsWith("data:"))
    return loadUrl(`data:${SVG_TYPE},${encodeURIComponent(sized)}`);
  const url = URL.createObjectURL(new Blob([sized], { type: SVG_TYPE }));
  onAbort(signal, () => URL.revokeObjectURL(url));
  // The ending tells `flipCaps` that it is an SVG.
  return loadUrl(`${url}#.svg`);
}
