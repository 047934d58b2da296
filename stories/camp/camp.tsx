import { Button, GameProvider, WidgetProvider } from "inkpost";
import { useMemo, useState, type CSSProperties, type ReactNode } from "react";
import { pixelSkin } from "../support/pixel-skin/pixel-skin.js";
import { useClock } from "../support/use-clock.js";
import { JoinDialog, RestartDialog, WaitingDialog } from "./hud/dialogs.js";
import { itemOptionsIn } from "./hud/items.js";
import { LuaConsole } from "./hud/lua-console.js";
import { PauseDialog } from "./hud/pause-dialog.js";
import type { Settings } from "./hud/settings-form.js";
import { LanguageContext, LANGUAGES } from "./languages/language.js";
import { Play } from "./play.js";
import { useLocalCamp } from "./use-local-camp.js";
import { useRemoteCamp } from "./use-remote-camp.js";
import "./camp.css";

type Screen = "game" | "pause" | "join" | "restart" | "console";

/** The whole game. It is played in the page's own store, or in a replica of the camp on `server`. */
export function Camp({ server = "ws://127.0.0.1:8787" }: { server?: string }): ReactNode {
  const local = useLocalCamp();
  const remote = useRemoteCamp(server);
  const [screen, setScreen] = useState<Screen>("game");
  const [settings, setSettings] = useState<Settings>({
    skin: "ink",
    textSize: 100,
    language: "en",
  });
  const language = LANGUAGES[settings.language];
  const { t, strings } = language;
  const items = useMemo(() => itemOptionsIn(language), [language]);
  const isPaused = screen !== "game" && screen !== "console";
  useClock(local.store, local.player !== undefined && !remote.connection && !isPaused);

  const player = remote.replica?.player ?? local.player;
  const pause = (): void => setScreen("pause");
  const resume = (): void => setScreen("game");
  const openConsole = (): void => setScreen("console");

  return (
    <div
      className="camp"
      lang={settings.language}
      data-skin={settings.skin}
      style={{ "--camp-text-scale": settings.textSize / 100 } as CSSProperties}
    >
      <LanguageContext value={language}>
        <WidgetProvider
          skin={settings.skin === "pixel" ? pixelSkin : undefined}
          items={items}
          strings={strings}
        >
          {player !== undefined && (
            <GameProvider store={remote.replica ?? local.store} player={player}>
              <Play
                key={remote.replica ? "remote" : local.restarts}
                player={player}
                saveError={
                  !remote.replica && local.saveError ? strings.refusal(local.saveError) : ""
                }
                onPause={pause}
                onConsole={remote.replica ? undefined : openConsole}
              />
            </GameProvider>
          )}
          {screen === "pause" && (
            <PauseDialog settings={settings} onChange={setSettings} onClose={resume}>
              {remote.replica ? (
                <Button onClick={() => (remote.leave(), resume())}>{t("Play alone")}</Button>
              ) : (
                <>
                  <Button onClick={() => setScreen("join")}>{t("Play together")}</Button>
                  <Button onClick={openConsole}>{t("Lua console")}</Button>
                  <Button onClick={() => setScreen("restart")}>{t("New camp")}</Button>
                </>
              )}
            </PauseDialog>
          )}
          {screen === "join" && (
            <JoinDialog onJoin={(name) => (remote.join(name), resume())} onClose={pause} />
          )}
          {screen === "restart" && (
            <RestartDialog onRestart={() => (local.restart(), resume())} onClose={pause} />
          )}
          {screen === "console" && <LuaConsole store={local.store} onClose={resume} />}
          {remote.connection && remote.connection.status !== "connected" && (
            <WaitingDialog server={server} {...remote.connection} onLeave={remote.leave} />
          )}
        </WidgetProvider>
      </LanguageContext>
    </div>
  );
}
