/** A file's first bytes, a character each. */
const headOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 16));

/** Whether `bytes` are a PNG, JPEG, WebP, GIF, AVIF or BMP. */
export const isBrowserImage = (bytes: Uint8Array): boolean =>
  /^(\x89PNG|\xff\xd8\xff|RIFF.{4}WEBP|GIF8[79]a|.{4}ftypavi[fs]|BM.{4}\0{4})/s.test(headOf(bytes));

export const EXPORT_ADVICE = "Export the atlas as TexturePacker JSON, with a PNG.";
const SHEET_ADVICE =
  "Give the image itself, as { url, grid } for equal cells or { url, frames } for rectangles.";
const UNPACK_ADVICE = "Unpack it, and give the atlas that is inside.";

/* eslint-disable no-control-regex -- These are binary signatures. */
const FOREIGN_FILES: readonly (readonly [RegExp, string])[] = [
  [/^PK(\x03\x04|\x05\x06)/, `a zip archive. ${UNPACK_ADVICE}`],
  [/^(7z\xbc\xaf|Rar!\x1a)/, `a 7z or RAR archive. ${UNPACK_ADVICE}`],
  [/^\x1f\x8b/, "compressed with gzip. Unpack it, or serve it with Content-Encoding: gzip."],
  [/^bplist\d/, `a binary Cocos plist, which is not read. ${EXPORT_ADVICE}`],
  [/^.{4}\xe0\xa5.\0/s, "an Aseprite document. Use Export Sprite Sheet, with JSON data."],
  [/^8BPS\0/, "a Photoshop document. Export it as a PNG."],
  [/^(\xabKTX|DDS \x7c\0|PVR\x03|CCZ[!p]|sB\x13\0)/, `a compressed GPU texture. ${EXPORT_ADVICE}`],
  [/^\[gd_resource/, `a Godot resource, which is not read. ${EXPORT_ADVICE}`],
  [/^\[remap\]/, `a Godot .import file, which is not read. ${SHEET_ADVICE}`],
  [/^fileFormatVer/, `a Unity .meta file, which is not read. ${SHEET_ADVICE}`],
  [/^%YAML/, `a Unity asset, such as a .spriteatlas, which is not read. ${SHEET_ADVICE}`],
  [/^version https:/, "a Git LFS pointer. Run `git lfs pull` for the file itself."],
];
/* eslint-enable no-control-regex */

/** For a kind of file that is often mistaken for an atlas, says what it is and what to do. */
export function describeForeignFile(bytes: Uint8Array): string | undefined {
  const head = headOf(bytes);
  const known = FOREIGN_FILES.find(([signature]) => signature.test(head));
  return known && `It is ${known[1]}`;
}
