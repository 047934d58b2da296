import { drawImage, toDataUrl, toPng } from "../support/images.js";
import { openSite } from "../support/site.js";
import { duration, figure, percentile, startTable, watchMainThread } from "./measure.js";

const FRAMES = 120;

const imageOf = (width) => toDataUrl(toPng(drawImage(width, 14, (x, y) => [200, y * 8, x, 255])));
const kinds = {
  divs: undefined,
  "The default skin": {},
  "A fill of caps and a filler": { fill: { cap: imageOf(4), filler: imageOf(16) } },
  "A nine-slice fill": { fill: { image: imageOf(24), insets: 4 } },
};

const site = await openSite(`${import.meta.dirname}/bars-site`);

/** The main thread's CPU time for a frame, on average. */
async function timeFrames(props) {
  const page = await site.newPage();
  const getBusyMs = await watchMainThread(page);
  async function busyAfter(frames) {
    await page.evaluate((options) => window.changeBars(options), { props, frames });
    return getBusyMs();
  }
  const before = await busyAfter(30);
  const after = await busyAfter(FRAMES);
  await page.close();
  return (after - before) / FRAMES;
}

const samples = Object.fromEntries(Object.keys(kinds).map((kind) => [kind, []]));
for (let round = 0; round < 3; round++)
  for (const [kind, props] of Object.entries(kinds)) samples[kind].push(await timeFrames(props));
await site.close();

const row = startTable("Bars", "200 change in each frame", "Inkpost", "Two nested divs", "Ratio");
const divs = percentile(samples.divs, 0.5);
for (const kind of Object.keys(kinds).slice(1)) {
  const ours = percentile(samples[kind], 0.5);
  row(kind, duration(ours), duration(divs), figure(ours / divs));
}
