import * as v from "valibot";
import {
  defineComponent,
  entityIdSchema,
  refuse,
  type EntityId,
  type Refusal,
  type RemoteContext,
  type WorldReader,
} from "../../store/index.js";
import { Player } from "../actors/player.js";
import { isNear } from "../actors/reach.js";
import { isOwnBody } from "../actors/remote-checks.js";
import { nonNegative } from "../schemas.js";
import { checkText, isBlank } from "../writing/player-text.js";

/** Whom a line is for: all players, those in earshot, or one. */
export type Audience = "everyone" | "earshot" | EntityId;

declare module "../../store/declaring/events.js" {
  interface BuiltInEvents {
    /** The entity has said `text`. A store hears every line, and a replica those for its player. */
    onsay: { text: string; to: Audience };
  }
}

function checkLine(text: string, limit: number): Refusal | undefined {
  return (
    checkText(text, { limit }) ??
    (isBlank(text) ? refuse("BAD_TEXT", "There is nothing to say.", { kind: "blank" }) : undefined)
  );
}

function isHeardBy(
  { entity, data, world }: { entity: EntityId; data: { earshot: number }; world: WorldReader },
  { listener, to }: { listener: EntityId; to: Audience },
): boolean {
  if (listener === entity || to === "everyone") return true;
  return to === "earshot" ? isNear(world, entity, listener, data.earshot) : to === listener;
}

/**
 * Refuses a line whose listeners would all miss it because the speaker is hidden from them. Only players
 * whom the speaker knows of count, so that the answer reveals no other.
 */
function checkAudience(
  context: Omit<RemoteContext, "data"> & { data: { earshot: number } },
  to: Audience,
): Refusal | undefined {
  const { entity, world, isKnown, isHiddenFrom } = context;
  if (typeof to === "number" && !isKnown(to)) return noListener();
  if (!isHiddenFrom) return undefined;
  let isMissed = false;
  for (const listener of typeof to === "number" ? [to] : world.query({ tag: "present" })) {
    if (listener === entity || !isHeardBy(context, { listener, to }) || !isKnown(listener))
      continue;
    if (!isHiddenFrom(listener)) return undefined;
    isMissed = true;
  }
  return isMissed
    ? refuse("NO_LISTENER", "You are hidden, and would not be heard.", { kind: "hidden" })
    : undefined;
}

/**
 * Lets an entity speak. Speech is an event, and never state. A store has this component only if a
 * prefab lists it.
 */
export const Speaker = defineComponent({
  name: "speaker",
  origin: "inkpost",
  schema: v.object({
    /**
     * The most code points in a line. A `ChatBox`'s field has the same limit.
     * @default 200
     */
    limit: nonNegative,
    /**
     * How far a line to `"earshot"` carries, in world units.
     * @default 20
     */
    earshot: nonNegative,
    /**
     * The rate limit's token bucket: how many lines a remote player may say at once.
     * @default 8
     */
    burst: nonNegative,
    /**
     * How many more lines a remote player may say in each second.
     * @default 1
     */
    perSecond: nonNegative,
  }),
  defaults: { limit: 200, earshot: 20, burst: 8, perSecond: 1 },
  actions: (action) => ({
    /**
     * Says `text` to everyone, or to the audience `to`. The text is checked like a sign's, and goes
     * through the platform's `filterText`. A whisper to a player who is away is refused with
     * `NO_LISTENER`. So is a line whose speaker the host's `exclude` hides from all its listeners.
     */
    Say: action({
      payload: v.strictObject({
        text: v.string(),
        to: v.optional(v.union([v.picklist(["everyone", "earshot"]), entityIdSchema]), "everyone"),
      }),
      remote: (context, { to }): boolean | Refusal =>
        isOwnBody(context) && (checkAudience(context, to) ?? true),
      rate: (data) => data,
      precheck: ({ data }, { text }) => checkLine(text, data.limit),
      reduce({ entity, data, world }, { text: given, to }): Refusal | void {
        const refusal = checkLine(given, data.limit);
        if (refusal) return refusal;
        const presence = typeof to === "number" ? world.get(to, Player)?.presence : "local";
        if (!presence || presence === "away") return noListener();
        const userId = world.get(entity, Player)?.userId ?? null;
        const text = world.platform.filterText?.({ text: given, userId }) ?? given;
        if (isBlank(text))
          return refuse("BAD_TEXT", "That cannot be said here.", { kind: "disallowed" });
        world.emit(entity, "onsay", { text, to });
      },
    }),
  }),
  selectors: {
    /** Whether `listener` would hear a line that the entity said now to the audience `to`. */
    isHeardBy,
  },
  view: ({ data: { limit, earshot } }) => ({ limit, earshot }),
  remoteEvents: {
    onsay: {
      to: (context) =>
        isHeardBy(context, { listener: context.viewer.player, to: context.event.to }),
      range: ({ data, event }) => (event.to === "earshot" ? data.earshot : undefined),
      references: ["to"],
      carriesFar: true,
    },
  },
  // Fields that equal the prefab's are not saved, so a changed limit in the prefab reaches old saves.
  save: ({ data, defaults }) =>
    Object.fromEntries(
      Object.entries(data).filter(
        ([field, value]) => value !== defaults[field as keyof typeof data],
      ),
    ),
});

function noListener(): Refusal {
  return refuse("NO_LISTENER", "That player is not here.");
}
