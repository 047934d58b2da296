import { openSite } from "../support/site.js";
import { duration, figure, percentile, startTable, watchMainThread } from "./measure.js";

const FRAMES = 120;

const site = await openSite(`${import.meta.dirname}/labels-site`);

/** The main thread's CPU time for a frame, on average: script, style, layout and paint. */
async function timeFrames(options) {
  const page = await site.newPage();
  const getBusyMs = await watchMainThread(page);
  const move = (frames) => page.evaluate((all) => window.moveLabels(all), { ...options, frames });
  await move(30);
  const before = await getBusyMs();
  await move(FRAMES);
  const after = await getBusyMs();
  await page.close();
  return (after - before) / FRAMES;
}

const cases = [{ count: 300, isByHand: true }, { count: 300 }, { count: 3000 }];
const samples = cases.map(() => []);
for (let round = 0; round < 3; round++)
  for (const [at, options] of cases.entries()) samples[at].push(await timeFrames(options));
await site.close();

const [byHand, ours, withHidden] = samples.map((times) => percentile(times, 0.5));
const row = startTable("Labels", "A frame", "WorldLayer", "300 transforms by hand", "Ratio");
row("300 moving labels", duration(ours), duration(byHand), figure(ours / byHand));
row("And 2,700 off screen", duration(withHidden), duration(byHand), figure(withHidden / byHand));
