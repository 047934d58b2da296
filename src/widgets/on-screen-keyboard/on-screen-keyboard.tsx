"use client";

import { useEffect, useRef, useState, type ReactNode } from "react";
import type { Control } from "../../input/control.js";
import { useLayoutEffect } from "../../react/use-layout-effect.js";
import { pageOf } from "../../input/page.js";
import { useAnnounce } from "../announcer/use-announce.js";
import { PressableFrame } from "../button/pressable-frame.js";
import type { Suggestions } from "../dropdown/suggester.js";
import { optionId } from "../dropdown/dropdown.js";
import { Backing } from "../panel/backing.js";
import { useSettings } from "../settings/settings.js";
import { useStrings } from "../settings/strings.js";
import { liftToTopLayer } from "../shared/top-layer.js";
import { useControls } from "../shared/use-controls.js";
import { Help, type HelpEntry } from "../shared/help.js";
import { showPress } from "../shared/show-press.js";
import { stepFrom } from "./grid.js";
import {
  characterRows,
  commandRows,
  layoutsFor,
  type KeyboardModel,
  type Key,
  type KeyboardMode,
} from "./keys.js";
import { placeKeyboard } from "./place-keyboard.js";
import type { KeyboardTarget } from "./target.js";

const MAX_PREDICTIONS = 4;

interface OnScreenKeyboardProps {
  target: KeyboardTarget;
  suggestions?: Suggestions | null;
  /** The id that the field gives as its list of suggestions. */
  listId?: string;
  /** The element that the keyboard must not cover. The default is the field. */
  anchor?: HTMLElement;
}

function predictionKeys(target: KeyboardTarget, suggestions?: Suggestions | null): Key[] {
  const options = suggestions?.options.slice(0, MAX_PREDICTIONS) ?? [];
  return options.map(({ label }, at) => ({
    id: `word${at}`,
    face: label,
    press: () => target.pick?.(at),
  }));
}

/** A keyboard for a pad or a finger. It never takes the focus from its field. */
export function OnScreenKeyboard({
  target,
  suggestions,
  listId = "",
  anchor = target.field.element,
}: OnScreenKeyboardProps): ReactNode {
  const { field, props } = target;
  const strings = useStrings();
  const root = useRef<HTMLDivElement>(null);
  const [mode, setMode] = useState<KeyboardMode>({ layout: 0, page: "letters", shift: "off" });
  const [selectedId, select] = useState<string>();

  const model: KeyboardModel = {
    target,
    layouts: layoutsFor(props, useSettings().keyboardLayouts),
    mode,
    strings,
    setMode,
  };
  const words = predictionKeys(target, suggestions);
  const keyRows = [...characterRows(model), ...commandRows(model)];
  const rows = words.length > 0 ? [words, ...keyRows] : keyRows;
  const selected =
    rows.flat().find(({ id }) => id === selectedId) ??
    (keyRows.flat().find(({ isDisabled }) => !isDisabled) as Key);

  const [announce, spokenKey] = [useAnnounce(root), selected.name ?? selected.face];
  useEffect(() => announce(spokenKey), [announce, spokenKey]);

  function press(key: Key): void {
    select(words.includes(key) ? undefined : key.id);
    if (!key.isDisabled) key.press();
  }

  // Listens on the input itself, to get each press before the widget around the input does.
  useControls({ current: field.element }, ({ control, device, repeat }) => {
    if (
      device !== "gamepad" ||
      props.ignoreControls?.includes(control) ||
      props.passControls?.includes(control)
    )
      return false;
    if (control === "accept") {
      if (repeat) return true;
      showPress(root.current?.querySelector("[aria-current]"));
      press(selected);
    } else if (control === "previous" || control === "next") {
      field.stepCaret(control === "next" ? "right" : "left");
    } else if (
      control === "up" ||
      control === "down" ||
      control === "left" ||
      control === "right"
    ) {
      select(stepFrom(rows, selected, control).id);
    } else {
      return false;
    }
    return true;
  });

  useLayoutEffect(() => {
    const element = root.current;
    if (!element) return;
    liftToTopLayer(element);
    const { window } = pageOf(element);
    const place = (): void => placeKeyboard(element, anchor);
    place();
    window.addEventListener("resize", place);
    return () => window.removeEventListener("resize", place);
  }, [anchor, keyRows.length]);

  const drawKey = (key: Key, option?: number): ReactNode => (
    <button
      key={key.id}
      type="button"
      tabIndex={-1}
      className="ink-key"
      style={{ flexGrow: key.width }}
      {...(option !== undefined && {
        role: "option",
        id: optionId(listId, option),
        "aria-selected": key === selected,
      })}
      aria-label={key.name}
      aria-pressed={key.isOn}
      aria-current={key === selected || undefined}
      aria-disabled={key.isDisabled || undefined}
      onClick={() => press(key)}
    >
      <PressableFrame part="key" fit="container">
        {words.includes(key) ? <bdi>{key.face}</bdi> : key.face}
      </PressableFrame>
    </button>
  );

  const helpFor = (control: Control, meaning: string): HelpEntry => [
    strings.button({ control, device: "gamepad" }),
    meaning,
    control,
  ];
  return (
    // eslint-disable-next-line jsx-a11y/no-noninteractive-element-interactions -- it only keeps the focus in the field
    <div
      ref={root}
      role="group"
      aria-label={strings.keyboard}
      dir="ltr"
      className="ink-keyboard"
      onMouseDown={(event) => event.preventDefault()}
    >
      <Backing part="panel" defaultForm="nine" className="ink-keyboard-panel" />
      <div
        className="ink-keyboard-row"
        hidden={!target.pick}
        {...(words.length > 0 && {
          id: listId,
          role: "listbox",
          "aria-label": strings.suggestions,
        })}
      >
        {words.map(drawKey)}
      </div>
      {keyRows.map((row, at) => (
        <div key={at} className="ink-keyboard-row">
          {row.map((key) => drawKey(key))}
        </div>
      ))}
      <Help
        entries={[
          helpFor("erase", strings.keys.erase),
          helpFor("space", strings.keys.space),
          helpFor("previous", "←"),
          helpFor("next", "→"),
          helpFor("menu", strings.keys.done),
          helpFor("cancel", strings.helpCancel),
        ]}
      />
    </div>
  );
}
