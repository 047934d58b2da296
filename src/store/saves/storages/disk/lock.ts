import { sleep } from "../timeout.js";
import { codeOf, nullIfAbsent, retryWhileBusy, type NodeModules } from "./node.js";

const HEARTBEAT_MS = 2000;
/** A lock that was not touched for this long was left by a writer that died. */
const STALE_MS = 10_000;
/**
 * The longer limit for a lock whose process id is running on this machine. That process may be a
 * busy holder, or an unrelated process that reuses the id.
 */
const STALE_IF_RUNNING_MS = 60_000;
const ACQUIRE_TIMEOUT_MS = 12_000;
const RETRY_MS = 20;

function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing, and only tests that the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Names the host and its PID namespace: containers may share a host name, but not process ids. */
async function getMachineId({ fs, os }: NodeModules): Promise<string> {
  return `${os.hostname()} ${await fs.readlink("/proc/self/ns/pid").catch(() => "")}`;
}

/**
 * Whether the lock's holder is gone. A lock file has three lines: a process id, a machine id and a
 * random token. A file with only a process id is treated as another machine's.
 */
async function isStale({ fs }: NodeModules, path: string, machine: string): Promise<boolean> {
  const readHolder = (): Promise<string | null> =>
    retryWhileBusy(() => fs.readFile(path, "utf8")).catch(nullIfAbsent);
  const holder = await readHolder();
  const stats = await fs.stat(path).catch(nullIfAbsent);
  if (holder === null || !stats) return false;
  const [pid, holderMachine] = holder.split("\n");
  const age = Math.abs(Date.now() - stats.mtimeMs);
  const hasExpired =
    holderMachine === machine
      ? !isRunning(Number(pid)) || age > STALE_IF_RUNNING_MS
      : age > STALE_MS;
  // Read again: the holder may have released the lock and exited, and another writer acquired it.
  return hasExpired && (await readHolder()) === holder;
}

/**
 * Runs `job` while holding a lock file. The lock is a lease: a heartbeat renews it, and another
 * writer may take it over once it is stale. `assertLockHeld` throws if that has happened.
 * `isTakeover` says that this writer took the lock from another, which may have left files behind.
 */
export async function withFileLock<Value>(
  node: NodeModules,
  path: string,
  job: (lock: { assertLockHeld: () => Promise<void>; isTakeover: boolean }) => Promise<Value>,
): Promise<Value> {
  const { fs, crypto } = node;
  const machine = await getMachineId(node);
  const holder = `${process.pid}\n${machine}\n${crypto.randomUUID()}`;
  const remove = (): Promise<void> => retryWhileBusy(() => fs.rm(path, { force: true }));

  let isTakeover = false;
  for (const giveUpAt = Date.now() + ACQUIRE_TIMEOUT_MS; !isTakeover;) {
    try {
      await retryWhileBusy(() => fs.writeFile(path, holder, { flag: "wx" }));
      break;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    if (Date.now() > giveUpAt) throw new Error(`Another writer holds the lock ${path}.`);
    if (await isStale(node, path, machine)) {
      // A takeover needs a second lock. Otherwise, when two writers find the lock stale, the slower
      // one could replace the lock that the faster one has just acquired.
      isTakeover = await withFileLock(node, `${path}+`, async () => {
        if (!(await isStale(node, path, machine))) return false;
        // The lock is never free in between, so its next holder is the one that knows of the takeover.
        await fs.writeFile(`${path}.new`, holder);
        await retryWhileBusy(() => fs.rename(`${path}.new`, path));
        return true;
      });
    } else await sleep(RETRY_MS);
  }

  const assertLockHeld = async (): Promise<void> => {
    if ((await fs.readFile(path, "utf8").catch(nullIfAbsent)) !== holder)
      throw new Error(`Another writer has taken over the lock ${path}.`);
  };
  const touch = (): void => void fs.utimes(path, new Date(), new Date()).catch(() => {});
  const heartbeat = setInterval(touch, HEARTBEAT_MS);
  heartbeat.unref?.();
  try {
    return await job({ assertLockHeld, isTakeover });
  } finally {
    clearInterval(heartbeat);
    // A failure to release is ignored: the job is done, and the lock will expire.
    await retryWhileBusy(assertLockHeld)
      .then(remove)
      .catch(() => {});
  }
}
