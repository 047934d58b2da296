import { ItemGrid, ItemGridGroup, Panel, type GridItem, type GridPlace } from "inkpost";
import { useState, type ReactNode } from "react";
import { supply } from "../../support/grid-items.js";

const wear = (value: number) => ({ meter: { value, max: 100, label: "Durability" } });
const PRICES: Record<string, number> = { twigs: 2, flint: 5, hat: 12, amulet: 90 };
const WARES = Object.entries(PRICES).map(([name, price]) =>
  supply(name, undefined, { badge: `${price}g` }),
);
const COOLDOWN_MS = 12_000;

const startingBelt = (): (GridItem | null)[] => [
  supply("axe", undefined, { ...wear(80), description: "The trees keep their distance." }),
  supply("lantern", undefined, wear(15)),
  supply("berries", 7, {
    meter: { value: 3, max: 5, label: "Freshness" },
    cooldown: { endsAt: Date.now() + COOLDOWN_MS * 0.7, duration: COOLDOWN_MS },
  }),
  supply("ring", undefined, { badge: "Rare", locked: true }),
  supply("twigs", 25_000_000),
  null,
  null,
  null,
];

/** A shop of fixed slots, and a hotbar whose keys choose a tool. */
export function ShopAndBelt(): ReactNode {
  const [belt, setBelt] = useState(startingBelt);
  const [selectedSlot, setSelectedSlot] = useState(0);
  const [gold, setGold] = useState(20);
  const put = (slot: number, item: GridItem | null): void => setBelt((all) => all.with(slot, item));

  function buy({ name }: GridItem): unknown {
    if (gold < PRICES[name]!) return { ok: false, message: `You need ${PRICES[name]} gold.` };
    if (!belt.includes(null)) return { ok: false, message: "Your belt is full." };
    setGold(gold - PRICES[name]!);
    put(belt.indexOf(null), supply(name));
  }
  function eat({ item, slot }: GridPlace & { item: GridItem }): unknown {
    if (item.cooldown && item.cooldown.endsAt > Date.now())
      return { ok: false, message: "You are still chewing." };
    const cooldown = { endsAt: Date.now() + COOLDOWN_MS, duration: COOLDOWN_MS };
    put(slot, item.count! > 1 ? { ...item, count: item.count! - 1, cooldown } : null);
  }
  function sell(slot: number): void {
    setGold(gold + 1);
    put(slot, null);
  }

  return (
    <ItemGridGroup>
      <Panel>
        <p className="shop-title">Shop. You have {gold} gold.</p>
        <ItemGrid
          label="Shop"
          fixed
          columns={4}
          items={WARES}
          verbs={({ item }) => [{ label: "Buy", onSelect: () => buy(item) }]}
          tooltip={({ item }) => gold < PRICES[item.name]! && <strong>Too dear for you.</strong>}
        />
      </Panel>
      <ItemGrid
        label="Belt"
        hotkeys
        items={belt}
        selectedSlot={selectedSlot}
        onSelectSlot={({ slot }) => setSelectedSlot(slot)}
        canMove={({ item, to, count }) =>
          count === (item.count ?? 1) && belt[to.slot]?.name !== item.name
        }
        onMove={({ item, from, to }) => {
          put(from.slot, belt[to.slot] ?? null);
          put(to.slot, item);
        }}
        verbs={(at) => [
          at.item.name === "berries" && { label: "Eat", onSelect: () => eat(at) },
          !at.item.locked && { label: "Sell", onSelect: () => sell(at.slot) },
        ]}
      />
    </ItemGridGroup>
  );
}
