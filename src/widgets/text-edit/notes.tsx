"use client";

import type { ReactNode } from "react";
import type { Refusal } from "../../store/index.js";
import { countCodePoints } from "../../text/length.js";
import { useStrings } from "../settings/strings.js";
import { Help, type HelpEntry } from "../shared/help.js";
import { RefusalNote } from "../slices/refusal-note.js";
import type { ResolvedProps } from "./props.js";

interface NotesProps {
  /** What each note's id starts with. */
  id: string;
  props: ResolvedProps;
  text: string;
  help: readonly HelpEntry[];
  refusal: Refusal | undefined;
}

function maxLengthOf({ limit, format }: ResolvedProps): number | undefined {
  if (!format) return limit;
  return Math.min(limit ?? Infinity, countCodePoints(format.slice(0, format.lastIndexOf("*") + 1)));
}

/** The ids of the notes that are shown, in the order that a screen reader should read them. */
export function noteIdsOf({ id, props, refusal }: NotesProps): string[] {
  const notes = [props.counter && "count", props.help && "help", refusal && "why"];
  return notes.filter((note) => !!note).map((note) => `${id}${note}`);
}

/** The notes under a field: its help, its counter, and why its text was refused. */
export function Notes({ id, props, text, help, refusal }: NotesProps): ReactNode {
  const strings = useStrings();
  return (
    <>
      {(props.help || props.counter) && (
        <div className="ink-field-footer">
          {props.help && <Help id={`${id}help`} entries={help} />}
          {props.counter && (
            <span id={`${id}count`} className="ink-counter">
              {strings.counter({ count: countCodePoints(text), limit: maxLengthOf(props) })}
            </span>
          )}
        </div>
      )}
      {refusal && <RefusalNote id={`${id}why`}>{strings.refusal(refusal)}</RefusalNote>}
    </>
  );
}
