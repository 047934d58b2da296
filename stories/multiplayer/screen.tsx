import {
  Button,
  GameProvider,
  useComponent,
  useDispatch,
  usePlayer,
  useQuery,
  WriteableScreen,
} from "inkpost";
import type { Replica } from "inkpost/net";
import {
  Locomotor,
  UseableTargetedItem,
  Writeable,
  type Action,
  type EntityId,
} from "inkpost/store";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { Figure, Meadow } from "../support/meadow.js";
import { Sprite } from "../support/sprites.js";

/** The shared world, drawn the same from a store and from a replica. */
export function WorldView({ label }: { label: string }): ReactNode {
  const [sign] = useQuery({ prefab: "sign" });
  const text = useComponent(sign, Writeable)?.text;
  const figures = [...useQuery({ tag: "kitcoon" }), ...useQuery({ tag: "present" })];
  return (
    <>
      <Meadow label={label} width={400} height={260}>
        {sign && <Figure entity={sign}>{text && <Sprite name="writing" />}</Figure>}
        {figures.map((entity) => (
          <Figure key={entity} entity={entity} />
        ))}
      </Meadow>
      <p>
        {text ? (
          <>
            The sign says: <q>{text}</q>
          </>
        ) : (
          "The sign is blank."
        )}
      </p>
    </>
  );
}

function Actions({ doer }: { doer: EntityId }): ReactNode {
  const dispatch = useDispatch();
  const [refusal, setRefusal] = useState("");
  const [sign = -1] = useQuery({ prefab: "sign" });
  const [target] = useQuery({ tag: "kitcoon" });
  const [tag] = useQuery({ prefab: "kitcoon_nametag", refersTo: doer });
  const send = (action: Action<void>): void =>
    void dispatch(action).then((result) => setRefusal(result.ok ? "" : result.message));
  return (
    <>
      <div className="row">
        <Button onClick={() => send(Writeable.BeginWriting({ entity: sign, doer }))}>Write</Button>
        <Button
          disabled={!tag}
          onClick={() =>
            tag && send(UseableTargetedItem.StartUsingItem({ entity: tag, target, doer }))
          }
        >
          Name
        </Button>
        <Button
          onClick={() =>
            send(Locomotor.GoToPoint({ entity: doer, x: Math.random() * 10 - 5, y: 3 }))
          }
        >
          Wander
        </Button>
      </div>
      <output>{refusal}</output>
    </>
  );
}

function OwnActions(): ReactNode {
  const player = usePlayer();
  return player !== null && <Actions doer={player} />;
}

/** One remote player's screen. */
export function PlayerScreen({ name, replica }: { name: string; replica: Replica }): ReactNode {
  const { status, cause } = useStore(replica.connection);
  return (
    <GameProvider store={replica}>
      <section
        className="stack"
        aria-label={name}
        style={{ position: "relative", gap: 8, minHeight: 400, alignContent: "start" }}
      >
        <p>
          <b>{name}</b> is {status}. {cause?.message}
        </p>
        <WorldView label={`What ${name} sees`} />
        <OwnActions />
        <WriteableScreen modal={false} />
      </section>
    </GameProvider>
  );
}
