import { act, fireEvent, render, screen } from "@testing-library/react";
import { InventoryBar, Toasts, WidgetProvider } from "inkpost";
import { Container, createGameStore } from "inkpost/store";
import { createRef } from "react";
import { afterEach, describe, expect, it, vi } from "vitest";
import { click, createCamp, KINDS, slotOf } from "./items/camp";

afterEach(() => vi.useRealTimers());

const shown = () => [...document.querySelectorAll(".ink-toast")].map((each) => each.textContent);
const wait = (ms) => act(async () => void (await vi.advanceTimersByTimeAsync(ms)));
const aMoment = () => act(() => new Promise((resume) => setTimeout(resume, 5)));

function showToasts(props = {}, beside = null) {
  vi.useFakeTimers();
  const handle = createRef();
  render([<Toasts key="" handle={handle} {...props} />, beside]);
  return { show: (...toast) => act(() => handle.current.show(...toast)), handle };
}

it("a toast is text in a live region, takes no focus, and goes after four seconds", async () => {
  const { show } = showToasts({}, <input key="field" />);
  const region = screen.getByRole("status");
  screen.getByRole("textbox").focus();
  show("<b>Night</b> falls");
  show(" \u200b");
  expect(region).toContainElement(screen.getByText("<b>Night</b> falls"));
  expect(screen.getByRole("textbox")).toHaveFocus();
  await wait(3999);
  expect(shown()).toHaveLength(1);
  await wait(1);
  expect(shown()).toEqual([]);
});

it("a long toast stays longer, and a game can say how long", async () => {
  const { show, handle } = showToasts();
  show("a".repeat(100));
  show("short", { durationMs: 500 });
  show("for good", { durationMs: Infinity });
  await wait(5000);
  expect(shown()).toEqual(["a".repeat(100), "for good"]);
  await wait(1e6);
  expect(shown()).toEqual(["for good"]);
  act(() => handle.current.clear());
  expect(shown()).toEqual([]);
});

it("repeats merge in place and stay longer, and the oldest makes room", async () => {
  const { show } = showToasts({ max: 3 });
  for (const text of "abcd") show(text);
  await wait(3000);
  show("b");
  expect(shown()).toEqual(["b×2", "c", "d"]);
  show("e");
  expect(shown()).toEqual(["b×2", "d", "e"]);
  await wait(3000);
  expect(shown()).toEqual(["b×2", "e"]);
});

describe.each(KINDS)("on a %s", (kind) => {
  async function atLockedChest(toasts) {
    const camp = createCamp(kind);
    camp.put("flint", camp.me, 0);
    await camp.show([toasts, <InventoryBar key="bar" />]);
    await camp.tag(camp.chest, "locked");
    const open = async () => {
      await act(async () =>
        camp.source.dispatch(Container.Open({ entity: camp.chest, doer: camp.me })),
      );
      await aMoment();
    };
    return { ...camp, open };
  }

  it("the game's own refused action is shown, in the player's language", async () => {
    const { open } = await atLockedChest(
      <WidgetProvider key="" strings={{ refusal: ({ reason }) => `Nein: ${reason}` }}>
        <Toasts />
      </WidgetProvider>,
    );
    await open();
    expect(shown()).toEqual(["Nein: LOCKED"]);
    expect(document.querySelector(".ink-toast")).toHaveAttribute("data-kind", "error");
  });

  it("a refusal that a slot shows is not shown again", async () => {
    const { me } = await atLockedChest(<Toasts key="" />);
    await click(slotOf(me, 0));
    fireEvent.click(slotOf(me, "head"));
    await screen.findByRole("alert");
    await aMoment();
    expect(shown()).toEqual([]);
  });

  it.each([false, ({ action }) => action.type !== "container/Open"])(
    "refusals can be left out",
    async (refusals) => {
      const { open } = await atLockedChest(<Toasts key="" refusals={refusals} />);
      await open();
      expect(shown()).toEqual([]);
    },
  );
});

it("a host's store does not hear the refusals of its remote players", async () => {
  const { store, source, me, show } = createCamp("replica");
  await show(null);
  const heard = vi.fn();
  store.onRefusal(heard);
  expect((await source.dispatch(Container.Open({ entity: me + 99, doer: me }))).ok).toBe(false);
  expect(heard).not.toHaveBeenCalled();
});

it("a refusal listener that throws is reported, and the others still hear", () => {
  const [onError, heard] = [vi.fn(), vi.fn()];
  const store = createGameStore({ onError });
  const stop = store.onRefusal(() => {
    throw new Error("Oops");
  });
  store.onRefusal(heard);
  const action = Container.Close({ entity: 99 });
  const refusal = store.dispatch(action);
  stop();
  store.dispatch(action);
  expect(heard.mock.calls).toEqual([[{ action, refusal }], [{ action, refusal }]]);
  expect(onError).toHaveBeenCalledTimes(1);
});
