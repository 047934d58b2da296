export function percentile(samples, share) {
  return Float64Array.from(samples).sort()[
    Math.min(samples.length - 1, Math.floor(samples.length * share))
  ];
}

export function timeOf(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** In milliseconds, with the garbage collector's threads and without other processes' turns. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The median milliseconds a call of each contestant takes. They take turns, after a warm-up round. */
export function race(contestants, { rounds = 15, calls = 1, collect = false } = {}) {
  const samples = contestants.map(() => []);
  for (let round = 0, serial = 0; round <= rounds; round++) {
    contestants.forEach((work, at) => {
      if (collect) globalThis.gc();
      const time = timeOf(() => {
        for (let call = 0; call < calls; call++) work(serial++);
      });
      if (round > 0) samples[at].push(time / calls);
    });
  }
  return samples.map((times) => percentile(times, 0.5));
}

export function memoryUsed() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export const figure = (value) =>
  Number(value.toPrecision(value >= 100 ? 3 : 2)).toLocaleString("en-US");

export function bytes(count) {
  if (count >= 1e6) return `${figure(count / 1e6)} MB`;
  return count >= 1000 ? `${figure(count / 1000)} kB` : `${count} B`;
}

export function duration(ms) {
  if (ms >= 1000) return `${figure(ms / 1000)} s`;
  return ms >= 1 ? `${figure(ms)} ms` : `${figure(ms * 1000)} µs`;
}

/** Prints a Markdown table a row at a time, since a row may take a while. */
export function startTable(title, ...headings) {
  const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  row(...headings);
  row(...headings.map(() => "---"));
  return row;
}

/** Gives a function that reads how much CPU time a Chromium page's main thread has used, in milliseconds. */
export async function watchMainThread(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration").value * 1000;
  };
}
