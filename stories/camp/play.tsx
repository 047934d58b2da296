import {
  GamepadControls,
  useGameStore,
  useHeldItem,
  WriteableScreen,
  type ChatBoxHandle,
} from "inkpost";
import type { EntityId } from "inkpost/store";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { createPlayerController } from "./controls/player-controller.js";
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
  saveError: string;
  onPause: () => void;
  onConsole?: () => void;
}

/** The scene, the HUD and the controls. They work the same on a store and on a replica. */
export function Play({ player, saveError, onPause, onConsole }: PlayProps): ReactNode {
  const game = useGameStore();
  const [muted, setMuted] = useState<readonly string[]>([]);
  const { speech, show } = useSpeech(muted);
  const controller = useMemo(
    () => createPlayerController(game, player, (text) => show(player, text)),
    [game, player, show],
  );
  useEffect(() => controller.cancelApproach, [controller]);
  useSteering(controller);

  const held = useHeldItem({
    findTarget: ({ item, at }) =>
      at ? controller.aim(item, entityOf(at.element)) : controller.nearestTargetFor(item),
  });

  const chat = useRef<ChatBoxHandle>(null);
  const openChat = (): void => chat.current?.focus();
  const onPadPress = useShortcuts({
    interact: controller.interactWithNearest,
    back: controller.closeContainers,
    chat: openChat,
    pause: onPause,
    console: onConsole,
  });

  return (
    <>
      <Scene player={player} controller={controller} speech={speech} heldItem={held?.item} />
      <Hud player={player} saveError={saveError} onChat={openChat} onPause={onPause}>
        <Chat handle={chat} muted={muted} onMutedChange={setMuted} />
      </Hud>
      <WriteableScreen />
      <GamepadControls navigate={false} onUnhandled={onPadPress} />
    </>
  );
}
