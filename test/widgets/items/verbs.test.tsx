import { act, screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { InventoryBar, OpenContainers, SlotGrid, useHeldItem, WriteableScreen } from "inkpost";
import {
  checkCarried,
  Container,
  defineComponent,
  definePrefab,
  Equippable,
  Named,
  PlayerFloater,
  Transform,
  UseableItem,
  UseableTargetedItem,
} from "inkpost/store";
import * as v from "valibot";
import { afterEach, describe, expect, it, vi } from "vitest";
import { createCamp, defineItem, focus, KINDS, marked, pad, prefabs, settle, slotOf } from "./camp";

afterEach(() => vi.restoreAllMocks());

const press = async (keys) => (await userEvent.keyboard(keys), settle());

/** Presses the verb of a slot, which its tooltip must have offered as `label`. */
async function pressVerb(slot, label) {
  focus(slot);
  expect(screen.getByRole("tooltip")).toHaveTextContent(label);
  await press(" ");
}

function Scene({ report = (_held) => {}, findTarget = undefined }) {
  report(useHeldItem({ findTarget }));
  return <canvas data-testid="scene" />;
}

const Edible = defineComponent({
  name: "edible",
  schema: v.object({}),
  defaults: {},
  view: ({ data }) => data,
  actions: (action) => ({
    Eat: action({
      remote: ({ entity, world, doer }) => checkCarried(world, doer, entity) ?? true,
      reduce: ({ entity, world }) => void world.remove(entity),
    }),
  }),
});
const withBerry = { prefabs: [...prefabs, defineItem("berry", Edible)] };
const eat = ({ item }) =>
  item.prefab === "berry" && { label: "Eat", action: Edible.Eat({ entity: item.id }) };

describe.each(KINDS)("on a %s", (kind) => {
  describe("one press", () => {
    it("equips, trading places with what is worn, and takes off", async () => {
      const { me, put, show, placeOf } = createCamp(kind);
      const hats = [put("straw_hat", me, 2), put("straw_hat", me, "head")];
      await show();
      await pressVerb(slotOf(me, 2), "Equip");
      expect(hats.map((hat) => placeOf(hat).slot)).toEqual(["head", 2]);
      await pressVerb(slotOf(me, "head"), "Take off");
      expect(hats.map((hat) => placeOf(hat).slot)).toEqual([0, 2]);
    });

    it("uses and stops, by key, right click or pad", async () => {
      const { store, me, put, show } = createCamp(kind);
      const lantern = put("lantern", me, "hands");
      await show();
      const isLit = () => store.get(lantern, UseableItem).inUse;
      await pressVerb(slotOf(me, "hands"), "Use");
      expect(isLit()).toBe(true);
      await pressVerb(slotOf(me, "hands"), "Stop");
      expect(isLit()).toBe(false);
      await pad("space");
      expect(isLit()).toBe(true);
      await userEvent.pointer({ keys: "[MouseRight]", target: slotOf(me, "hands") });
      await settle();
      expect(isLit()).toBe(false);
    });

    it("opens and closes", async () => {
      const { me, put, show } = createCamp(kind);
      put("box", me, 0);
      await show();
      await pressVerb(slotOf(me, 0), "Open");
      expect(screen.getByRole("grid", { name: "box" })).toBeVisible();
      await pressVerb(slotOf(me, 0), "Close");
      expect(screen.queryByRole("grid", { name: "box" })).toBeNull();
    });

    it("does the game's own verb, and the built-in one where it gives none", async () => {
      const { store, me, put, show, placeOf } = createCamp(kind, withBerry);
      const [berry, hat] = [put("berry", me, 0), put("straw_hat", me, 1)];
      await show(<InventoryBar verb={eat} />);
      await pressVerb(slotOf(me, 0), "Eat");
      await pressVerb(slotOf(me, 1), "Equip");
      expect([store.exists(berry), placeOf(hat).slot]).toEqual([false, "head"]);
    });
  });

  describe("a targeted item", () => {
    async function showScene(camp, props) {
      const seen = { held: null };
      await camp.show(
        <>
          <Scene report={(held) => (seen.held = held)} {...props} />
          <InventoryBar />
          <WriteableScreen />
        </>,
      );
      return seen;
    }

    it("is picked up by its verb, for the game to put on a kitcoon", async () => {
      const camp = createCamp(kind);
      const [tag, kit] = [camp.put("kitcoon_nametag", camp.me, 0), camp.store.spawn("kitcoon")];
      const seen = await showScene(camp, {});
      expect(seen.held).toBeNull();
      await pressVerb(slotOf(camp.me, 0), "Use");
      expect(seen.held).toMatchObject({ item: tag, count: 1 });
      expect(await act(() => seen.held.applyTo(kit))).toMatchObject({ ok: true });
      expect(seen.held).toBeNull();
      await press("Biscuit{Enter}");
      expect(camp.store.get(kit, Named).name).toBe("Biscuit");
    });

    it("goes to what `findTarget` gives for a key, and is then stopped by its verb", async () => {
      const camp = createCamp(kind);
      const [item, kit] = [camp.put("leash", camp.me, 0), camp.store.spawn("kitcoon")];
      const findTarget = vi.fn(() => kit);
      await showScene(camp, { findTarget });
      await pressVerb(slotOf(camp.me, 0), "Use");
      expect(findTarget.mock.calls).toEqual([[{ item, at: undefined }]]);
      expect(camp.store.get(item, UseableTargetedItem).inUse).toBe(true);
      await pressVerb(slotOf(camp.me, 0), "Stop");
      expect(camp.store.get(item, UseableTargetedItem).inUse).toBe(false);
    });

    it("stays in the hand until a click finds a target, and shows a refusal", async () => {
      const camp = createCamp(kind);
      const [tag, sign] = [camp.put("kitcoon_nametag", camp.me, 0), camp.store.spawn("sign")];
      const findTarget = vi.fn(({ at }) => (at?.x === 30 ? sign : null));
      const seen = await showScene(camp, { findTarget });
      const target = screen.getByTestId("scene");
      const clickAt = (clientX) =>
        userEvent.pointer({ keys: "[MouseLeft]", target, coords: { clientX, clientY: 5 } });
      await userEvent.click(slotOf(camp.me, 0));
      await clickAt(10);
      expect(seen.held.item).toBe(tag);
      await clickAt(30);
      expect(findTarget).toHaveBeenLastCalledWith({
        item: tag,
        at: { x: 30, y: 5, element: target },
      });
      await settle();
      expect(screen.getByRole("alert")).toHaveTextContent("cannot be used on that");
      expect(camp.placeOf(tag).slot).toBe(0);
    });

    it("or any other can be put back or dropped by the game", async () => {
      const camp = createCamp(kind);
      camp.put("twigs", camp.me, 0, 9);
      const seen = await showScene(camp, {});
      focus(slotOf(camp.me, 0));
      await pad("accept");
      expect(seen.held.count).toBe(9);
      act(() => seen.held.putBack());
      await pad("erase");
      expect(seen.held.count).toBe(5);
      await act(() => seen.held.drop());
      expect(camp.stored(camp.me)[0]).toBe("twigs4");
    });

    it("that is in use cannot be used again, nor stopped unless it says so", async () => {
      const camp = createCamp(kind);
      const data = { useabletargeteditem: { inUse: true, inventoryDisable: false } };
      const item = camp.put("leash", camp.me, 0, undefined, data);
      const kit = camp.store.spawn("kitcoon");
      const seen = await showScene(camp, { findTarget: () => kit });
      focus(slotOf(camp.me, 0));
      expect(screen.getByRole("tooltip")).not.toHaveTextContent(/Use|Stop/);
      await press(" ");
      expect(await act(() => seen.held.applyTo(kit))).toMatchObject({ ok: false });
      expect(camp.store.get(item, UseableTargetedItem).inUse).toBe(true);
    });
  });

  describe("no press gets round", () => {
    const COMMANDS = ["{Enter}", " ", "{Backspace}", "{Shift>}{Enter}{/Shift}", "{Delete}"];

    async function expectRefused({ store }, attempt, message) {
      const before = store.getState();
      await attempt();
      await settle();
      expect(store.getState()).toBe(before);
      expect(screen.getByRole("alert")).toHaveTextContent(message);
      expect(marked("data-held")).toEqual([]);
    }
    const pressing = (slot, keys) => () => (focus(slot), press(keys));
    const moving = (from, to) => async () => (await userEvent.click(from), userEvent.click(to));

    it("equipment that cannot come off", async () => {
      const camp = createCamp(kind);
      const { me, put, show, change } = camp;
      const [hat, floater] = [put("straw_hat", me, "head"), put("floater", me, 2)];
      put("straw_hat", me, 0);
      put("lantern", me, 1);
      await change(Equippable.SetPreventUnequipping({ entity: hat, value: true }));
      await change(PlayerFloater.AutoDeploy({ entity: floater, doer: me }));
      await show();
      for (const [rival, worn] of [
        [slotOf(me, 0), slotOf(me, "head")],
        [slotOf(me, 1), slotOf(me, "hands")],
      ]) {
        const attempts = [
          ...COMMANDS.map((keys) => pressing(worn, keys)),
          pressing(rival, " "),
          moving(rival, worn),
        ];
        for (const attempt of attempts) await expectRefused(camp, attempt, "cannot be taken off");
      }
    });

    it("a lock, which a tooltip offers no way past", async () => {
      const { me, put, show } = createCamp(kind);
      put("straw_hat", me, "head", undefined, { equippable: { preventUnequipping: true } });
      await show();
      focus(slotOf(me, "head"));
      expect(screen.getByRole("tooltip")).not.toHaveTextContent(/Take off|Pick up|Drop/);
    });

    it("a link to another owner", async () => {
      const camp = createCamp(kind);
      camp.put("amulet", camp.me, 0, undefined, { linkeditem: { ownerUserId: "KU_2" } });
      await camp.show();
      await expectRefused(camp, pressing(slotOf(camp.me, 0), " "), "Only its owner");
    });

    it.each(["a chest", "a carried box", "a box in a chest"])("the lock of %s", async (what) => {
      const camp = createCamp(kind, withBerry);
      const { store, me, chest, put, show, tag } = camp;
      const [locked, holder] = {
        "a chest": () => [chest, chest],
        "a carried box": (box = put("box", me, 3)) => [box, box],
        "a box in a chest": () => [chest, put("box", chest, 3)],
      }[what]();
      put("berry", holder, 0);
      put("straw_hat", holder, 1);
      put("flint", me, 0);
      store.dispatch(Container.Open({ entity: holder, doer: me }));
      await show(
        <>
          <SlotGrid holder={holder} verb={eat} />
          <InventoryBar />
        </>,
      );
      await tag(locked, "locked");
      // A replica lets it be picked up, and its host refuses the rest.
      async function take(slot, keys) {
        await pressing(slot, keys)();
        if (marked("data-held").length > 0) await pressing(slotOf(me, 1), "{Enter}")();
      }
      const attempts = [
        ...[0, 1].flatMap((slot) => COMMANDS.map((keys) => () => take(slotOf(holder, slot), keys))),
        pressing(slotOf(me, 0), "{Shift>}{Enter}{/Shift}"),
        moving(slotOf(me, 0), slotOf(holder, 0)),
      ];
      for (const attempt of attempts)
        await expectRefused(camp, attempt, /will not open|not carrying/);
    });
  });

  it("a hook that throws refuses the move, and leaves the widgets standing", async () => {
    vi.spyOn(console, "error").mockImplementation(() => {});
    const canAccept = () => {
      throw new Error("Oops");
    };
    const trap = definePrefab({
      name: "chest",
      components: [Transform, Container.with({ hooks: { canAccept } })],
    });
    const { me, chest, put, show, stored } = createCamp(kind, {
      prefabs: [...prefabs.filter(({ name }) => name !== "chest"), trap],
    });
    put("flint", me, 0);
    await show(
      <>
        <OpenContainers />
        <InventoryBar />
      </>,
    );
    await userEvent.click(slotOf(me, 0));
    expect(slotOf(me, 1)).toHaveAttribute("data-accepts");
    expect(slotOf(chest, 0)).not.toHaveAttribute("data-accepts");
    await userEvent.click(slotOf(chest, 0));
    await settle();
    expect(screen.getByRole("alert")).toBeVisible();
    expect([stored(me)[0], marked("data-held")]).toEqual(["flint", []]);
  });
});
