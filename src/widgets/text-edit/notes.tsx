"use client";

import type { ReactNode } from "react";
import type { Refusal } from "../../store/index.js";
import { countCodePoints } from "../../text/length.js";
import { useFrozenWhileEditing, useRefusalDescription } from "../announcer/descriptions.js";
import { useStrings } from "../settings/strings.js";
import { Help, helpText, type HelpEntry } from "../shared/help.js";
import { RefusalNote } from "../slices/refusal-note.js";
import type { ResolvedProps } from "./props.js";

interface NotesProps {
  /** What each note's id starts with. */
  id: string;
  props: ResolvedProps;
  text: string;
  help: readonly HelpEntry[];
  /** The help that the focus will bring. It describes the field already, or it would be read twice. */
  helpOnFocus: readonly HelpEntry[] | undefined;
  refusal: Refusal | undefined;
  isEditing: boolean;
}

function maxLengthOf({ limit, format }: ResolvedProps): number | undefined {
  if (!format) return limit;
  return Math.min(limit ?? Infinity, countCodePoints(format.slice(0, format.lastIndexOf("*") + 1)));
}

/** The ids of the notes that are shown, in the order that a screen reader should read them. */
export function useNoteIds({ id, props, refusal, isEditing }: NotesProps): string[] {
  const tellsWhy = useRefusalDescription(refusal, isEditing);
  const notes = [props.counter && "count", props.help && "help", tellsWhy && "why"];
  return notes.filter((note) => !!note).map((note) => `${id}${note}`);
}

/** The notes under a field: its help, its counter, and why its text was refused. */
export function Notes({
  id,
  props,
  text,
  help,
  helpOnFocus,
  refusal,
  isEditing,
}: NotesProps): ReactNode {
  const strings = useStrings();
  const count = props.counter
    ? strings.counter({ count: countCodePoints(text), limit: maxLengthOf(props) })
    : "";
  const describedCount = useFrozenWhileEditing(count, isEditing);
  const isCountOld = describedCount !== count;
  return (
    <>
      {(props.help || props.counter) && (
        <div className="ink-field-footer">
          {props.help && <Help id={helpOnFocus ? undefined : `${id}help`} entries={help} />}
          {props.help && helpOnFocus && (
            <span id={`${id}help`} hidden>
              {helpText(helpOnFocus)}
            </span>
          )}
          {props.counter && (
            <span id={isCountOld ? undefined : `${id}count`} className="ink-counter">
              {count}
            </span>
          )}
          {isCountOld && (
            <span id={`${id}count`} hidden>
              {describedCount}
            </span>
          )}
        </div>
      )}
      {refusal && (
        <RefusalNote id={`${id}why`} occasion={refusal}>
          {strings.refusal(refusal)}
        </RefusalNote>
      )}
    </>
  );
}
