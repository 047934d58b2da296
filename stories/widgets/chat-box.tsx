import {
  ChatBox,
  GameProvider,
  useQuery,
  type ChatBoxHandle,
  type ChatBoxProps,
  type ChatCommand,
} from "inkpost";
import { createHost, createMemoryTransportPair, createReplica, type Replica } from "inkpost/net";
import { createGameStore, definePrefab, Player, Speaker, Transform } from "inkpost/store";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { emoji } from "../support/chat-words.js";
import { Figure, Meadow } from "../support/meadow.js";
import { useClock } from "../support/use-clock.js";
import "./chat-box.css";

const prefabs = [definePrefab({ name: "player", components: [Transform, Player, Speaker] })];
const dictionaries = [emoji];

const roll: ChatCommand = ({ args: [sides = "6"], say }) =>
  Number(sides) >= 2
    ? say(`rolls ${Math.ceil(Math.random() * Number(sides))} of ${sides}`)
    : { ok: false, reason: "BAD_DIE", message: "A die has at least two sides." };

function gather() {
  const store = createGameStore({ prefabs });
  const join = (name: string, x: number, y: number): number =>
    store.spawn("player", { player: { userId: `KU_${x}`, name }, transform: { x, y } });
  const others = { wendy: join("Wendy", 7.5, 0.5), tom: join("Old Tom", 9.5, 4) };
  return { store, player: join("Willow", 6, 4.5), ...others };
}

function Campers(): ReactNode {
  return useQuery({ component: Player }).map((id) => <Figure key={id} entity={id} />);
}

/** A chat on a store, with a line of each kind in its log. */
export function CampfireChat({ children, ...props }: ChatBoxProps & { children?: ReactNode }) {
  const [{ store, player, wendy, tom }] = useState(gather);
  const chat = useRef<ChatBoxHandle>(null);
  useEffect(() => {
    const box = chat.current;
    box?.print("Night is falling.");
    for (const line of [
      { entity: tom, text: "The hounds come on the third night, so keep that fire fed till dawn." },
      { entity: wendy, text: "@Willow have you any twigs?" },
      { entity: player, text: "A dozen", to: "earshot" as const },
      { entity: wendy, text: "Tom ate the berries", to: player },
    ])
      store.dispatch(Speaker.Say(line));
    return box?.clear;
  }, [store, player, wendy, tom]);
  return (
    <GameProvider store={store} player={player}>
      {children}
      <ChatBox commands={{ roll }} dictionaries={dictionaries} {...props} handle={chat} />
    </GameProvider>
  );
}

export function OverAScene(props: ChatBoxProps): ReactNode {
  return (
    <div className="chat-scene">
      <CampfireChat {...props}>
        <Meadow label="The camp" height={400}>
          <Campers />
        </Meadow>
      </CampfireChat>
    </div>
  );
}

export function TwoPlayers(props: ChatBoxProps): ReactNode {
  const [store] = useState(() => createGameStore({ prefabs }));
  const [seats, setSeats] = useState<{ name: string; replica: Replica }[]>([]);
  useClock(store);
  useEffect(() => {
    const host = createHost(store);
    const joining = ["Willow", "Wendy"].map((name) => {
      const replica = createReplica(
        () => {
          const [hostEnd, playerEnd] = createMemoryTransportPair({ delayMs: 80 });
          host.connect(hostEnd, { userId: name, name });
          return playerEnd;
        },
        { prefabs },
      );
      return { name, replica };
    });
    Promise.all(joining.map(({ replica }) => replica.ready)).then(
      () => setSeats(joining),
      () => {},
    );
    return () => {
      for (const { replica } of joining) replica.close();
      host.close();
    };
  }, [store]);
  return (
    <div className="chat-table">
      {seats.map(({ name, replica }) => (
        <section key={name} className="stack" aria-label={name}>
          <b>{name}</b>
          <GameProvider store={replica}>
            <ChatBox commands={{ roll }} dictionaries={dictionaries} {...props} />
          </GameProvider>
        </section>
      ))}
    </div>
  );
}
