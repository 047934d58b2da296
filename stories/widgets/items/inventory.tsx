import {
  GameProvider,
  InventoryBar,
  OpenContainers,
  useDispatch,
  usePlayer,
  useWorld,
} from "inkpost";
import { createHost, createMemoryTransportPair, createReplica, type Replica } from "inkpost/net";
import { Container, Inventory, InventoryItem, type EntityId } from "inkpost/store";
import { useEffect, useState, type ReactNode } from "react";
import { Backdrop } from "../../support/backdrop.js";
import { Sprite } from "../../support/sprites.js";
import {
  createSuppliedStore,
  ITEMS,
  spawnChest,
  spawnSurvivor,
  SUPPLIES,
} from "../../support/supplies.js";
import "./inventory.css";

/** The chest, to open, or something dropped, to pick up. */
function Lying({ entity, at }: { entity: EntityId; at: number }): ReactNode {
  const [doer, dispatch] = [usePlayer()!, useDispatch()];
  const prefab = useWorld((world) => world.getEntity(entity)?.prefab ?? "");
  const isChest = prefab === "chest";
  const act = (): void =>
    void (isChest
      ? dispatch(Container.Open({ entity, doer }))
      : dispatch(Inventory.GiveItem({ entity: doer, item: entity })));
  return (
    <g
      role="button"
      tabIndex={0}
      aria-label={`${isChest ? "Open" : "Pick up"} the ${prefab}`}
      transform={
        isChest ? "translate(48 84)" : `translate(${((at * 53) % 190) - 95} 120) scale(.7)`
      }
      onClick={act}
      onKeyDown={({ key }) => key === "Enter" && act()}
    >
      <Sprite name={prefab} />
    </g>
  );
}

/** A bar and the open containers, over a scene to drop things on. */
export function Clearing({ hotkeys }: { hotkeys?: boolean }): ReactNode {
  const lying = useWorld((world) => [
    ...world.query({ prefab: "chest" }),
    ...world
      .query({ component: InventoryItem })
      .filter((item) => world.get(item, InventoryItem)?.holder === null),
  ]);
  return (
    <Backdrop
      lying={lying.map((entity, at) => (
        <Lying key={entity} entity={entity} at={at} />
      ))}
    >
      <OpenContainers {...ITEMS} />
      <InventoryBar {...ITEMS} hotkeys={hotkeys} />
    </Backdrop>
  );
}

const NAMES = ["Willow", "Wendy"];

/** Two players at one chest, each `delayMs` away from the host. */
export function SharedChest({ delayMs }: { delayMs: number }): ReactNode {
  const [replicas, setReplicas] = useState<Replica[]>([]);
  useEffect(() => {
    const store = createSuppliedStore();
    const entity = spawnChest(store);
    for (const name of NAMES) {
      const doer = spawnSurvivor(store, { userId: name, name });
      store.dispatch(Container.Open({ entity, doer }));
    }
    const host = createHost(store);
    const joining = NAMES.map((name) => {
      const [hostEnd, playerEnd] = createMemoryTransportPair({ delayMs });
      host.connect(hostEnd, { userId: name, name });
      return createReplica(playerEnd, SUPPLIES);
    });
    void Promise.all(joining.map(({ ready }) => ready)).then(
      () => setReplicas(joining),
      () => {},
    );
    return () => {
      for (const replica of joining) replica.close();
      host.close();
    };
  }, [delayMs]);

  return (
    <div className="clearings">
      {replicas.map((replica, at) => (
        <section key={at} aria-label={NAMES[at]}>
          <h2>{NAMES[at]}</h2>
          <GameProvider store={replica}>
            <Clearing hotkeys={at === 0} />
          </GameProvider>
        </section>
      ))}
    </div>
  );
}
