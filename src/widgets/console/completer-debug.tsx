"use client";

import { Fragment, useSyncExternalStore, type ReactNode } from "react";
import type { TextCompleter } from "../../text/completer/text-completer.js";
import { useStrings } from "../settings/strings.js";

const MAX_LISTED = 12;

function abridge(list: readonly string[] = []): ReactNode {
  return (
    <>
      {list.slice(0, MAX_LISTED).map((word, at) => (
        <Fragment key={at}>
          {at > 0 && " "}
          <bdi>{word}</bdi>
        </Fragment>
      ))}
      {list.length > MAX_LISTED && ` … (${list.length})`}
    </>
  );
}

/** Shows a completer's state as it changes, labelled with the state's own field names. */
export function CompleterDebug({
  completer,
}: {
  /** The completer to watch, from `createTextCompleter`. */
  completer: TextCompleter;
}): ReactNode {
  const state = useSyncExternalStore(
    completer.subscribe,
    completer.getState,
    completer.getInitialState,
  );
  const { data, lua } = state;
  const rows = {
    query: state.query,
    suggestions: abridge(state.suggestions),
    highlight: state.highlight,
    historyIndex: state.historyIndex,
    "lua.objectName": lua?.objectName,
    "lua.prefix": lua?.prefix,
    "lua.candidates": abridge(lua?.candidates.map(({ name }) => name)),
    "lua.index": lua?.index,
    "data.prefixes": abridge(data.prefixes),
    "data.delimiters": abridge(data.delimiters),
    "data.words": abridge(data.words),
  };
  return (
    <section className="ink-debug" aria-label={useStrings().completerState}>
      <dl>
        {Object.entries(rows).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd dir="auto">{value}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
