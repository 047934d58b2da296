import { render, screen, within } from "@testing-library/react";
import { expect, it, onTestFinished, vi } from "vitest";
import { page, userEvent } from "vitest/browser";
import { AtlasPicker } from "../../stories/widgets/atlas-picker.js";

/** A 22x22 box, with a nine-patch's guides around it if asked. */
async function drawFile(name: string, hasGuides = false): Promise<File> {
  const context = new OffscreenCanvas(22, 22).getContext("2d")!;
  if (hasGuides) {
    context.fillRect(5, 0, 10, 1);
    context.fillRect(0, 3, 1, 10);
  }
  context.fillStyle = "teal";
  context.fillRect(1, 1, 20, 20);
  return new File([await context.canvas.convertToBlob()], name);
}

async function pick(frame: string, files: File[]): Promise<void> {
  render(<AtlasPicker />);
  await userEvent.upload(screen.getByLabelText(/Drop an atlas/), files);
  await page.getByRole("button", { name: frame, exact: true }).click();
  await screen.findByRole("slider", { name: "left inset" }, { timeout: 10_000 });
}

async function pickBox(): Promise<void> {
  const atlas = new File(["ui.png\nbox\nbounds:0,0,22,22\nsplit:2,3,4,5"], "ui.atlas");
  await pick("box", [atlas, await drawFile("ui.png")]);
}

const guide = (side: string) => screen.getByRole("slider", { name: `${side} inset` });
const preview = (name: string) => screen.getByRole("region", { name });
const jsxOf = (name: string) => preview(name).querySelector("code")!.textContent;

it("a pointer drags each inset from the file's, and the slice follows", async () => {
  await pickBox();
  expect(jsxOf("NineSlice")).toContain("left: 2, right: 3, top: 4, bottom: 5");
  const editor = guide("left").parentElement!;
  const targets = { left: [60, 110], right: [150, 110], top: [110, 80], bottom: [110, 130] };
  for (const [side, [x, y]] of Object.entries(targets))
    await userEvent.dragAndDrop(guide(side).firstElementChild!, editor, {
      targetPosition: { x, y },
    });
  expect(jsxOf("NineSlice")).toContain("left: 6, right: 7, top: 8, bottom: 9");
  const slice = preview("NineSlice").querySelector(".ink-nine-slice")!;
  const cuts = () =>
    [null, "::before"].map((part) => getComputedStyle(slice, part).borderImageSlice);
  await expect.poll(cuts).toContain("8 7 9 6 fill");
});

it("keys move an inset as far as its opposite, and the JSX is copied", async () => {
  const write = vi.spyOn(navigator.clipboard, "writeText").mockResolvedValue();
  onTestFinished(() => write.mockRestore());
  await pickBox();
  guide("left").focus();
  await userEvent.keyboard("{ArrowRight}{ArrowRight}{Tab}{End}{ArrowLeft}");
  await userEvent.click(within(preview("ThreeSlice")).getByRole("button"));
  expect(write).toHaveBeenCalledExactlyOnceWith(
    '<ThreeSlice atlas="ui.atlas" image="box" insets={{ left: 4, right: 17 }} width={320} />',
  );
  await screen.findByRole("button", { name: "Copied" });
});

it("a dropped nine-patch keeps its guides, and needs no atlas in its JSX", async () => {
  await pick("box.9.png", [await drawFile("box.9.png", true)]);
  expect(jsxOf("NineSlice")).toBe(
    '<NineSlice image="box.9.png" insets={{ left: 4, right: 6, top: 2, bottom: 8 }} height={120} width={320} />',
  );
});

it("a bare image is cut by the grid that is typed, and a cell's JSX has its number", async () => {
  render(<AtlasPicker />);
  await userEvent.upload(screen.getByLabelText(/Drop an atlas/), await drawFile("items.png"));
  await page.getByLabelText("Cut into a grid").click();
  await page.getByLabelText("Cell width").fill("11");
  await page.getByLabelText("Cell height").fill("11");
  await page.getByRole("button", { name: "3", exact: true }).click();
  await screen.findByRole("region", { name: "Icon" }, { timeout: 10_000 });
  expect(jsxOf("Icon")).toBe(
    '<Icon atlas={{ url: "items.png", grid: { width: 11, height: 11, margin: 0, spacing: 0 } }} image={3} />',
  );
});

it("a Tiled tileset opens with its image", async () => {
  const tileset = '<tileset tilewidth="11" tileheight="11"><image source="../a.png"/></tileset>';
  await pick("3", [new File([tileset], "items.tsx"), await drawFile("a.png")]);
  expect(jsxOf("Icon")).toBe('<Icon atlas="items.tsx" image={3} />');
});
