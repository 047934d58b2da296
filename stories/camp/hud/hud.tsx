import { bindValue, Button, InventoryBar, OpenContainers, ProgressBar } from "inkpost";
import type { EntityId } from "inkpost/store";
import type { ReactNode } from "react";
import { FULL_BREATH, Swimmer } from "../../../examples/camp/swimmer.js";
import { Icon } from "../../support/sprites.js";
import { useLanguage } from "../languages/language.js";
import { Minimap } from "./minimap.js";
import "./hud.css";

interface HudProps {
  player: EntityId;
  saveError: string;
  onChat: () => void;
  onPause: () => void;
  /** The chat. */
  children: ReactNode;
}

/** The overlay on the scene. The inventory bar comes first, so that it is the first tab stop. */
export function Hud({ player, saveError, onChat, onPause, children }: HudProps): ReactNode {
  const { t } = useLanguage();
  return (
    <div className="camp-hud">
      <InventoryBar />
      <OpenContainers columns={4} />
      {children}
      <div className="camp-meter">
        <span className="camp-meter-icon">
          <Icon name="breath" />
        </span>
        <ProgressBar
          label={t("Breath")}
          height={30}
          max={FULL_BREATH}
          bind={bindValue(player, Swimmer, ({ breath }) => breath)}
        />
      </div>
      {/* A click must not focus these buttons, or keys would stop reaching the game. */}
      <div className="camp-corner" onMouseDownCapture={(event) => event.preventDefault()}>
        <Button aria-label={t("Open the chat")} className="camp-chat-button" onClick={onChat}>
          <Icon name="speech" />
        </Button>
        <Button aria-label={t("Pause")} onClick={onPause}>
          <Icon name="pause" />
        </Button>
        <Minimap player={player} />
      </div>
      {saveError && <p role="alert">{saveError}</p>}
    </div>
  );
}
