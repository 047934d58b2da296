import { screen } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { widgetsHaveInput } from "inkpost";
import { Stackable, Transform } from "inkpost/store";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import {
  click,
  createCamp,
  focus,
  KINDS,
  marked,
  pad,
  press,
  settle,
  shown,
  slotOf,
  spoken,
} from "./camp";

describe.each([...KINDS, "plain grid"])("on a %s", (kind) => {
  it("a tap on a held item's button is no tap on its grid", async () => {
    const { me, put, show, stored, Bar } = createCamp(kind);
    put("twigs", me, 0, 7);
    const heard = vi.fn();
    await show(<Bar onPointerUp={heard} onClickCapture={heard} />);
    const user = userEvent.setup();
    await user.pointer({ keys: "[TouchA]", target: slotOf(me, 0) });
    expect(heard).toHaveBeenCalledTimes(2);
    await user.pointer({ keys: "[TouchA]", target: screen.getByRole("button", { name: "Drop" }) });
    await settle();
    expect([stored(me)[0], heard.mock.calls.length]).toEqual(["", 2]);
  });

  it("click and click moves, swaps and merges", async () => {
    const { store, me, chest, put, show, stored } = createCamp(kind);
    put("twigs", me, 0, 7);
    put("flint", me, 1);
    put("twigs", chest, 0, 6);
    await show();
    const before = store.getState();
    await click(slotOf(me, 0));
    expect(marked("data-held")).toEqual([[me, "0"]]);
    expect(store.getState()).toBe(before);
    await click(slotOf(me, 2));
    expect(stored(me)).toEqual(["", "flint", "twigs7", ""]);
    await click(slotOf(me, 2), slotOf(me, 1));
    expect(stored(me)).toEqual(["", "twigs7", "flint", ""]);
    await click(slotOf(me, 1), slotOf(chest, 0));
    expect(shown(me)).toEqual(["", "twigs3", "flint", ""]);
    expect(shown(chest)).toEqual(["twigs10", "", "", ""]);
    await click(slotOf(me, 1), slotOf(me, 1));
    expect(marked("data-held")).toEqual([]);
  });

  it("the keyboard moves, splits, sends and drops, and the game hears none of it", async () => {
    const { store, me, chest, put, show, stored } = createCamp(kind);
    put("twigs", me, 0, 7);
    await show();
    const game = vi.fn();
    window.addEventListener("keydown", game);
    onTestFinished(() => window.removeEventListener("keydown", game));
    focus(slotOf(me, 0));
    await press("{Enter}{ArrowRight}{Enter}");
    await press("{Backspace}{ArrowRight}{Enter}");
    expect(stored(me)).toEqual(["", "twigs3", "twigs4", ""]);
    await press("{Enter}{Escape}{Delete}");
    expect(store.query({ prefab: "twigs" }).map((id) => store.hasTag(id, "held"))).toEqual([
      true,
      false,
    ]);
    expect(game).not.toHaveBeenCalled();
    await press("{ArrowLeft}{Shift>}{Enter}{/Shift}");
    expect([stored(me).join(""), stored(chest).join("")]).toEqual(["", "twigs3"]);
  });

  it("a pad moves, splits, sends and drops", async () => {
    const { me, chest, put, show, stored, placeOf } = createCamp(kind);
    const twigs = put("twigs", me, 0, 8);
    await show();
    focus(slotOf(me, 0));
    await pad("accept right accept");
    await pad("erase right accept");
    expect(stored(me)).toEqual(["", "twigs4", "twigs4", ""]);
    await pad("accept erase");
    expect(stored(chest)[0]).toBe("twigs4");
    await pad("left accept space");
    expect(placeOf(twigs).holder).toBeNull();
  });

  it("splitting again halves what is held, and at another slot puts one down", async () => {
    const { me, put, show, stored } = createCamp(kind);
    put("twigs", me, 0, 10);
    await show();
    focus(slotOf(me, 0));
    await press("{Backspace}{Backspace}");
    expect([spoken(), shown(me)[0]]).toEqual(["Picked up 3 twigs.", "twigs7"]);
    await press("{ArrowRight}{Backspace}{ArrowRight}{Backspace}{Backspace}");
    expect(stored(me)).toEqual(["twigs7", "twigs", "twigs2", ""]);
    expect(marked("data-held")).toEqual([]);
  });

  it("a mouse splits with Alt and sends with Shift", async () => {
    const { me, chest, put, show, stored } = createCamp(kind);
    put("twigs", chest, 0, 5);
    await show();
    const user = userEvent.setup();
    await user.keyboard("{Alt>}");
    await user.click(slotOf(chest, 0));
    await user.keyboard("{/Alt}");
    await user.click(slotOf(me, 2));
    await user.keyboard("{Shift>}");
    await user.click(slotOf(chest, 0));
    await settle();
    expect([stored(chest).join(""), stored(me)]).toEqual(["", ["", "", "twigs5", ""]]);
  });

  it("what lies in an open chest drops at the player's feet, in part or whole", async () => {
    const { store, me, chest, put, show, change, stored, placeOf } = createCamp(kind);
    const twigs = put("twigs", chest, 0, 5);
    await change(Transform.SetPosition({ entity: me, x: 2, y: 1 }));
    await show();
    focus(slotOf(chest, 0));
    await press("{Backspace}{Delete}");
    expect(stored(chest)[0]).toBe("twigs2");
    await press("{Delete}");
    expect(placeOf(twigs).holder).toBeNull();
    expect(store.get(twigs, Transform)).toMatchObject({ x: 2, y: 1 });
  });

  it("what is left of a stack moves, when others have taken from it meanwhile", async () => {
    const { me, chest, put, show, change, stored } = createCamp(kind);
    const twigs = put("twigs", chest, 0, 10);
    await show();
    focus(slotOf(chest, 0));
    await pad("erase");
    await change(Stackable.Consume({ entity: twigs, count: 7 }));
    await click(slotOf(me, 0));
    expect([stored(chest)[0], stored(me)[0]]).toEqual(["", "twigs3"]);
  });

  it("the number keys and the bumpers reach a bar from the game", async () => {
    const { me, put, show, stored } = createCamp(kind);
    put("flint", me, 1);
    await show();
    await press("24");
    expect(stored(me)).toEqual(["", "", "", "flint"]);
    await pad("next next next next accept previous accept", { navigate: false });
    expect([stored(me)[2], widgetsHaveInput()]).toEqual(["flint", true]);
    await pad("cancel", { navigate: false });
    expect(widgetsHaveInput()).toBe(false);
  });

  it("each step is announced, and a tooltip describes the item", async () => {
    const { me, chest, put, show } = createCamp(kind);
    put("flint", me, 0);
    await show();
    focus(slotOf(me, 0));
    await press("{Home}");
    expect(slotOf(me, 0)).toHaveAccessibleDescription(/Sharp\..*Pick up.*Send.*Drop/);
    await press("{Enter}");
    expect(spoken()).toBe("Picked up flint.");
    await click(slotOf(chest, 1));
    expect(spoken()).toBe("Moved flint to chest, slot 2.");
  });
});
