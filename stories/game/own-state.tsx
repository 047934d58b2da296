import { ChatView, ItemGrid, ItemGridGroup } from "inkpost";
import type { ChatLine, GridItem, GridMove } from "inkpost";
import { useReducer, type ReactNode } from "react";
import { supply } from "../support/grid-items.js";

const me = { id: "willow", name: "Willow" };
const grids: Record<string, (GridItem | null)[]> = {
  belt: [supply("axe"), supply("berries", 7), supply("twigs", 12), null, null, null],
  chest: [supply("twigs", 15), supply("flint", 4), supply("ring"), null, supply("hat"), null],
};
const lines: ChatLine[] = [{ id: 0, text: "The server takes 600 ms, and keeps the ring." }];
const start = { grids, lines, nextId: 1 };

function reduce(state: typeof start, action: GridMove | { text: string }): typeof start {
  const [id, nextId] = [state.nextId, state.nextId + 1];
  if ("text" in action)
    return { ...state, nextId, lines: [...state.lines, { id, from: me, text: action.text }] };
  const { from, to, count } = action;
  const grids = Object.fromEntries(Object.entries(state.grids).map(([id, all]) => [id, [...all]]));
  const [item, other] = [grids[from.grid]![from.slot]!, grids[to.grid]![to.slot] ?? null];
  const left = item.count && item.count > count ? { ...item, count: item.count - count } : null;
  const merges = other?.name === item.name && other.count! < other.maxCount!;
  grids[from.grid]![from.slot] = merges || left ? left : other;
  const moved = left ? { ...item, id, count } : item;
  grids[to.grid]![to.slot] = merges ? { ...other, count: other.count! + count } : moved;
  return { ...state, nextId, grids };
}

/** A hotbar, a chest and a chat for a game that has a state and a server of its own. */
export function OwnState({ delayMs }: { delayMs: number }): ReactNode {
  const [{ grids, lines }, dispatch] = useReducer(reduce, start);
  async function askServer(action: GridMove | { text: string }): Promise<unknown> {
    await new Promise((resolve) => setTimeout(resolve, delayMs));
    if ("item" in action && action.item.name === "ring")
      return { ok: false, message: "The ring stays where it is." };
    dispatch(action);
  }
  return (
    <ItemGridGroup onMove={askServer}>
      <ChatView self={me.id} people={[me]} lines={lines} whispers={false} onSend={askServer} />
      <ItemGrid id="chest" label="Chest" items={grids.chest!} />
      <ItemGrid id="belt" label="Belt" hotkeys items={grids.belt!} />
    </ItemGridGroup>
  );
}
