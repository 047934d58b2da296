import { act, render, renderHook, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import {
  bindName,
  bindText,
  GameProvider,
  InventoryBar,
  OpenContainers,
  SlotGrid,
  TextEdit,
  useQuery,
  WriteableScreen,
} from "inkpost";
import {
  circle,
  Container,
  Equippable,
  Inspectable,
  Inventory,
  isBeingNamed,
  isNear,
  LinkedItem,
  Named,
  positionOf,
  Speaker,
  UseableItem,
  UseableTargetedItem,
  Writeable,
} from "inkpost/store";
import { describe, expect, it, vi } from "vitest";
import { createLand, LISTS } from "./large-world";

const change = (work) =>
  act(async () => {
    work();
    await new Promise((done) => setTimeout(done));
  });

/** Ann sees what Bob holds, wears, uses, opens and writes on, and he has yet to vanish. */
async function createHaunt() {
  const land = createLand({ interest: { radius: 10, hideContents: true, ...LISTS } });
  const { store, put, give, ann, bob } = land;
  const [chest, sign, kit, lantern] = ["chest", "sign", "kitcoon", "lantern"].map((name) =>
    put(name),
  );
  const [bag, tag] = [give(bob, put("bag")), give(ann, put("kitcoon_nametag"))];
  const amulet = give(ann, put("amulet", 0, { linkeditem: { ownerUserId: "bob" } }));
  give(chest, put("note"));
  const { replica } = land.seat("ann");
  await replica.ready;
  await change(() => {
    for (const action of [
      Inventory.Equip({ entity: bob, item: lantern }),
      UseableItem.StartUsingItem({ entity: lantern, doer: bob }),
      Container.Open({ entity: chest, doer: bob }),
      Container.Open({ entity: chest, doer: ann }),
      Container.Open({ entity: bag, doer: ann }),
      Writeable.BeginWriting({ entity: sign, doer: bob }),
    ])
      expect(store.dispatch(action)).toMatchObject({ ok: true });
    for (const item of [lantern, bag]) store.addTag(item, "beacon");
  });
  const vanish = (entity) => change(() => store.addTag(entity, "cloaked"));
  const wrapper = ({ children }) => <GameProvider store={replica}>{children}</GameProvider>;
  return { ...land, replica, vanish, wrapper, chest, sign, kit, lantern, bag, tag, amulet };
}

describe("on a replica that lacks an entity which others refer to", () => {
  it("every selector answers", async () => {
    const { replica, vanish, ann, bob, chest, sign, lantern, bag, amulet } = await createHaunt();
    await vanish(bob);
    expect([bob, lantern, bag].map(replica.exists)).toEqual([false, true, true]);
    expect(Container.isOpen(replica, chest)).toBe(true);
    expect(Container.getSlots(replica, bag)).toEqual(Array(8).fill(null));
    expect(Equippable.isEquipped(replica, lantern)).toBe(true);
    expect(UseableItem.canInteract(replica, lantern)).toBe(false);
    expect(LinkedItem.getOwnerName(replica, amulet)).toBe("bob");
    expect(LinkedItem.getDebugString(replica, amulet)).toBe("Owner: bob <bob>");
    expect(Writeable.isWritten(replica, sign)).toBe(false);
    expect(Inspectable.getDescription(replica, sign)).toBe("A blank sign.");
    expect(positionOf(replica, lantern)).toBeUndefined();
    expect(isNear(replica, ann, lantern, 1)).toBe(true); // As all that is nowhere is.
    expect(Speaker.isHeardBy(replica, ann, { listener: bob, to: bob })).toBe(true);
    expect(isBeingNamed(replica, bob)).toBe(false);
    expect(Inventory.getSlots(replica, bob)).toBeUndefined();
    expect(Inventory.getEquippedItem(replica, bob, "hands")).toBeUndefined();
    expect(Named.getDisplayName(replica, bob)).toBeUndefined();
  });

  it("the item widgets go on, with an opener, a holder and an owner gone", async () => {
    const { store, vanish, wrapper, bob, chest, amulet } = await createHaunt();
    render(
      <>
        <InventoryBar />
        <OpenContainers />
        <SlotGrid holder={bob} />
      </>,
      { wrapper },
    );
    const slotsOf = (holder) => [
      ...document.querySelectorAll(`.ink-slot[data-holder="${holder}"]`),
    ];
    expect(slotsOf(bob)).not.toEqual([]);
    await vanish(bob);
    expect(slotsOf(bob)).toEqual([]);
    const { holder, slot } = store.getEntity(amulet).components.inventoryitem;
    await userEvent.click(slotsOf(holder).find(({ dataset }) => dataset.slot === `${slot}`));
    await userEvent.click(slotsOf(chest)[1]);
    await expect.poll(() => Container.getSlots(store, chest)[1]).toBe(amulet);
    await vanish(chest);
    expect(slotsOf(chest)).toEqual([]);
  });

  it("a bound field outlives its entity's leaving sight, and follows it back", async () => {
    const { store, move, wrapper, kit, sign } = await createHaunt();
    await change(() => store.dispatch(Named.SetName({ entity: kit, name: "Smudge" })));
    render(
      <>
        <TextEdit aria-label="Name" bind={bindName(kit)} />
        <TextEdit aria-label="Text" bind={bindText(sign)} />
      </>,
      { wrapper },
    );
    await change(() => [kit, sign].forEach((entity) => move(entity, 50)));
    expect(screen.getByLabelText("Name")).toHaveValue("");
    await change(() => move(kit, 0));
    expect(screen.getByLabelText("Name")).toHaveValue("Smudge");
  });

  it("the writing screen goes on without the target of a name tag", async () => {
    const { store, vanish, wrapper, ann: doer, kit: target, tag: entity } = await createHaunt();
    render(<WriteableScreen />, { wrapper });
    await change(() =>
      store.dispatch(UseableTargetedItem.StartUsingItem({ entity, target, doer })),
    );
    await vanish(target);
    await userEvent.type(screen.getByRole("textbox"), "Boo{Enter}");
    await expect.poll(() => Named.getDisplayName(store, target)).toBe("Boo");
  });
});

it("useQuery renders when one enters or leaves a circle, and not for a move inside or outside", async () => {
  const { move, wrapper, kit, bob } = await createHaunt();
  const useNear = vi.fn(({ x }) => useQuery({ tag: "kitcoon", within: circle({ x, y: 0 }, 2) }));
  const { result, rerender } = renderHook(useNear, { wrapper, initialProps: { x: 5 } });
  expect(result.current).toEqual([]);
  await change(() => move(kit, 4));
  expect(result.current).toEqual([kit]);
  useNear.mockClear();
  await change(() => [kit, bob].forEach((entity) => move(entity, 6)));
  expect(useNear).not.toHaveBeenCalled();
  await change(() => move(kit, 8));
  expect(result.current).toEqual([]);
  rerender({ x: 9 });
  expect(result.current).toEqual([kit]);
});
