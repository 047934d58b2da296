// Axe cannot see an image, so text on a skin is measured here against the pixels behind it.
import { afterAll, beforeAll, expect, it } from "vitest";
import { sourceAliases } from "../../../scripts/aliases.js";
import { faintTextsOf } from "../../support/legibility.js";
import { openSite } from "../../support/site.js";

// Only what is on the screen can be measured.
const viewport = { width: 1000, height: 1100 };

let site;
beforeAll(async () => {
  site = await openSite("test/pages/skins-site", { alias: sourceAliases });
});
afterAll(() => site.close());

async function open(query, options) {
  const page = await site.newPage({ viewport, ...options }, query);
  await page.getByText("You have a torch.").first().waitFor();
  await page.waitForFunction(() => !document.querySelector('[data-images="loading"]'));
  return page;
}

it.each(["?theme=light", "?theme=dark", "?theme=dark&pixel"])(
  "text has a contrast of 4.5 with the art behind it (%s)",
  async (query) => {
    const page = await open(query);
    await expect.poll(() => faintTextsOf(page), { timeout: 4000 }).toEqual([]);
  },
);

it("the measure finds text that is lost on a panel", async () => {
  const page = await open("?theme=light");
  await page.addStyleTag({ content: "h2 { color: #ddd }" });
  expect(await faintTextsOf(page)).toContainEqual(expect.stringContaining("Wolf's Keep"));
});

it("text can be read in forced colours", async () => {
  const page = await open("?theme=dark&pixel", { forcedColors: "active" });
  expect(await faintTextsOf(page)).toEqual([]);
});

it.each(["?theme=light", "?theme=dark&pixel"])(
  "text can be read where default-src 'self' blocks the art (%s)",
  async (query) => {
    const page = await site.newPage({ viewport }, query);
    await page.route("**/?theme=*", async (route) => {
      const headers = {
        "content-type": "text/html",
        "content-security-policy": "default-src 'self'",
      };
      await route.fulfill({ response: await route.fetch(), headers });
    });
    await page.reload();
    await page.locator(".ink-panel > [data-plain]").first().waitFor();
    await expect.poll(() => faintTextsOf(page), { timeout: 4000 }).toEqual([]);
  },
);
