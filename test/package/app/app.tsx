import {
  Button,
  Console,
  GamepadControls,
  GameProvider,
  ProgressBar,
  TextEdit,
  ThreeSlice,
  useComponent,
  WriteableScreen,
} from "inkpost";
import { createGameStore, Named, UseableTargetedItem, type EntityId } from "inkpost/store";
import { StrictMode, useState } from "react";

function Name({ entity }: { entity: EntityId }) {
  return (
    <p
      ref={(element) => element?.setAttribute("data-hydrated", "")}
    >{`Called ${useComponent(entity, Named)?.name ?? "nothing"}`}</p>
  );
}

export function App() {
  const [{ store, doer, target, entity }] = useState(() => {
    const store = createGameStore();
    return {
      store,
      doer: store.spawn("player"),
      target: store.spawn("kitcoon"),
      entity: store.spawn("kitcoon_nametag"),
    };
  });
  return (
    <StrictMode>
      <GameProvider store={store} player={doer}>
        <Name entity={target} />
        <Button
          onClick={() =>
            store.dispatch(UseableTargetedItem.StartUsingItem({ entity, target, doer }))
          }
        >
          Use name tag
        </Button>
        <ThreeSlice width={200} height={30} />
        <ProgressBar label="Health" value={0.5} />
        <TextEdit
          label="Chat"
          counter
          help
          defaultValue="hi"
          dictionaries={[{ delimiter: ":", words: ["smile"] }]}
        />
        <Console onRun={(line) => line} debug />
        <WriteableScreen />
        <GamepadControls />
      </GameProvider>
    </StrictMode>
  );
}
