import { act, render, screen } from "@testing-library/react";
import { GameProvider } from "inkpost";
import { expect, it, vi } from "vitest";
import { definitions } from "../../examples/camp/definitions";
import { createCampStore, hostOptions, populate } from "../../examples/camp/world";
import { Play } from "../../stories/camp/play";
import { createTable, settle } from "../net/support";
import { inDevelopment } from "./support";

const warnings = inDevelopment();

it("the camp raises no warning on a replica", async () => {
  vi.stubGlobal("fetch", () => new Promise(() => {}));
  vi.stubGlobal("matchMedia", () => Object.assign(new EventTarget(), { matches: false }));
  const store = createCampStore();
  populate(store);
  const { replica } = createTable({ definitions, scene: { store }, ...hostOptions }).seat("ann");
  await settle();
  render(
    <GameProvider store={replica}>
      <Play player={replica.player} saveError="" onPause={() => {}} />
    </GameProvider>,
  );
  await act(() => settle(100));
  expect(screen.getAllByRole("gridcell")).not.toEqual([]);
  expect(warnings).toEqual([]);
});
