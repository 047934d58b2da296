// Plain grids whose "server" is the store under the provider. With them, one test can try both the
// plain widgets and the bound ones, and read the result from the store.

import { ItemGrid, ItemGridGroup, useDispatch, usePlayer, useWorld } from "inkpost";
import { Container, Inspectable, Inventory, Stackable } from "inkpost/store";

export function PlainGroup(props) {
  const [entity, dispatch] = [usePlayer(), useDispatch()];
  const part = ({ item, count }) => ({ item: item.id, ...(count < item.count && { count }) });
  return (
    <ItemGridGroup
      onMove={({ to: { grid, slot }, ...move }) =>
        dispatch(Inventory.MoveItem({ entity, ...part(move), to: { holder: Number(grid), slot } }))
      }
      onDrop={(drop) => {
        const from = Number(drop.from.grid);
        return dispatch(
          Inventory.DropItem({ entity, ...part(drop), ...(from !== entity && { from }) }),
        );
      }}
      {...props}
    />
  );
}

function itemOf(world, id) {
  const { count, max } = world.get(id, Stackable) ?? {};
  const name = world.getEntity(id).prefab.replace("_", " ");
  return { id, name, count, maxCount: max, description: Inspectable.getDescription(world, id) };
}

export function PlainGrid({ holder, ...props }) {
  const items = useWorld((world) =>
    (Inventory.getSlots(world, holder) ?? Container.getSlots(world, holder) ?? []).map(
      (id) => id && itemOf(world, id),
    ),
  );
  const label = useWorld((world) => world.getEntity(holder)?.prefab);
  return <ItemGrid id={`${holder}`} label={label} items={items} {...props} />;
}

export const PlainBar = (props) => (
  <PlainGrid holder={usePlayer()} label="Inventory" hotkeys {...props} />
);
