const PNG_END = 0x49454e44; // "IEND"
const RIFF = 0x52494646; // "RIFF"
const [JPEG_SCAN, JPEG_END] = [0xffda, 0xffd9];

/** A chunk is a length, a name, that many bytes and a checksum. */
function isPngCutOff(view: DataView): boolean {
  let at = 8;
  while (at + 8 <= view.byteLength && view.getUint32(at + 4) !== PNG_END)
    at += view.getUint32(at) + 12;
  return at > view.byteLength;
}

function isJpegCutOff(view: DataView): boolean {
  let at = 2;
  // Skip the segments before the pixels, since a thumbnail among them has its own end marker.
  while (at + 4 <= view.byteLength && view.getUint16(at) !== JPEG_SCAN) {
    if (view.getUint8(at) !== 0xff || view.getUint8(at + 1) === 0xff) at++;
    else at += view.getUint16(at + 2) + 2;
  }
  for (; at + 2 <= view.byteLength; at++) if (view.getUint16(at) === JPEG_END) return false;
  return true;
}

/** A WebP header gives the length of what follows the first eight bytes. */
const isWebpCutOff = (view: DataView): boolean =>
  view.byteLength < 8 || view.getUint32(4, true) + 8 > view.byteLength;

/**
 * Whether a PNG, JPEG or WebP is truncated. Firefox and WebKit would draw the part that is there.
 */
export function isTruncated(view: DataView): boolean {
  if (view.byteLength >= 4 && view.getUint32(0) === RIFF) return isWebpCutOff(view);
  const signature = view.byteLength >= 2 && view.getUint16(0);
  return signature === 0x8950 ? isPngCutOff(view) : signature === 0xffd8 && isJpegCutOff(view);
}
