/** A problem with an atlas or one of its images. The message names the file and the cause. */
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
