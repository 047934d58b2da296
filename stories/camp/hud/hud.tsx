import { bindValue, Button, InventoryBar, OpenContainers, ProgressBar } from "inkpost";
import type { EntityId } from "inkpost/store";
import type { ReactNode } from "react";
import { FULL_BREATH, Swimmer } from "../../../examples/camp/swimmer.js";
import { Icon } from "../../support/sprites.js";
import { Chart } from "./chart.js";
import "./hud.css";

interface HudProps {
  player: EntityId;
  trouble: string;
  onChat: () => void;
  onPause: () => void;
  /** The chat. */
  children: ReactNode;
}

/** What lies over the scene. The bar comes first, so that it is the first stop of Tab. */
export function Hud({ player, trouble, onChat, onPause, children }: HudProps): ReactNode {
  return (
    <div className="camp-hud">
      <InventoryBar />
      <OpenContainers columns={4} />
      {children}
      <div className="camp-meter">
        <span className="camp-medal">
          <Icon name="breath" />
        </span>
        <ProgressBar
          label="Breath"
          height={30}
          max={FULL_BREATH}
          bind={bindValue(player, Swimmer, ({ breath }) => breath)}
        />
      </div>
      {/* A click leaves the focus with the game. */}
      <div className="camp-corner" onMouseDownCapture={(event) => event.preventDefault()}>
        <Button aria-label="Open the chat" className="camp-chat-button" onClick={onChat}>
          <Icon name="speech" />
        </Button>
        <Button aria-label="Pause" onClick={onPause}>
          <Icon name="pause" />
        </Button>
        <Chart player={player} />
      </div>
      {trouble && <p role="alert">{trouble}</p>}
    </div>
  );
}
