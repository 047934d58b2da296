import * as v from "valibot";
import {
  defineComponent,
  entityIdSchema,
  hook,
  refuse,
  type EditContext,
  type EntityId,
  type NoData,
  type ReadContext,
  type Refusal,
} from "../../store/index.js";
import {
  entityOrNull,
  flagPayload,
  nonNegative,
  optionalDoerPayload,
  optionalEntity,
  stringOrNull,
} from "../schemas.js";
import { changeItems } from "../items/item-changes.js";
import { stackRulesOf } from "../items/moves.js";
import { hasSameFields } from "../same-fields.js";
import { vetoOf } from "../veto.js";
import { checkText, isBlank } from "./player-text.js";
import { authorIdsOf } from "../actors/player.js";
import { checkHolderAccess, checkOnFoot, checkReach } from "../actors/remote-checks.js";
import { layoutSchema, limitsOf } from "./writeable-layout.js";

declare module "../../store/declaring/events.js" {
  interface BuiltInEvents {
    /** Raise it when `builder` has built the entity. A writeable entity then opens for writing. */
    onbuilt: { builder: EntityId };
    /** `writer` has written `text` on the entity, or cleared it. */
    onwritten: { text: string | null; writer: EntityId };
    /** `writer` has stopped writing on the entity, with or without a text. */
    onwritingended: { writer: EntityId };
    /** On the writer's replica: the data that opens the writing screen has arrived. */
    attachclassified: NoData;
    /** On the writer's replica: that data is gone, and the screen closes. */
    detachclassified: NoData;
  }
}

const SET_TEXT_LIMITS = { limit: 100_000, allowNewline: true };

const schema = v.object({
  /** The written text, or `null` while the entity is blank. */
  text: stringOrNull,
  /** The author's user id. A writer who cancels does not become the author of an existing text. */
  userId: stringOrNull,
  /** The author's net id. */
  netId: stringOrNull,
  /** Who is writing now. It is not saved, and only the writer's replica receives it. */
  writer: entityOrNull,
  /** The entity that the writing is about, such as the kitcoon that a name tag will name. */
  target: entityOrNull,
  /** Whether the entity, while blank, has the tag `writeable`. */
  writeableByDefault: v.boolean(),
  /** Whether the text is the entity's description. */
  automaticDescription: v.boolean(),
  /** How far the writer may move from the target, or else from the entity. */
  distance: nonNegative,
  /** Whether writing a text uses the entity up. */
  removeAfterWrite: v.boolean(),
  /** The writing screen's texts and limit. A save follows the prefab's, unless it was changed. */
  layout: layoutSchema,
});

const hooks = {
  /**
   * Sees a filtered text before it is kept. It may answer `false`, or a refusal with its own
   * reason.
   */
  canWrite: hook<{ text: string | null; writer: EntityId }, boolean | Refusal>(),
  /** A text has been written. The writing has not ended yet. */
  onWritten: hook<{ text: string | null; writer: EntityId }>(),
  /** The writing has ended, with or without a text. */
  onWritingEnded: hook<{ writer: EntityId }>(),
};

type Data = v.InferOutput<typeof schema>;
type Context = EditContext<Data, typeof hooks>;

/** Why `writer` cannot write from where they are, if they cannot. */
function checkWriterPosition(
  { entity, data, world }: ReadContext<Data>,
  writer: EntityId,
): Refusal | undefined {
  return (
    checkOnFoot(world, writer) ?? checkReach(world, writer, data.target ?? entity, data.distance)
  );
}

function endWriting({ entity, data, world, callHook }: Context): void {
  const { writer } = data;
  if (writer === null) return;
  // A writer who cancels does not become the author of an existing text.
  if (data.text === null) Object.assign(data, authorIdsOf(world, writer));
  data.writer = data.target = null;
  callHook("onWritingEnded", { writer });
  if (world.exists(entity)) world.emit(entity, "onwritingended", { writer });
}

function notWriter(): Refusal {
  return refuse("NOT_WRITER", "You are not writing on it.");
}

/**
 * A text that players write, one at a time: a sign, a note, a name tag. A blank one has the tag
 * `writeable`, which a remote player needs to begin. The writing ends when the writer leaves or
 * gets `ms_closepopups`, and on a tick when they are riding, too far away or cannot see it.
 */
export const Writeable = defineComponent({
  name: "writeable",
  origin: "inkpost",
  schema,
  hooks,
  defaults: {
    text: null,
    userId: null,
    netId: null,
    writer: null,
    target: null,
    writeableByDefault: true,
    automaticDescription: true,
    distance: 3,
    removeAfterWrite: false,
    layout: {},
  },
  tags: ({ text, writeableByDefault }) => [text === null && writeableByDefault && "writeable"],
  actions: (action) => ({
    /**
     * Makes `doer` the writer, which opens their writing screen. The event `onbuilt` does so too.
     */
    BeginWriting: action({
      payload: v.strictObject({ doer: entityIdSchema, target: optionalEntity }),
      remote(context, { target }): boolean | Refusal {
        const { entity, world, doer } = context;
        if (target !== null) return false;
        if (!world.hasTag(entity, "writeable"))
          return refuse("NOT_WRITEABLE", "That cannot be written on.");
        return checkHolderAccess(world, doer, entity) ?? checkWriterPosition(context, doer) ?? true;
      },
      reduce({ data, world }, { doer, target }): Refusal | void {
        if (data.writer !== null) return refuse("BEING_WRITTEN", "Someone is writing on it.");
        if (target !== null && !world.exists(target)) {
          return refuse("NO_ENTITY", `There is no entity ${target}.`, { entity: target });
        }
        Object.assign(data, { writer: doer, target });
      },
    }),
    /**
     * Keeps the writer's `text` and ends the writing. `null` clears the text, and does not use an
     * item up. It refuses any other doer, a text over the limit, control characters, lone
     * surrogates, and a remote player's text with no visible character. The writing then goes on.
     * Writing on a stack writes on one item of it.
     */
    Write: action({
      payload: v.strictObject({ doer: entityIdSchema, text: stringOrNull }),
      remote(context, { text }): boolean | Refusal {
        const { entity, data, world, doer } = context;
        if (data.writer !== doer) return notWriter();
        if (text !== null && isBlank(text))
          return refuse("BAD_TEXT", "The text is blank.", { kind: "blank" });
        return checkHolderAccess(world, doer, entity) ?? checkWriterPosition(context, doer) ?? true;
      },
      precheck: ({ data }, { text }) =>
        data.writer === null ? undefined : checkText(text ?? "", limitsOf(data.layout)),
      reduce(context, { doer, text: given }): Refusal | void {
        const { entity, data, world, callHook } = context;
        if (data.writer !== doer) return notWriter();
        const refusal = checkText(given ?? "", limitsOf(data.layout));
        if (refusal) return refusal;

        const { userId, netId } = authorIdsOf(world, doer);
        const text = given && (world.platform.filterText?.({ text: given, userId }) ?? given);
        const answer = callHook("canWrite", { text, writer: doer });
        const veto = vetoOf(
          answer,
          refuse("BAD_TEXT", "That cannot be written here.", { kind: "disallowed" }),
        );
        if (veto) return veto;
        const before = { text: data.text, userId: data.userId, netId: data.netId };
        const isUsedUp = data.removeAfterWrite && text !== null;
        changeItems(world, (changes) => {
          // A text goes on one item of a stack.
          if (!isUsedUp && text !== data.text)
            world.ask(entity, stackRulesOf)?.singleOut(changes, entity);
          Object.assign(data, { text, userId, netId });
        });
        callHook("onWritten", { text, writer: doer });
        if (world.exists(entity)) world.emit(entity, "onwritten", { text, writer: doer });
        endWriting(context);
        if (!data.removeAfterWrite || text === null) return;
        // In a stack only one item is used up, so the others get their previous text back.
        if (world.ask(entity, stackRulesOf)?.consumeSpare(world, entity))
          Object.assign(data, before);
        else world.remove(entity);
      },
    }),
    /** Ends the writing and leaves the text as it was. A `doer`, if given, must be the writer. */
    EndWriting: action({
      payload: optionalDoerPayload,
      remote: () => true,
      reduce(context, { doer }): Refusal | void {
        if (doer !== null && (context.data.writer ?? doer) !== doer) return notWriter();
        endWriting(context);
      },
    }),
    /**
     * Sets the text from the game's code. It needs no writer, runs no hook and ignores the layout's
     * limit.
     */
    SetText: action({
      payload: v.strictObject({ text: stringOrNull }),
      reduce: ({ data }, { text }) =>
        checkText(text ?? "", SET_TEXT_LIMITS) ?? void (data.text = text),
    }),
    /** Sets whether the entity, while blank, has the tag `writeable`. */
    SetDefaultWriteable: action({
      payload: flagPayload,
      reduce: ({ data }, { value }) => void (data.writeableByDefault = value),
    }),
    /** Sets whether the text is the entity's description. */
    SetAutomaticDescriptionEnabled: action({
      payload: flagPayload,
      reduce: ({ data }, { value }) => void (data.automaticDescription = value),
    }),
    /** Sets how far the writer may move away. */
    SetWriteableDistance: action({
      payload: v.strictObject({ value: nonNegative }),
      reduce: ({ data }, { value }) => void (data.distance = value),
    }),
  }),
  selectors: {
    /** The text, wrapped with its author's net id if the platform asks for Xbox attribution. */
    getText: ({ data: { text, netId }, world }): string | null =>
      world.platform.xboxAttribution && text !== null && netId !== null
        ? `\x01${text}\x01${netId}`
        : text,
    /** Whether it holds a text. */
    isWritten: ({ data }): boolean => data.text !== null,
    /** Whether someone is writing on it. */
    isBeingWritten: ({ data }): boolean => data.writer !== null,
    /** Which of the sprite's layers to draw. */
    getLayers: ({ data }): { WRITING: boolean } => ({ WRITING: data.text !== null }),
  },
  on: {
    onbuilt({ entity, world }, { builder }): void {
      world.dispatch(Writeable.BeginWriting({ entity, doer: builder }));
    },
  },
  references: {
    writer: { onremove: endWriting, ms_closepopups: endWriting, ms_playerleft: endWriting },
    target: { onremove: endWriting },
  },
  update: {
    while: ({ writer }) => writer !== null,
    run(context) {
      if (checkWriterPosition(context, context.data.writer as EntityId)) endWriting(context);
    },
  },
  onRemove: endWriting,
  view({ data, viewer }) {
    const { writer, target: _target, layout: _layout, ...publicData } = data;
    return writer === viewer.player ? data : publicData;
  },
  replicaEvents({ before, after }) {
    const [was, is] = [before, after].map((data) => typeof data?.writer === "number");
    return [was !== is && (is ? "attachclassified" : "detachclassified")];
  },
  // A layout that equals the prefab's is not saved, so a new wording or language reaches old saves.
  save: ({ data: { writer: _writer, target: _target, layout, ...kept }, defaults }) =>
    hasSameFields(layout, defaults.layout) ? kept : { ...kept, layout },
  load: ({ data, platform: { filterText } }) =>
    filterText && data.text
      ? { ...data, text: filterText({ text: data.text, userId: data.userId }) }
      : data,
});
