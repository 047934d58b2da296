// Another process that writes the world: writer.ts <address> <once | endless | dying> [name]
import { once } from "node:events";
import { openStorage } from "./open";
import { openWorld } from "./world";

const [address, mode, name] = process.argv.slice(2);
let isDoomed = false;
const { storage } = openStorage(address, (sql) => {
  if (isDoomed && sql === "COMMIT") process.kill(process.pid, "SIGKILL");
});
const { saveAs } = await openWorld(storage);

if (mode === "endless") {
  for (let count = 1; ; count++) {
    if ((await saveAs(String(count))).ok) console.log(count);
    await new Promise((resume) => setTimeout(resume, 1));
  }
}

const go = once(process, "SIGUSR2");
const keepAlive = setInterval(() => {}, 1000);
console.log("ready");
await go;
clearInterval(keepAlive);
isDoomed = mode === "dying";
const result = await saveAs(name);
process.stdout.write(`${result.ok ? "OK" : result.reason}\n`, () => process.exit());
