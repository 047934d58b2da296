import {
  GamepadControls,
  useGameStore,
  useHeldItem,
  WriteableScreen,
  type ChatBoxHandle,
} from "inkpost";
import type { EntityId } from "inkpost/store";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { createPilot } from "./controls/pilot.js";
import { useShortcuts } from "./controls/use-shortcuts.js";
import { useSteering } from "./controls/use-steering.js";
import { Chat } from "./hud/chat.js";
import { Hud } from "./hud/hud.js";
import { entityOf } from "./scene/actor.js";
import { Scene } from "./scene/scene.js";
import { useSpeech } from "./scene/use-speech.js";

interface PlayProps {
  player: EntityId;
  /** Why the game is not being saved, if it is not. */
  trouble: string;
  onPause: () => void;
  onConsole?: () => void;
}

/** The scene, the HUD and the controls. None of it asks whether it has a store or a replica. */
export function Play({ player, trouble, onPause, onConsole }: PlayProps): ReactNode {
  const game = useGameStore();
  const [muted, setMuted] = useState<readonly string[]>([]);
  const { speech, show } = useSpeech(muted);
  const pilot = useMemo(
    () => createPilot(game, player, (remark) => show(player, remark)),
    [game, player, show],
  );
  useEffect(() => pilot.forgetErrand, [pilot]);
  useSteering(pilot);

  const held = useHeldItem({
    findTarget: ({ item, at }) =>
      at ? pilot.aim(item, entityOf(at.element)) : pilot.nearestTargetFor(item),
  });

  const chat = useRef<ChatBoxHandle>(null);
  const openChat = (): void => chat.current?.focus();
  const onPadPress = useShortcuts({
    act: pilot.actOnNearest,
    back: pilot.closeContainers,
    chat: openChat,
    pause: onPause,
    console: onConsole,
  });

  return (
    <>
      <Scene player={player} pilot={pilot} speech={speech} heldItem={held?.item} />
      <Hud player={player} trouble={trouble} onChat={openChat} onPause={onPause}>
        <Chat handle={chat} muted={muted} onMutedChange={setMuted} />
      </Hud>
      <WriteableScreen />
      <GamepadControls navigate={false} onUnhandled={onPadPress} />
    </>
  );
}
