import { render } from "@testing-library/react";
import { ThreeSlice } from "inkpost";
import { expect, it, onTestFinished, vi } from "vitest";

const fetchChunk = vi.hoisted(() => vi.fn(() => Promise.reject(new TypeError("Load failed"))));
vi.mock("../../src/widgets/slices/art/lay-fillers.js", fetchChunk);

it("WebKit keeps its repeated fillers, with no error, if the code that lays them cannot be fetched", async () => {
  const onRejection = vi.fn();
  process.on("unhandledRejection", onRejection);
  onTestFinished(() => {
    process.off("unhandledRejection", onRejection);
    vi.unstubAllGlobals();
  });
  vi.stubGlobal("CSS", { supports: () => true });
  vi.stubGlobal("ResizeObserver", function (report) {
    return {
      observe: (target) => report([{ target, contentRect: { width: 200 } }]),
      unobserve() {},
    };
  });

  const { container } = render(<ThreeSlice />);
  await vi.dynamicImportSettled();
  expect(fetchChunk).toHaveBeenCalled();
  expect(onRejection).not.toHaveBeenCalled();
  expect(container.querySelector(".ink-slice-middle").style.getPropertyValue("--ink-tile")).toBe(
    "25%",
  );
});
