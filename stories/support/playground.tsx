import { Button, GameProvider, useEntity, WidgetProvider, WriteableScreen } from "inkpost";
import type { EntityId, GameStore, Result } from "inkpost/store";
import { useEffect, useState, type ReactNode } from "react";
import { Icon } from "./sprites.js";
import { createSuppliedStore, ITEMS } from "./supplies.js";
import { useClock } from "./use-clock.js";
import "./playground.css";

export interface Setup {
  /** The player at this screen. */
  player: EntityId;
  /** The entities to show. */
  watch: EntityId[];
  /** The widgets that the player acts through. */
  hud?: ReactNode;
  /** What each button does, by its label. */
  moves: Record<string, () => Result<unknown> | Result | void>;
}

const LOG_LENGTH = 9;

function Card({ id }: { id: EntityId }): ReactNode {
  const entity = useEntity(id);
  return (
    <section className="card">
      <h2>
        {entity && <Icon name={entity.prefab} />} {entity?.prefab ?? "removed"} #{id}
      </h2>
      <p className="row">
        {entity?.tags.map((tag) => (
          <mark key={tag}>{tag}</mark>
        ))}
      </p>
      <dl>
        {Object.entries(entity?.components ?? {}).map(([name, { layout: _layout, ...data }]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {JSON.stringify(
                data,
                (_, value) => (typeof value === "number" ? Number(value.toFixed(1)) : value),
                1,
              ).replaceAll('"', "")}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

/** A system's widgets and actions, above the entities that they change and a log of what happened. */
export function Playground({ setUp }: { setUp: (store: GameStore) => Setup }): ReactNode {
  const [{ store, player, watch, hud, moves }] = useState(() => {
    const store = createSuppliedStore();
    return { store, ...setUp(store) };
  });
  const [log, setLog] = useState<string[]>([]);
  const note = (line: string): void => setLog((lines) => [line, ...lines].slice(0, LOG_LENGTH));
  useClock(store);
  useEffect(
    () =>
      store.onCommit(({ actions: [action], events }) => {
        if (action?.type === "store/Tick" && events.length === 0) return;
        note([action?.type, ...events.map(({ type }) => type)].join(" → "));
      }),
    [store],
  );

  return (
    <GameProvider store={store} player={player}>
      {hud && (
        <WidgetProvider items={ITEMS}>
          <div className="playground-hud">{hud}</div>
        </WidgetProvider>
      )}
      <div className="row">
        {Object.entries(moves).map(([label, move]) => (
          <Button
            key={label}
            onClick={() => {
              const result = move();
              if (result?.ok === false) note(`${result.reason}: ${result.message}`);
            }}
          >
            {label}
          </Button>
        ))}
      </div>
      <div className="cards">
        {watch.map((id) => (
          <Card key={id} id={id} />
        ))}
        <section className="card">
          <h2>Actions and events</h2>
          <div role="log">
            {log.map((line, at) => (
              <p key={at}>{line}</p>
            ))}
          </div>
        </section>
      </div>
      <WriteableScreen />
    </GameProvider>
  );
}

export const spawnWillow = (store: GameStore): EntityId =>
  store.spawn("player", { player: { userId: "KU_1", name: "Willow" }, inventory: { size: 3 } });
