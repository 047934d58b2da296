import type { Stats } from "node:fs";
import { codeOf, type NodeModules } from "./node.js";

/** Who may use a file. */
export type Permissions = Pick<Stats, "mode" | "uid" | "gid">;

/** What Windows, some network disks and a folder that may not be read answer to a sync. */
const CANNOT_SYNC = ["EPERM", "EACCES", "EISDIR", "EINVAL", "ENOTSUP", "ENOSYS", "EBADF"];

/** Puts a folder's entries on the disk. Until then, a power cut may undo a rename. */
export async function syncFolder({ fs }: NodeModules, folder: string): Promise<void> {
  try {
    const handle = await fs.open(folder, "r");
    await handle.sync().finally(() => handle.close());
  } catch (error) {
    if (!CANNOT_SYNC.includes(codeOf(error) as string)) throw error;
  }
}

/** Makes a folder and its parents, if they are missing, so that they survive a power cut. */
export async function makeFolder(node: NodeModules, folder: string): Promise<void> {
  const { fs, path } = node;
  const outermost = await fs.mkdir(folder, { recursive: true });
  if (outermost === undefined) return;
  // Windows may give the path with a prefix, which this puts on both.
  const absolute = (name: string): string => path.toNamespacedPath(path.resolve(name));
  const existing = path.dirname(absolute(outermost));
  for (let made = absolute(folder); made.length > existing.length; made = path.dirname(made))
    await syncFolder(node, path.dirname(made));
}

/** Writes a new file to the disk. It is never more readable than `permissions` allow. */
export async function writeNewFile(
  { fs }: NodeModules,
  file: string,
  contents: Iterable<string> | Buffer,
  permissions: Permissions | null,
): Promise<void> {
  if (!permissions) return fs.writeFile(file, contents, { flush: true });
  const { uid, gid } = permissions;
  const mode = permissions.mode & 0o777;
  await fs.writeFile(file, contents, { flush: true, mode });
  // The umask may have narrowed the mode. Some disks have no modes, and only root may change an owner.
  await fs.chmod(file, mode).catch(() => {});
  await fs
    .chown(file, uid, gid)
    .catch(() => fs.chown(file, -1, gid))
    .catch(() => {});
}
