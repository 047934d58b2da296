"use client";

import { useContext, useState } from "react";
import { GameContext } from "../../react/game-context.js";
import type { Refusal } from "../../store/index.js";
import { runHandler } from "../shared/run-handler.js";
import { useBinding } from "../binding/use-binding.js";
import type { ResolvedProps } from "./props.js";

/** What the player has typed and the store does not hold yet. */
interface UnsavedText {
  readonly entity: number;
  readonly text: string;
  readonly refusal?: Refusal;
}

/** Turns a bound field into a controlled one, which shows the store's text until it has a draft. */
export function useBoundText(given: ResolvedProps): { props: ResolvedProps; refusal?: Refusal } {
  const { bind } = given;
  const game = useContext(GameContext);
  const stored = useBinding(bind) ?? "";
  const [lastDraft, setDraft] = useState<UnsavedText>();
  if (!bind || !game) return { props: given };
  if (given.password)
    throw new TypeError("A password must not reach the store. Drop `bind` and use `onSubmit`.");

  const { entity } = bind;
  const draft = lastDraft?.entity === entity ? lastDraft : undefined;
  const props: ResolvedProps = {
    // The stored text may be another player's, in a language with the other writing direction.
    ...(stored && !given.format && { dir: "auto" }),
    ...given,
    value: draft?.text ?? stored,
    onChange(text) {
      setDraft({ entity, text });
      given.onChange?.(text);
    },
    onCancel() {
      setDraft(undefined);
      given.onCancel?.();
    },
    onSubmit(text) {
      const { store, player } = game;
      void runHandler(() =>
        store.dispatch(bind.write({ text, player: player.get(), world: store })),
      ).then((result) => {
        setDraft((current) => {
          // The player may have typed more while a host answered.
          if (current && current.text !== text) return current;
          return result.ok ? undefined : { entity, text, refusal: result };
        });
        if (!result.ok) given.onRefusal?.(result);
      });
      given.onSubmit?.(text);
    },
  };
  return { props, refusal: draft?.refusal };
}
