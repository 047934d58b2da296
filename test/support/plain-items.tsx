import { ItemGrid, ItemGridGroup, Panel } from "inkpost";
import { createContext, useContext } from "react";
import { useStore } from "zustand";
import { createStore } from "zustand/vanilla";
import { Icon } from "../../stories/support/sprites";

/** A plain grid has no equipment, so this numbered slot of the bar takes only hats. */
export const HEAD = 10;

/** A game that keeps its own items. `bar` and `chest` give a name, or a name and a count, by slot. */
export function createPlainGame({ bar, chest }) {
  let nextId = 0;
  const create = (name, count?) => ({ id: nextId++, name, count, icon: <Icon name={name} /> });
  const fill = (length, stock) =>
    Array.from({ length }, (_, slot) => (stock[slot] ? create(...[stock[slot]].flat()) : null));
  const store = createStore(() => ({ bar: fill(13, bar), chest: fill(8, chest), ground: [] }));

  const itemAt = ({ grid, slot }) => store.getState()[grid][slot];
  const put = ({ grid, slot }, item) =>
    store.setState((state) => ({ [grid]: state[grid].with(slot, item) }));
  function take(from, count) {
    const item = itemAt(from);
    const isPart = count < item.count;
    put(from, isPart ? { ...item, count: item.count - count } : null);
    return isPart ? create(item.name, count) : item;
  }
  function onMove({ from, to, count }) {
    const [item, target] = [take(from, count), itemAt(to)];
    if (target?.name === item.name) return put(to, { ...target, count: target.count + count });
    if (target) put(from, target);
    put(to, item);
  }
  function onDrop({ from, count }) {
    const item = take(from, count);
    store.setState(({ ground }) => ({ ground: [...ground, item] }));
  }
  const canMove = ({ item, to }) =>
    to.slot !== HEAD ||
    item.name === "hat" || { ok: false, message: "That cannot be equipped there." };
  const verbs = ({ item, ...from }) => [
    item.name === "berries" && { label: "Eat", onSelect: () => take(from, 1) },
    item.name === "hat" && {
      label: "Equip",
      onSelect: () => onMove({ from, to: { grid: "bar", slot: HEAD }, count: 1 }),
    },
  ];

  /** Such as ["bar 0: 12", "ground: 1"]. */
  const placesOf = (name) =>
    Object.entries(store.getState())
      .flatMap(([grid, items]) =>
        items.flatMap((item, slot) => {
          const place = grid === "ground" ? grid : `${grid} ${slot === HEAD ? "head" : slot}`;
          return item?.name === name ? `${place}: ${item.count ?? 1}` : [];
        }),
      )
      .sort();
  return { store, placesOf, rules: { onMove, onDrop, canMove, verbs } };
}

const StoreContext = createContext(null);

export const PlainGame = ({ game, ...props }) => (
  <StoreContext.Provider value={game.store}>
    <ItemGridGroup {...game.rules} {...props} />
  </StoreContext.Provider>
);

export function PlainGrid({ id, ...props }) {
  const items = useStore(useContext(StoreContext), (state) => state[id]);
  return <ItemGrid id={id} items={items} {...props} />;
}

export const PlainChest = (props) => (
  <Panel style={{ pointerEvents: "auto" }} {...props}>
    <PlainGrid id="chest" label="Chest" />
    <button>Close</button>
  </Panel>
);
