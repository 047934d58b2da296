import {
  checkAtHand,
  checkCarried,
  checkOnFoot,
  checkOpen,
  checkReach,
  Container,
  Inventory,
  Rider,
  Transform,
} from "inkpost/store";
import { expect, it } from "vitest";
import { createScene } from "../support/scene";

it("a game's own action can ask what the built-in ones do", () => {
  const { store, willow } = createScene();
  const pack = store.spawn("backpack");
  const item = store.spawn("lantern", { inventoryitem: { holder: pack, slot: 0 } });
  const reasons = () =>
    [
      checkOpen(store, willow, pack),
      checkAtHand(store, willow, item),
      checkCarried(store, willow, item),
      checkReach(store, willow, pack),
      checkOnFoot(store, willow),
    ].map((refusal) => refusal?.reason ?? "ok");

  expect(reasons()).toEqual(["NOT_OPEN", "NOT_OPEN", "NOT_HOLDING", "ok", "ok"]);
  store.dispatch(Container.Open({ entity: pack, doer: willow }));
  expect(reasons()).toEqual(["ok", "ok", "NOT_HOLDING", "ok", "ok"]);
  store.dispatch(Inventory.GiveItem({ entity: willow, item }));
  store.dispatch(Transform.SetPosition({ entity: willow, x: 5, y: 0 }));
  store.setMany(Rider, [{ entity: willow, riding: true }]);
  expect(reasons()).toEqual(["ok", "ok", "ok", "OUT_OF_REACH", "RIDING"]);
});
