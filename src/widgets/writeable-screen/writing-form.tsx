"use client";

import { useRef, useState, type ReactNode } from "react";
import { limitsOf } from "../../game/writing/writeable-layout.js";
import { Writeable } from "../../game/writing/writeable.js";
import { readDevice } from "../../input/device.js";
import { useComponent } from "../../react/use-component.js";
import { useDispatch } from "../../react/use-dispatch.js";
import { useGameEvent } from "../../react/use-game-event.js";
import { useWorld } from "../../react/use-world.js";
import type { EntityId, Refusal } from "../../store/index.js";
import { isBlank } from "../../text/length.js";
import { useAnnounce } from "../announcer/use-announce.js";
import { Button } from "../button/button.js";
import { BareDialog } from "../dialog/dialog.js";
import { Backing } from "../panel/backing.js";
import { useTranslate } from "../settings/content.js";
import { useStrings } from "../settings/strings.js";
import { runHandler } from "../shared/run-handler.js";
import { classNames } from "../shared/class-names.js";
import { RefusalNote } from "../slices/refusal-note.js";
import type { TextEditHandle } from "../text-edit/props.js";
import { TextEdit } from "../text-edit/text-edit.js";
import type { WriteableScreenProps } from "./writeable-screen.js";

interface WritingFormProps extends WriteableScreenProps {
  entity: EntityId;
  doer: EntityId;
  /** Drafts that were refused or lost with the connection, by entity. They return when the form reopens. */
  unsent: Map<EntityId, string>;
}

function pickRandomOther(texts: readonly string[], current: string): string {
  const others = texts.filter((text) => text !== current);
  return others[Math.floor(Math.random() * others.length)] ?? current;
}

/** The dialog for writing on one entity, from opening until accept or cancel. */
export function WritingForm({
  entity,
  doer,
  unsent,
  modal = true,
  fieldProps,
  className,
  style,
}: WritingFormProps): ReactNode {
  const dispatch = useDispatch();
  const [strings, translate] = [useStrings(), useTranslate()];
  const prefab = useWorld((world) => world.getEntity(entity)?.prefab ?? "");
  const field = useRef<TextEditHandle>(null);
  const dialog = useRef<HTMLDialogElement>(null);
  const announce = useAnnounce(dialog);
  const { text: written, layout = {} } = useComponent(entity, Writeable) ?? {};
  const [draft, setDraft] = useState(unsent.get(entity) ?? written ?? "");
  const [refusal, setRefusal] = useState<Refusal>();
  const [isSending, setSending] = useState(false);
  const [isCancelled, setCancelled] = useState(false);
  const { limit, allowNewline } = limitsOf(layout);
  const randomTexts = (layout.randomTexts ?? []).map((text) =>
    translate(text, { kind: "randomTexts", prefab }),
  );
  const textOf = (kind: "prompt" | `${"accept" | "cancel" | "random"}Label`): string | undefined =>
    translate(layout[kind], { kind, prefab });

  useGameEvent("ondisconnect", () => {
    if (!isCancelled) unsent.set(entity, draft);
  });

  function edit(text: string): void {
    if (unsent.has(entity)) unsent.set(entity, text);
    setDraft(text);
    setRefusal(undefined);
  }

  function pickRandom(): void {
    const text = pickRandomOther(randomTexts, draft);
    edit(text);
    announce(text);
  }

  async function write(text: string): Promise<void> {
    if (isSending || isBlank(text)) return;
    setSending(true);
    const result = await runHandler(() =>
      dispatch(Writeable.Write({ entity, doer, text: text.trim() })),
    );
    setSending(false);
    if (result.ok) {
      unsent.delete(entity);
    } else {
      unsent.set(entity, text);
      setRefusal(result);
    }
  }

  async function cancel(): Promise<void> {
    unsent.delete(entity);
    // Close optimistically, so that a host that does not answer cannot trap the player in a modal dialog.
    setCancelled(true);
    const result = await runHandler(() => dispatch(Writeable.EndWriting({ entity, doer })));
    setCancelled(false);
    if (!result.ok) setRefusal(result);
  }

  if (isCancelled) return null;

  return (
    <BareDialog
      ref={dialog}
      title={textOf("prompt") ?? strings.writePrompt}
      titleClassName="ink-screen-prompt"
      // Always vertical: in a skin of three-slices, the horizontal `panel` is meant for the keyboard.
      backing={
        <Backing
          part="panel"
          defaultForm="nine"
          orientation="vertical"
          className="ink-screen-panel"
        />
      }
      modal={modal}
      onClose={() => void cancel()}
      aria-busy={isSending}
      className={classNames("ink-screen", className)}
      style={style}
    >
      <TextEdit
        label={strings.writeField}
        counter
        dir="auto"
        {...fieldProps}
        autoFocus
        handle={field}
        value={draft}
        limit={limit}
        allowNewline={allowNewline}
        onChange={edit}
        onSubmit={(text) => void write(text)}
        onCancel={() => {
          // On a pad, the first cancel only stops the editing.
          if (readDevice() === "keyboard") void cancel();
        }}
      />
      {refusal && (
        <RefusalNote as="p" occasion={refusal}>
          {strings.refusal(refusal)}
        </RefusalNote>
      )}
      <div className="ink-screen-buttons">
        <Button onClick={() => void cancel()}>
          {textOf("cancelLabel") ?? strings.writeCancel}
        </Button>
        {randomTexts.length > 0 && (
          <Button onClick={pickRandom}>{textOf("randomLabel") ?? strings.writeRandom}</Button>
        )}
        <Button primary aria-disabled={isBlank(draft)} onClick={() => field.current?.submit()}>
          {textOf("acceptLabel") ?? strings.writeAccept}
        </Button>
      </div>
    </BareDialog>
  );
}
