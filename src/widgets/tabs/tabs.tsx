"use client";

import { forwardRef, useId, useImperativeHandle, useRef, useState, type ReactNode } from "react";
import { PressableFrame } from "../button/pressable-frame.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { shieldPointer } from "../shared/isolate.js";
import type { TabsProps } from "./props.js";
import { useTabFocus } from "./use-tab-focus.js";
import { useTabInput } from "./use-tab-input.js";

/**
 * A row of tabs over their panels, in the ARIA tabs pattern: the row is one tab stop, and the
 * arrows, Home and End select a tab. When the panel that has the focus is hidden, the focus moves
 * to the selected tab.
 *
 * A gamepad's bumpers change tabs from anywhere in the widget or in its dialog. A field keeps the
 * bumpers while it is being edited, and a field with a `nextField` always keeps the right one. With
 * nested tabs, the nearest around the focus get them.
 */
export const Tabs = /* @__PURE__ */ forwardRef<HTMLDivElement, TabsProps>(function Tabs(
  { tabs, label, value, defaultValue, onChange, className, style, ...native },
  ref,
) {
  const { "aria-label": name = label, "aria-labelledby": labelledBy, ...rest } = native;
  const repeated = tabs.find(({ id }, at) => tabs.findIndex((tab) => tab.id === id) !== at);
  if (repeated) throw new TypeError(`Tabs has two tabs with the id "${repeated.id}".`);

  const prefix = useId();
  const root = useRef<HTMLDivElement>(null);
  const [ownValue, setOwnValue] = useState(defaultValue);
  const ids = tabs.filter((tab) => !tab.disabled).map((tab) => tab.id);
  const selected = ids.find((id) => id === (value ?? ownValue)) ?? ids[0];

  function select(id: string): void {
    if (id === selected) return;
    setOwnValue(id);
    onChange?.(id);
  }

  useImperativeHandle(ref, () => root.current as HTMLDivElement, []);
  useTabFocus(root, selected);
  const onKeyDown = useTabInput(root, { ids, selected, select });

  return (
    <div
      {...rest}
      ref={root}
      className={classNames("ink-tabs", className)}
      style={useSkinStyle(style)}
    >
      <div {...shieldPointer()} role="tablist" aria-label={name} aria-labelledby={labelledBy}>
        {tabs.map((tab, at) => (
          <button
            key={tab.id}
            type="button"
            role="tab"
            id={`${prefix}tab${at}`}
            className="ink-button ink-tab"
            aria-selected={tab.id === selected}
            aria-controls={`${prefix}panel${at}`}
            tabIndex={tab.id === selected ? 0 : -1}
            disabled={tab.disabled}
            onClick={() => select(tab.id)}
            onKeyDown={onKeyDown}
          >
            <PressableFrame part={tab.id === selected ? "tabSelected" : "tab"}>
              {tab.label}
            </PressableFrame>
          </button>
        ))}
      </div>
      {tabs.map((tab, at) => (
        <div
          key={tab.id}
          role="tabpanel"
          id={`${prefix}panel${at}`}
          className="ink-tab-panel"
          aria-labelledby={`${prefix}tab${at}`}
          hidden={tab.id !== selected}
        >
          {tab.content}
        </div>
      ))}
    </div>
  );
}) as <Id extends string = string>(props: TabsProps<Id>) => ReactNode;
