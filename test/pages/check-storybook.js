// Checks a built Storybook: each exported widget has a usable docs page with its props, and the
// introduction's links lead to stories. The argument is the folder, by default storybook-static.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launchChromium } from "../../scripts/chromium.js";
import { serve } from "../engines/driver/serve.js";

const WITHOUT_PROPS = ["NativeFieldKeyboard"];
const folder = process.argv[2] ?? "storybook-static";
const read = (path) => readFileSync(path, "utf8");
const { entries } = JSON.parse(read(join(folder, "index.json")));
const docsPages = Object.values(entries).filter(
  ({ tags, type }) => type === "docs" && tags.includes("autodocs"),
);

// A component is an exported value whose name has a capital first and a small letter second.
const widgets = [...read("src/entries/index.ts").matchAll(/^export \{([^}]*)\}/gm)]
  .flatMap(([, names]) => names.split(",").map((name) => name.trim()))
  .filter((name) => /^[A-Z][a-z]/.test(name));
const problems = widgets
  .filter((name) => !docsPages.some(({ title }) => title === `Widgets/${name}`))
  .map((name) => `${name} has no docs page.`);

for (const [, id] of read("stories/introduction.mdx").matchAll(/\?path=\/\w+\/([\w-]+)/g))
  if (!entries[id]) problems.push(`The introduction links to ${id}, which does not exist.`);

/** Runs in the page. Shows a docs page without a reload, and tells what is on it. */
async function inspect({ id, title }) {
  const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
  const all = (selector) => [...document.querySelectorAll(`#storybook-docs ${selector}`)];
  channel.emit("setCurrentStory", { storyId: id, viewMode: "docs" });
  const isShown = () =>
    all("h1")[0]?.textContent === title.split("/").at(-1) &&
    all(".sb-story").length > 0 &&
    all(".sb-story").every((story) => story.querySelector(".story"));
  const deadline = performance.now() + 30_000;
  while (!isShown()) {
    if (performance.now() > deadline) throw new Error(`${title} does not render.`);
    await new Promise(requestAnimationFrame);
  }
  await new Promise(requestAnimationFrame);
  return {
    // Storybook infers a row from each of a story's args, but only JSDoc gives it a description.
    describedProps: all(
      ".docblock-argstable-body td:nth-child(2) > div:first-child:not(:only-child)",
    ).length,
    isCovered: all(":is(:modal, :popover-open)").some(({ textContent }) => textContent !== ""),
    hasTakenFocus: document.activeElement !== document.body,
  };
}

const server = await serve(folder, {});
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.goto(new URL("iframe.html?viewMode=docs&id=introduction--docs", server.url).href);
  await page.waitForSelector("#storybook-docs h1");
  for (const { id, title } of docsPages) {
    const look = () => page.evaluate(inspect, { id, title });
    // Storybook reloads itself if it must leave a story that is still rendering.
    const { describedProps, isCovered, hasTakenFocus } = await look().catch(async () => {
      await page.waitForSelector("#storybook-docs h1");
      return look();
    });
    if (describedProps === 0 && !WITHOUT_PROPS.includes(title.split("/").at(-1)))
      problems.push(`${title} shows no documented props.`);
    if (isCovered) problems.push(`A story covers the docs page of ${title}.`);
    if (hasTakenFocus) problems.push(`A story takes the focus on the docs page of ${title}.`);
  }
} finally {
  await browser.close();
  server.close();
}

if (problems.length > 0) {
  console.error(problems.join("\n"));
  process.exit(1);
}
console.log(`All ${widgets.length} widgets have a docs page.`);
