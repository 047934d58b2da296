import {
  GamepadControls,
  Toasts,
  useGameStore,
  useHeldItem,
  WriteableScreen,
  type ChatBoxHandle,
  type ToastsHandle,
} from "inkpost";
import { createMotion } from "inkpost/net";
import { Writeable, type EntityId } from "inkpost/store";
import { createRef, useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { createPlayerController } from "./controls/player-controller.js";
import { useShortcuts } from "./controls/use-shortcuts.js";
import { useSteering } from "./controls/use-steering.js";
import { Chat } from "./hud/chat.js";
import { Hud } from "./hud/hud.js";
import { useLanguage } from "./languages/language.js";
import { entityOf } from "./scene/actor.js";
import { Scene } from "./scene/scene.js";

interface PlayProps {
  player: EntityId;
  /** Why the game is not being saved, if it is not. */
  saveError: string;
  onPause: () => void;
  onConsole?: () => void;
}

/** The scene, the HUD and the controls. They work the same on a store and on a replica. */
export function Play({ player, saveError, onPause, onConsole }: PlayProps): ReactNode {
  const { t } = useLanguage();
  const game = useGameStore();
  const motion = createMotion(game);
  const [toasts] = useState(createRef<ToastsHandle>);
  const controller = useMemo(() => {
    // What a player wrote is never translated.
    const onRead = (text: string, target: EntityId): void =>
      toasts.current?.show(Writeable.isWritten(game, target) ? text : t(text));
    return createPlayerController(game, { player, motion, onRead });
  }, [game, player, motion, toasts, t]);
  useEffect(() => controller.cancelApproach, [controller]);
  useSteering(controller);

  const held = useHeldItem({
    findTarget: ({ item, at }) =>
      at ? controller.aim(item, entityOf(at.element)) : controller.nearestTargetFor(item),
  });

  const chat = useRef<ChatBoxHandle>(null);
  const openChat = (): void => chat.current?.focus();
  const onPadPress = useShortcuts({
    back: controller.closeContainers,
    chat: openChat,
    pause: onPause,
    console: onConsole,
  });

  return (
    <>
      <Scene player={player} motion={motion} controller={controller} heldItem={held?.item} />
      <Hud player={player} saveError={saveError} onChat={openChat} onPause={onPause}>
        <Chat handle={chat} />
      </Hud>
      <Toasts handle={toasts} />
      <WriteableScreen />
      <GamepadControls navigate={false} onUnhandled={onPadPress} />
    </>
  );
}
