import { GameProvider, WidgetProvider } from "inkpost";
import { Container, type EntityId } from "inkpost/store";
import { useState, type ReactNode } from "react";
import { createSuppliedStore, ITEMS, spawnChest, spawnSurvivor } from "../../support/supplies.js";

interface Holders {
  player: EntityId;
  chest: EntityId;
}

/** A store with a player who stands at an open chest. */
export function Survivor({ children }: { children: (holders: Holders) => ReactNode }): ReactNode {
  const [{ store, ...holders }] = useState(() => {
    const store = createSuppliedStore();
    const player = spawnSurvivor(store, { userId: "KU_1", name: "Willow" });
    const chest = spawnChest(store);
    store.dispatch(Container.Open({ entity: chest, doer: player }));
    return { store, player, chest };
  });
  return (
    <GameProvider store={store} player={holders.player}>
      <WidgetProvider items={ITEMS}>{children(holders)}</WidgetProvider>
    </GameProvider>
  );
}
