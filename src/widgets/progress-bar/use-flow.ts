"use client";

import { useEffect, useRef, useState, type RefObject } from "react";
import { pageOf } from "../../input/page.js";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { endSlide, measureSlide, slideTo, type SlideGeometry } from "./slide.js";

/** The duration of the fill's transition in progress-bar.css. */
const TRANSITION_MS = 150;
/** Starting to slide costs a render, which a short burst of changes would not repay. */
const RAPID_CHANGES_TO_SLIDE = 4;

/** What a bar shows. */
export interface Reading {
  readonly valueNow: number | undefined;
  /** The filled part, from 0 to 1. */
  readonly share: number;
}

interface Flow {
  readonly room: RefObject<HTMLSpanElement | null>;
  /** While the bar slides, the reading to render. The latest one is written straight to the DOM. */
  readonly held: Reading | undefined;
}

interface Held extends Reading {
  readonly geometry: SlideGeometry;
}

/**
 * Makes a value that changes in every frame cheap to show. `data-flowing` turns the transition off,
 * because one that restarts in each frame lags. If the changes go on, the bar slides: see slide.ts.
 */
export function useFlow({ valueNow, share }: Reading): Flow {
  const room = useRef<HTMLSpanElement>(null);
  const [held, setHeld] = useState<Held>();
  const last = useRef({ share, at: -Infinity, rapidChanges: 0 });

  useLayoutEffect(() => {
    const element = room.current!;
    if (share !== last.current.share) {
      const at = performance.now();
      const isRapid = !!held || at - last.current.at < TRANSITION_MS;
      const rapidChanges = isRapid ? last.current.rapidChanges + 1 : 0;
      last.current = { share, at, rapidChanges };
      element.toggleAttribute("data-flowing", isRapid);
      if (rapidChanges === RAPID_CHANGES_TO_SLIDE) {
        const geometry = measureSlide(element);
        setHeld(geometry && { valueNow, share, geometry });
        // Writing now would make the next bar's measurement lay the page out again.
        if (geometry) return;
      }
    }
    if (!held) return endSlide(element);
    slideTo(element, share, held.geometry);
    const track = element.parentElement!.parentElement!;
    if (valueNow === undefined) track.removeAttribute("aria-valuenow");
    else track.setAttribute("aria-valuenow", `${valueNow}`);
  }, [valueNow, share, held]);

  // On a slow device, painting many bars takes longer than a transition. The time until the next
  // change counts from the end of that paint, or the bars would never take the cheap way.
  const renderedShare = (held ?? { share }).share;
  useLayoutEffect(() => {
    const change = last.current;
    if (change.at === -Infinity) return;
    const restart = (): void => void (change.at = performance.now());
    pageOf(room.current!).window.requestAnimationFrame?.(() => {
      restart();
      setTimeout(restart);
    });
  }, [renderedShare]);

  // The slide ends when the value rests. Frames must pass too, as a busy page delays changes.
  useEffect(() => {
    if (!held) return;
    const { window } = pageOf(room.current!);
    let [timer, frame] = [0, 0];
    function watch(): void {
      const change = last.current;
      const check = (): void => {
        if (last.current !== change) return watch();
        change.rapidChanges = 0;
        setHeld(undefined);
      };
      timer = window.setTimeout(() => {
        frame = window.requestAnimationFrame(() => (frame = window.requestAnimationFrame(check)));
      }, TRANSITION_MS);
    }
    watch();
    // The room or the cap may change its size. Reading them here costs no extra layout.
    const element = room.current!;
    const sizes = new window.ResizeObserver(() => {
      const geometry = measureSlide(element);
      if (JSON.stringify(geometry) === JSON.stringify(held.geometry)) return;
      if (!geometry) last.current.rapidChanges = 0;
      setHeld(geometry && { ...held, geometry });
    });
    for (const box of [element, element.firstElementChild!]) sizes.observe(box);
    return () => {
      sizes.disconnect();
      window.clearTimeout(timer);
      window.cancelAnimationFrame(frame);
    };
  }, [held]);

  return { room, held };
}
