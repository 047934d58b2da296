import {
  ChatView,
  DEFAULT_STRINGS,
  Icon,
  ItemGrid,
  ItemGridGroup,
  Tabs,
  Toasts,
  WidgetProvider,
  WorldAnchor,
  WorldLayer,
  type ChatLine,
  type ChatPerson,
  type ContentText,
  type GridItem,
  type GridMove,
  type ItemGridOptions,
  type ItemGridProps,
  type PadFamily,
  type ScreenPoint,
  type SlotSelection,
  type StringOverrides,
  type ToastsHandle,
  type WorldPoint,
} from "inkpost";
import { useRef } from "react";

export const logos: Record<PadFamily, string> = { xbox: "", playstation: "", nintendo: "" };
export const isLabel: Record<ContentText["kind"], boolean> = {
  ...{ name: false, description: false, prompt: false, randomTexts: false },
  ...{ acceptLabel: true, cancelLabel: true, randomLabel: true },
};

interface Loot extends GridItem {
  weight: number;
}
interface BagProps extends ItemGridProps<Loot> {
  strength: number;
}
const Bag = ({ strength, columns = 5, ...rest }: BagProps) => (
  <ItemGrid {...rest} columns={columns} canMove={({ item }) => item.weight <= strength} />
);

const slotOf = ({ to }: GridMove): number => to.slot;
const options: ItemGridOptions<Loot> = { onMove: (move) => slotOf(move) + move.item.weight };
const selection: SlotSelection = { selectedSlot: 0, onSelectSlot: ({ slot }) => slot.toFixed() };
const people = new Map<string, ChatPerson<number>>();
const lines: ChatLine<number>[] = [{ id: "first", text: "Hello" }];
const strings: StringOverrides = { chat: { log: DEFAULT_STRINGS.chat.log.toUpperCase() } };
const project = ({ x, y }: WorldPoint): ScreenPoint => ({ x: x * 16, y: y * 16 });

export function Hud() {
  const toasts = useRef<ToastsHandle>(null);
  return (
    <WidgetProvider strings={strings} items={{ allowDrop: false }}>
      <ItemGridGroup {...options}>
        <Bag id="bag" strength={3} items={[null]} {...selection} />
      </ItemGridGroup>
      <ChatView self={1} people={people} lines={lines} onSend={({ to }) => to?.toFixed()} />
      <Tabs tabs={[{ id: "map", label: "Map" }]} onChange={(id: "map") => id} />
      <WorldLayer project={project}>
        <WorldAnchor at={{ x: 1, y: 2 }}>
          <Icon atlas={{ url: "/items.png", grid: { width: 16, height: 16 } }} image={3} />
        </WorldAnchor>
      </WorldLayer>
      <Toasts handle={toasts} refusals={({ refusal }) => refusal.reason !== "FULL"} />
    </WidgetProvider>
  );
}
