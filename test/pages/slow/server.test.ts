import { expect, it } from "vitest";
import { startChild, temporaryFolder } from "../../support/child";
import { withSite } from "../support";

const open = withSite();

it("two pages share the example server's world, across its restart", async () => {
  const SAVES = temporaryFolder();
  const server = await startChild("examples/server.ts", [], { SAVES, PORT: "0" });
  const url = new URL(server.lines[0].split(" ").at(-1));

  async function join(name) {
    const page = await open({}, `?server=${url}`);
    await page.getByLabel("Your name").fill(name);
    await page.keyboard.press("Enter");
    await page.getByText("is connected").waitFor();
    return page;
  }
  async function write(page, button, text) {
    await page.getByRole("button", { name: button }).click();
    await page.getByRole("textbox").fill(text);
    await page.keyboard.press("Enter");
  }

  const [willow, wendy] = [await join("Willow"), await join("Wendy")];
  await write(willow, "Name", "Mittens");
  await wendy.getByText("Mittens").waitFor();

  await server.kill("SIGTERM");
  await wendy.getByText("is reconnecting").waitFor();
  await startChild("examples/server.ts", [], { SAVES, PORT: url.port });
  await write(wendy, "Write", "<b>Still here</b>");
  await willow.getByText("The sign says: <b>Still here</b>").waitFor();
  expect(await (await join("Wilson")).getByText("Mittens").count()).toBe(1);
});

it("a page plays against a host in a Worker", async () => {
  const page = await open({}, "?worker");
  await page.getByRole("button", { name: "Name" }).click();
  await page.getByRole("textbox").fill("Soot");
  await page.keyboard.press("Enter");
  await page.getByText("Soot").waitFor();
  expect(page.errors).toEqual([]);
});
