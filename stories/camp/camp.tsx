import { Button, GameProvider, WidgetProvider } from "inkpost";
import { useState, type ReactNode } from "react";
import { pixelSkin } from "../support/pixel-skin/pixel-skin.js";
import { useClock } from "../support/use-clock.js";
import { JoinDialog, RestartDialog, WaitingDialog } from "./hud/dialogs.js";
import { ITEMS, STRINGS } from "./hud/items.js";
import { LuaConsole } from "./hud/lua-console.js";
import { PauseDialog } from "./hud/pause-dialog.js";
import { Play } from "./play.js";
import { useOwnCamp } from "./use-own-camp.js";
import { useVisit } from "./use-visit.js";
import "./camp.css";

type Screen = "game" | "pause" | "join" | "restart" | "console";

/** The whole game. It is played in the page's own store, or in a replica of the camp on `server`. */
export function Camp({ server = "ws://127.0.0.1:8787" }: { server?: string }): ReactNode {
  const own = useOwnCamp();
  const visit = useVisit(server);
  const [screen, setScreen] = useState<Screen>("game");
  const [isPixelated, setPixelated] = useState(false);
  const isPaused = screen !== "game" && screen !== "console";
  useClock(own.store, own.player !== undefined && !visit.connection && !isPaused);

  const player = visit.replica?.player ?? own.player;
  const pause = (): void => setScreen("pause");
  const resume = (): void => setScreen("game");
  const openConsole = (): void => setScreen("console");

  return (
    <div className="camp" data-skin={isPixelated ? "pixel" : "ink"}>
      <WidgetProvider skin={isPixelated ? pixelSkin : undefined} items={ITEMS} strings={STRINGS}>
        {player !== undefined && (
          <GameProvider store={visit.replica ?? own.store} player={player}>
            <Play
              key={visit.replica ? "visit" : own.restarts}
              player={player}
              trouble={visit.replica ? "" : own.trouble}
              onPause={pause}
              onConsole={visit.replica ? undefined : openConsole}
            />
          </GameProvider>
        )}
        {screen === "pause" && (
          <PauseDialog isPixelated={isPixelated} onPixelated={setPixelated} onClose={resume}>
            {visit.replica ? (
              <Button onClick={() => (visit.leave(), resume())}>Play alone</Button>
            ) : (
              <>
                <Button onClick={() => setScreen("join")}>Play together</Button>
                <Button onClick={openConsole}>Lua console</Button>
                <Button onClick={() => setScreen("restart")}>New camp</Button>
              </>
            )}
          </PauseDialog>
        )}
        {screen === "join" && (
          <JoinDialog onJoin={(name) => (visit.join(name), resume())} onClose={pause} />
        )}
        {screen === "restart" && (
          <RestartDialog onRestart={() => (own.restart(), resume())} onClose={pause} />
        )}
        {screen === "console" && <LuaConsole store={own.store} onClose={resume} />}
        {visit.connection && visit.connection.status !== "connected" && (
          <WaitingDialog server={server} {...visit.connection} onLeave={visit.leave} />
        )}
      </WidgetProvider>
    </div>
  );
}
