import { fireEvent } from "@testing-library/react";
import { InventoryBar, SlotGrid } from "inkpost";
import { Container, Equippable } from "inkpost/store";
import { describe, expect, it } from "vitest";
import { createCamp, defineItem, KINDS, prefabs, settle, shown, slotOf, spoken } from "./camp";

const onBody = Equippable.with({ data: { slot: "body" } });
const options = {
  prefabs: [
    ...prefabs,
    defineItem("coat", onBody),
    defineItem("vest", onBody),
    defineItem("pack", onBody, Container.with({ data: { size: 2 } })),
  ],
};

/** Uses the coat in the first slot of `holder`. The slots must be right before any host answers. */
async function putOnCoat({ me, wire, show, stored }, holder, expected) {
  await show(
    <>
      <SlotGrid holder={holder} />
      <InventoryBar />
    </>,
  );
  if (wire) wire.isSlow = true;
  fireEvent.keyDown(slotOf(holder, 0), { key: " " });
  await settle();
  expect(slotOf(me, "body")).toHaveAccessibleName("coat, body");
  expect({ pockets: shown(me), left: shown(holder)[0] }).toEqual(expected);
  await wire?.deliver();
  expect({ pockets: stored(me), left: stored(holder)[0] }).toEqual(expected);
  expect(spoken()).toBe("Moved coat to Inventory, body.");
}

describe.each(KINDS)("on a %s, the verb on a coat", (kind) => {
  it.each(["open", "closed"])("in the worn pack, which is %s, pockets the pack", async (state) => {
    const camp = createCamp(kind, options);
    const pack = camp.put("pack", camp.me, "body");
    camp.put("coat", pack, 0);
    camp.put("flint", camp.me, 0);
    if (state === "open") camp.store.dispatch(Container.Open({ entity: pack, doer: camp.me }));
    await putOnCoat(camp, pack, { pockets: ["flint", "pack", "", ""], left: "" });
  });

  it.each([
    ["swaps it with the worn vest", "dry", 0, { pockets: ["", "", "", ""], left: "vest" }],
    [
      "pockets a vest that the chest refuses",
      "wet",
      0,
      { pockets: ["vest", "", "", ""], left: "" },
    ],
    [
      "drops that vest if the pockets are full",
      "wet",
      4,
      { pockets: Array(4).fill("flint"), left: "" },
    ],
  ])("in a chest %s", async (_, tag, flints, expected) => {
    const camp = createCamp(kind, options);
    camp.put("coat", camp.chest, 0);
    for (let slot = 0; slot < flints; slot++) camp.put("flint", camp.me, slot);
    await camp.tag(camp.put("vest", camp.me, "body"), tag);
    await putOnCoat(camp, camp.chest, expected);
  });
});
