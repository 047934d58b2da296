import { pause } from "../time-limit.js";
import { codeOf, nullIfAbsent, whenNotBusy, type NodeModules } from "./node.js";

const HEARTBEAT_MS = 2000;
/** A lock that was not touched for this long was left by a writer that died. */
const STALE_MS = 10_000;
/** The same, where its process id is running here: that may be a busy holder, or a newcomer. */
const STALE_IF_RUNNING_MS = 60_000;
const LONGEST_WAIT_MS = 12_000;
const RETRY_MS = 20;

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0); // Signal 0 only asks.
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** Where a process id has its meaning. Containers may share a host name, but not their ids. */
async function findMachine({ fs, os }: NodeModules): Promise<string> {
  return `${os.hostname()} ${await fs.readlink("/proc/self/ns/pid").catch(() => "")}`;
}

/** A lock has a line each for a process id, a machine and a token. An id alone may be any machine's. */
async function isDead({ fs }: NodeModules, path: string, machine: string): Promise<boolean> {
  const readClaim = (): Promise<string | null> =>
    whenNotBusy(() => fs.readFile(path, "utf8")).catch(nullIfAbsent);
  const claim = await readClaim();
  const stats = await fs.stat(path).catch(nullIfAbsent);
  if (claim === null || !stats) return false;
  const [pid, itsMachine] = claim.split("\n");
  const age = Math.abs(Date.now() - stats.mtimeMs);
  const hasLapsed =
    itsMachine === machine ? !isRunning(Number(pid)) || age > STALE_IF_RUNNING_MS : age > STALE_MS;
  // Its holder may have let go and ended meanwhile, and the lock be someone else's.
  return hasLapsed && (await readClaim()) === claim;
}

/** Runs `job` as the only holder of the lock file. `checkHeld` throws if it has been taken over. */
export async function withFileLock<Value>(
  node: NodeModules,
  path: string,
  job: (checkHeld: () => Promise<void>) => Promise<Value>,
): Promise<Value> {
  const { fs, crypto } = node;
  const machine = await findMachine(node);
  const claim = `${process.pid}\n${machine}\n${crypto.randomUUID()}`;
  const remove = (): Promise<void> => whenNotBusy(() => fs.rm(path, { force: true }));

  for (const giveUpAt = Date.now() + LONGEST_WAIT_MS; ;) {
    try {
      await whenNotBusy(() => fs.writeFile(path, claim, { flag: "wx" }));
      break;
    } catch (error) {
      if (codeOf(error) !== "EEXIST") throw error;
    }
    if (Date.now() > giveUpAt) throw new Error(`Another writer holds the lock ${path}.`);
    if (await isDead(node, path, machine)) {
      // Under a lock of its own, or the slower of two would remove the new lock of the faster.
      await withFileLock(node, `${path}+`, async () => {
        if (await isDead(node, path, machine)) await remove();
      });
    } else await pause(RETRY_MS);
  }

  const checkHeld = async (): Promise<void> => {
    if ((await fs.readFile(path, "utf8").catch(nullIfAbsent)) !== claim)
      throw new Error(`Another writer has taken over the lock ${path}.`);
  };
  const touch = (): void => void fs.utimes(path, new Date(), new Date()).catch(() => {});
  const heartbeat = setInterval(touch, HEARTBEAT_MS);
  heartbeat.unref?.();
  try {
    return await job(checkHeld);
  } finally {
    clearInterval(heartbeat);
    // A lock that stays behind lapses, and the job is done all the same.
    await whenNotBusy(checkHeld)
      .then(remove)
      .catch(() => {});
  }
}
