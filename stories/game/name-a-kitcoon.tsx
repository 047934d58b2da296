import {
  Button,
  GamepadControls,
  GameProvider,
  useDispatch,
  useQuery,
  WriteableScreen,
} from "inkpost";
import {
  createGameStore,
  Inventory,
  Locomotor,
  UseableTargetedItem,
  type EntityId,
  type GameStore,
} from "inkpost/store";
import { useState, type ReactNode } from "react";
import { Figure, Meadow } from "../support/meadow.js";
import { Icon } from "../support/sprites.js";
import { useClock } from "../support/use-clock.js";

interface Scene {
  store: GameStore;
  player: EntityId;
  kitcoon: EntityId;
}

const NEAR = { x: -1, y: 2 };
const FAR = { x: -10, y: 3 };

function giveTag({ store, player }: Scene): void {
  store.dispatch(Inventory.GiveItem({ entity: player, item: store.spawn("kitcoon_nametag") }));
}

export function createScene(): Scene {
  const store = createGameStore();
  const player = store.spawn("player", {
    player: { userId: "KU_1", name: "Willow" },
    transform: NEAR,
  });
  const kitcoon = store.spawn("kitcoon", { transform: { x: 2, y: 2 } });
  const scene = { store, player, kitcoon };
  giveTag(scene);
  return scene;
}

function Actions({ scene }: { scene: Scene }): ReactNode {
  const { player, kitcoon } = scene;
  const dispatch = useDispatch();
  const [tag] = useQuery({ prefab: "kitcoon_nametag" });
  const [isFar, setFar] = useState(false);

  function walk(): void {
    void dispatch(Locomotor.GoToPoint({ entity: player, ...(isFar ? NEAR : FAR) }));
    setFar(!isFar);
  }

  return (
    <div className="row">
      {tag === undefined ? (
        <Button onClick={() => giveTag(scene)}>Find another tag</Button>
      ) : (
        <Button
          primary
          onClick={() =>
            dispatch(
              UseableTargetedItem.StartUsingItem({ entity: tag, target: kitcoon, doer: player }),
            )
          }
        >
          <Icon name="kitcoon_nametag" /> Use name tag
        </Button>
      )}
      <Button onClick={walk}>{isFar ? "Walk back" : "Walk away"}</Button>
      <output>
        {tag === undefined ? "The tag is used up." : "You carry one tag. It works within 8 steps."}
      </output>
    </div>
  );
}

export function NameAKitcoon({ scene: given }: { scene?: Scene }): ReactNode {
  const [scene] = useState(() => given ?? createScene());
  useClock(scene.store);
  return (
    <GameProvider store={scene.store} player={scene.player}>
      <div className="stack" style={{ maxWidth: 720 }}>
        <Meadow label="A clearing">
          <Figure entity={scene.player} />
          <Figure entity={scene.kitcoon} />
        </Meadow>
        <Actions scene={scene} />
      </div>
      <WriteableScreen />
      <GamepadControls />
    </GameProvider>
  );
}
