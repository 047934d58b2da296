"use client";

import {
  useCallback,
  useEffect,
  useImperativeHandle,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
  type Ref,
} from "react";
import { useLatest } from "../../react/use-latest.js";
import { messageOf } from "../../store/react-seam.js";
import type { Scope } from "../../text/completer/scope.js";
import type { SuggestionData } from "../../text/completer/suggestion-site.js";
import { createTextCompleter } from "../../text/completer/text-completer.js";
import { Log } from "../log/log.js";
import { useAnnounceLines } from "../log/use-announce-lines.js";
import { useLogScroll } from "../log/use-log-scroll.js";
import { useStrings } from "../settings/strings.js";
import { useSkinStyle } from "../settings/use-skin-style.js";
import { classNames } from "../shared/class-names.js";
import { shieldPointer } from "../shared/isolate.js";
import type { TextEditHandle, TextEditProps } from "../text-edit/props.js";
import { TextEdit } from "../text-edit/text-edit.js";
import { CompleterDebug } from "./completer-debug.js";

const MAX_LOG_LINES = 1000;

/** What a line of the log is. It shows in the line's `data-kind`. */
export type ConsoleLineKind = "input" | "output" | "error";

/** The imperative handle of a {@link Console}. */
export interface ConsoleHandle {
  /** Adds a line to the log. `kind` is `"output"` by default. */
  print: (text: string, kind?: ConsoleLineKind) => void;
  /** Empties the log. */
  clear: () => void;
}

/** The props of {@link Console}. */
export interface ConsoleProps {
  /** Runs a line. A text that it returns is logged, and so is what it throws. */
  onRun: (line: string) => string | void | Promise<string | void>;
  /** Words to suggest after a prefix. */
  suggestions?: SuggestionData;
  /** The names that Tab completes. */
  scope?: Scope;
  /**
   * Reads the line as Lua, so that completing closes parentheses.
   * @default true with a `scope`
   */
  lua?: boolean;
  /**
   * The most suggestions to show at once.
   * @default 8
   */
  maxSuggestions?: number;
  /**
   * The lines that Up recalls, oldest first. Without it, the console keeps its own. A recalled line
   * that is edited becomes the draft.
   */
  history?: readonly string[];
  /** Gets the history with the line that was just run. */
  onHistoryChange?: (history: readonly string[]) => void;
  /**
   * Shows the completer's state.
   * @default false
   */
  debug?: boolean;
  /** More props for its field, such as `autoFocus`, `onCancel` or `passKeys`. */
  fieldProps?: Omit<TextEditProps, "value" | "bind" | "completer" | "handle" | "onSubmit">;
  /** Gets the {@link ConsoleHandle}. */
  handle?: Ref<ConsoleHandle>;
  className?: string;
  style?: CSSProperties;
}

/**
 * A log above a command line, with suggestions, member completion and history. The log keeps 1,000
 * lines. It follows new lines unless it is scrolled back, and running a line scrolls to the end.
 */
export function Console(props: ConsoleProps): ReactNode {
  const {
    onRun,
    suggestions,
    scope,
    lua = !!scope,
    maxSuggestions,
    onHistoryChange,
    debug,
    fieldProps,
  } = props;
  const strings = useStrings();
  const field = useRef<TextEditHandle>(null);
  const [lines, setLines] = useState<
    readonly { key: number; kind: ConsoleLineKind; text: string }[]
  >([]);
  const [ownHistory, setOwnHistory] = useState<readonly string[]>([]);
  const history = props.history ?? ownHistory;

  const latest = useLatest({ history, scope });
  const completer = useMemo(() => {
    const members: Scope["members"] = (path) => latest().scope?.members(path) ?? [];
    return createTextCompleter({
      lua,
      maxSuggestions,
      scope: { members },
      history: () => latest().history,
    });
  }, [lua, maxSuggestions, latest]);
  useEffect(() => completer.setSuggestionData(suggestions ?? {}), [completer, suggestions]);

  const lastKey = useRef(0);
  const print = useCallback((text: string, kind: ConsoleLineKind = "output") => {
    const line = { key: ++lastKey.current, kind, text };
    setLines((old) => [...old, line].slice(-MAX_LOG_LINES));
  }, []);
  useImperativeHandle(props.handle, () => ({ print, clear: () => setLines([]) }), [print]);
  const following = useLogScroll();
  useAnnounceLines(following.logRef, lines, ({ kind, text }) => kind !== "input" && text);

  async function run(line: string): Promise<void> {
    if (line.trim() === "") return;
    field.current?.setText("");
    following.follow();
    print(line, "input");
    if (line !== history.at(-1)) {
      setOwnHistory([...history, line]);
      onHistoryChange?.([...history, line]);
    }
    try {
      const output = await onRun(line);
      if (typeof output === "string") print(output);
    } catch (error) {
      print(messageOf(error), "error");
    }
  }

  return (
    <div
      {...shieldPointer()}
      className={classNames("ink-console", props.className)}
      style={useSkinStyle(props.style)}
    >
      <Log following={following} aria-label={strings.consoleLog} className="ink-console-log">
        {lines.map(({ key, kind, text }) => (
          <div key={key} dir="auto" data-kind={kind}>
            {text}
          </div>
        ))}
      </Log>
      <TextEdit
        label={strings.consoleField}
        dir="ltr"
        autoCapitalize="off"
        autoCorrect="off"
        {...fieldProps}
        completer={completer}
        handle={field}
        onSubmit={(line) => void run(line)}
      />
      {debug && <CompleterDebug completer={completer} />}
    </div>
  );
}
