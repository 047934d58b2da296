/**
 * A problem with an atlas or one of its images: for example a missing file, an unknown frame, a
 * frame outside its image, or a truncated image. The message names the file and the cause. It also
 * identifies an unsupported format, such as a Cocos plist, a Unity `.meta` or a zip.
 */
export class AtlasError extends Error {
  override readonly name = "AtlasError";
  /** The file or URL at fault. */
  readonly file: string;

  constructor(file: string, problem: string, options?: ErrorOptions) {
    // A data URL is a file's whole content.
    super(`${file.length > 200 ? `${file.slice(0, 60)}…` : file}: ${problem}`, options);
    this.file = file;
  }
}
