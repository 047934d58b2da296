"use client";

import { useSyncExternalStore, type ReactNode } from "react";
import type { PadButton } from "../../input/pad-labels.js";
import { pageOf } from "../../input/page.js";

/** What `GamepadControls` knows of the pad in use. It is kept by page, since any widget may ask. */
interface PadInUse {
  readonly buttons: readonly PadButton[];
  readonly glyphs?: ((button: PadButton) => ReactNode) | null;
}

const CHANGE_EVENT = "inkpost:pad";
const padsInUse = /* @__PURE__ */ new WeakMap<Document, PadInUse | undefined>();

export function setPadInUse(pad: PadInUse | undefined): void {
  const { document } = pageOf();
  padsInUse.set(document, pad);
  document.dispatchEvent(new Event(CHANGE_EVENT));
}

function subscribe(listener: () => void): () => void {
  const { document } = pageOf();
  document.addEventListener(CHANGE_EVENT, listener);
  return () => document.removeEventListener(CHANGE_EVENT, listener);
}

/** Gives `undefined` while no `GamepadControls` is mounted. */
export function usePadInUse<Key extends keyof PadInUse>(key: Key): PadInUse[Key] | undefined {
  return useSyncExternalStore(
    subscribe,
    () => padsInUse.get(pageOf().document)?.[key],
    () => undefined,
  );
}
