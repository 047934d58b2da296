"use client";

import {
  forwardRef,
  useEffect,
  useRef,
  type ComponentProps,
  type MouseEvent,
  type ReactNode,
} from "react";
import type { InteractionOptions } from "../../game/interactions/find-interaction.js";
import type { Control } from "../../input/control.js";
import { focusedElement } from "../../input/focus/scope.js";
import { useRequiredPlayer } from "../../react/use-required-player.js";
import { withoutNulls } from "../../text/without-nulls.js";
import { Status } from "../announcer/status.js";
import { useAlertKey } from "../announcer/use-alert-key.js";
import { useAnnounce } from "../announcer/use-announce.js";
import { useStrings } from "../settings/strings.js";
import { classNames } from "../shared/class-names.js";
import { Glyph } from "../shared/glyph.js";
import { shieldPointer } from "../shared/isolate.js";
import { useDevice } from "../shared/use-device.js";
import { Frame } from "../slices/frame.js";
import { WorldAnchor, type WorldAnchorProps } from "../world/world-anchor.js";
import { usePromptStrings } from "./strings.js";
import { useOffer } from "./use-offer.js";
import { usePerform, type InteractionResultListener } from "./use-perform.js";
import { isInputTaken, usePress } from "./use-press.js";

/** The props of {@link InteractionPrompt}. Those of a `div` pass through. */
export interface InteractionPromptProps
  extends
    InteractionOptions,
    Pick<WorldAnchorProps, "offset">,
    Omit<ComponentProps<"div">, "children"> {
  /**
   * The key: a character such as `"f"`, or a physical key's `code` such as `"KeyF"`, which suits
   * WASD controls. On a layout without Latin letters, a letter means its QWERTY key. The key works
   * with Shift, but not with Ctrl, Alt or Meta. Enter and Space go to a focused control first.
   * @default "e"
   */
  hotkey?: string;
  /**
   * The gamepad's button. It needs `GamepadControls`, with `navigate` on or off. While the gamepad
   * navigates, `"accept"` goes to a focused control first.
   * @default "accept"
   */
  control?: Control;
  /** Receives each result. The prompt then shows neither a refusal nor the text that was read. */
  onResult?: InteractionResultListener;
}

/** A press leaves the focus with the game, as one on the scene does. Space would click a focused button. */
function focusGame(event: MouseEvent): void {
  event.preventDefault();
  const focused = focusedElement();
  if (!focused?.matches("canvas") && !focused?.contains(event.currentTarget)) focused?.blur();
}

/**
 * Shows a verb under the nearest usable entity, and performs it on a key, a gamepad's button or a
 * tap. It needs a `GameProvider` with a player, and a `WorldLayer`. If `verb` or `filter` throws,
 * the prompt logs the error once and ignores that answer.
 */
export const InteractionPrompt = /* @__PURE__ */ forwardRef<HTMLDivElement, InteractionPromptProps>(
  function InteractionPrompt(props, ref) {
    const { reach, verb, filter, onResult, ...others } = withoutNulls(props);
    const { hotkey = "e", control = "accept", className, ...rest } = others;
    const [player, device] = [useRequiredPlayer("InteractionPrompt"), useDevice()];
    const [shared, strings] = [useStrings(), usePromptStrings()];
    const { offer, findCurrent } = useOffer({ reach, verb, filter });
    const status = useRef<HTMLSpanElement>(null);
    const { perform, refusal, text, reading } = usePerform({ offer, findCurrent, onResult });
    const announce = useAnnounce(status);
    useEffect(() => announce(text ?? ""), [announce, text, reading]);
    const alertKey = useAlertKey(refusal);
    usePress(status, { hotkey, control, onPress: offer && perform });

    const button =
      device === "gamepad" ? shared.button({ control, device }) : strings.key({ hotkey });
    const label = offer && strings.label({ verb: offer.verb, name: offer.name, button });
    return (
      <>
        {/* Outside the anchor, which is hidden at times. */}
        <span ref={status} className="ink-unseen">
          <Status text={label} />
        </span>
        <WorldAnchor
          {...rest}
          ref={ref}
          at={offer?.target ?? (refusal && player)}
          className={classNames("ink-prompt", className)}
          data-target={offer?.target}
          data-kind={offer?.kind}
        >
          {offer && (
            <button
              type="button"
              // The hotkey reaches it from anywhere, and a pad's focus must not get lost in the scene.
              tabIndex={-1}
              className="ink-prompt-button"
              aria-label={label}
              {...shieldPointer({
                onMouseDown: focusGame,
                onClick: () => isInputTaken() || perform(),
              })}
            >
              <Frame part="tooltip">
                <kbd data-device={device}>
                  <Glyph label={button} control={device === "gamepad" && control} />
                </kbd>{" "}
                <bdi>{offer.verb}</bdi>
              </Frame>
            </button>
          )}
          <div className="ink-prompt-text">
            {text && (
              <Frame part="tooltip">
                <bdi>{text}</bdi>
              </Frame>
            )}
          </div>
          {refusal && (
            <div key={alertKey} role="alert" dir="auto" className="ink-refusal" data-framed>
              <Frame part="tooltip">{shared.refusal(refusal)}</Frame>
            </div>
          )}
        </WorldAnchor>
      </>
    );
  },
) as (props: InteractionPromptProps) => ReactNode;
