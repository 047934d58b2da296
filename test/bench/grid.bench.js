import { openSite } from "../support/site.js";
import { duration, figure, startTable, watchMainThread } from "./measure.js";

const MOVES = 150;
const site = await openSite(`${import.meta.dirname}/grid-site`);

async function timeMoves(isGrid) {
  const page = await site.newPage();
  const getBusyMs = await watchMainThread(page);
  const move = () =>
    page.evaluate((options) => window.moveItems(options), { isGrid, moves: MOVES });
  await move(); // Mounts, and warms up.
  const before = await getBusyMs();
  const slots = await move();
  const ms = ((await getBusyMs()) - before) / MOVES;
  await page.close();
  return { ms, slots };
}

const [grid, divs] = [await timeMoves(true), await timeMoves(false)];
await site.close();
const row = startTable(
  "Plain grids",
  "200 slots, all items new",
  "Inkpost",
  "Divs of text",
  "Slots rendered",
);
row("A move", duration(grid.ms), duration(divs.ms), figure(grid.slots));
