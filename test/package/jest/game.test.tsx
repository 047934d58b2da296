/** @jest-environment jsdom */
import "@testing-library/jest-dom";
import { act, render, screen, waitFor } from "@testing-library/react";
import { userEvent } from "@testing-library/user-event";
import * as inkpost from "inkpost";
import { createHost, createMemoryTransportPair, createReplica } from "inkpost/net";
import { createGameStore, Inventory, InventoryItem } from "inkpost/store";
import "inkpost/styles.css";
import { createRef } from "react";
import { App } from "./app";

afterEach(() => jest.restoreAllMocks());

it("names a kitcoon without a warning", async () => {
  const errors = jest.spyOn(console, "error");
  render(<App />);
  await userEvent.click(screen.getByRole("button", { name: "Use name tag" }));
  await userEvent.keyboard("Mittens{Enter}");
  expect(screen.getByText("Called Mittens")).toBeInTheDocument();
  expect(errors).not.toHaveBeenCalled();
});

it("gives each widget's element to its ref", () => {
  const errors = jest.spyOn(console, "error");
  const store = createGameStore();
  const player = store.spawn("player");
  const seen: string[] = [];
  const ref = (element: HTMLElement | null) => void (element && seen.push(element.localName));
  const field = createRef<HTMLInputElement>();
  const image = { src: "/a.png", width: 9, height: 9 };
  render(
    <inkpost.GameProvider store={store} player={player}>
      <inkpost.ThreeSlice ref={ref} />
      <inkpost.NineSlice ref={ref} image={image} insets={3} />
      <inkpost.Icon ref={ref} image={image} />
      <inkpost.ProgressBar ref={ref} label="Health" value={1} />
      <inkpost.Button ref={ref} />
      <inkpost.Panel ref={ref} />
      <inkpost.Dialog ref={ref} title="Paused" />
      <inkpost.InventoryBar ref={ref} />
      <inkpost.SlotGrid ref={ref} holder={player} />
      <inkpost.ItemSlot ref={ref} holder={player} slot={0} />
      <inkpost.OpenContainers ref={ref} />
      <inkpost.TextEdit ref={field} label="Name" />
    </inkpost.GameProvider>,
  );
  expect(seen.join(" ")).toBe("span span span span button div dialog div div div div");
  expect(field.current).toBe(screen.getByLabelText("Name"));
  expect(errors).not.toHaveBeenCalled();
});

it("moves an item on a replica", async () => {
  const store = createGameStore();
  const [hostEnd, replicaEnd] = createMemoryTransportPair();
  const host = createHost(store);
  host.connect(hostEnd, { userId: "KU_1", name: "Willow" });
  const replica = createReplica(replicaEnd);
  await replica.ready;
  const item = store.spawn("lantern");
  await replica.dispatch(Inventory.GiveItem({ entity: replica.player!, item }));
  render(
    <inkpost.GameProvider store={replica}>
      <inkpost.InventoryBar />
    </inkpost.GameProvider>,
  );
  const [first, second] = screen.getAllByRole("gridcell");
  await userEvent.click(first);
  await userEvent.click(second);
  await waitFor(() => expect(store.get(item, InventoryItem)?.slot).toBe(1));
  act(() => replica.close());
  host.close();
});

it("reaches the code that is loaded on demand", async () => {
  globalThis.fetch = jest.fn().mockResolvedValue({ ok: false, status: 404, statusText: "" });
  await expect(inkpost.loadAtlas("/absent.json")).rejects.toThrow(/404/);
});
