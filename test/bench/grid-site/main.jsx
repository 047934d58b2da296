import "inkpost/styles.css";
import { ItemGrid, WidgetProvider } from "inkpost";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

const SIZE = 200;
const root = createRoot(document.getElementById("root"));

let slotsRendered = 0;
// Each slot makes its label once when it renders.
const strings = { items: { label: ({ slot }) => (slotsRendered++, slot) } };

const Grid = ({ items }) => (
  <WidgetProvider strings={strings}>
    <ItemGrid items={items} onMove={() => {}} />
  </WidgetProvider>
);
const Divs = ({ items }) => (
  <div style={{ display: "grid", gridTemplateColumns: "repeat(10, 56px)", gridAutoRows: 56 }}>
    {items.map((item, slot) => (
      <div key={slot}>{item && `${item.name} ${item.count}`}</div>
    ))}
  </div>
);

/** Moves an item into the one empty slot, `moves` times. The array and all its items are new each time. */
window.moveItems = async ({ isGrid, moves }) => {
  const View = isGrid ? Grid : Divs;
  const ids = Array.from({ length: SIZE }, (_, slot) => slot || null);
  const show = () => {
    const items = ids.map((id) => id && { id, name: "twigs", count: id + 1 });
    flushSync(() => root.render(<View items={items} />));
    return new Promise(requestAnimationFrame);
  };
  await show();
  slotsRendered = 0;
  for (let slot = 1; slot <= moves; slot++) {
    [ids[slot - 1], ids[slot]] = [ids[slot], null];
    await show();
  }
  return slotsRendered / moves;
};
