import { fireEvent, screen } from "@testing-library/react";
import { definePrefab, InventoryItem, refuse, Transform } from "inkpost/store";
import { expect, it } from "vitest";
import { createCamp, KINDS, marked, prefabs, settle, shown, slotOf } from "./camp";

const canMove = ({ world, doer, to }) =>
  to.holder === doer || world.hasTag(doer, "up") || refuse("NOT_YOUR_TURN", "Wait for your turn.");
const card = definePrefab({
  name: "card",
  components: [Transform, InventoryItem.with({ hooks: { canMove } })],
});
const key = (slot, key) => fireEvent.keyDown(slot, { key });

async function holdCard(kind) {
  const camp = createCamp(kind, { prefabs: [...prefabs, card] });
  camp.put("card", camp.me, 0);
  await camp.show();
  key(slotOf(camp.me, 0), "Enter");
  await settle();
  return camp;
}

it.each(KINDS)("on a %s, only the slots that canMove allows are marked", async (kind) => {
  const { me, chest, tag } = await holdCard(kind);
  const takers = () => [...new Set(marked("data-accepts").map(([holder]) => holder))];
  expect(takers()).toEqual([me]);
  await tag(me, "up");
  expect(takers()).toEqual([chest, me]);
});

it.each(["Enter", "Delete"])("what canMove refuses by %s is not shown as done", async (press) => {
  const { me, chest, wire } = await holdCard("replica");
  wire.isSlow = true;
  key(slotOf(chest, 0), press);
  expect([shown(me)[0], marked("data-pending")]).toEqual(["card", []]);
  await wire.deliver();
  expect(screen.getByRole("alert")).toHaveTextContent("Wait for your turn.");
});
