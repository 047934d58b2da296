import { Named } from "../../game/writing/named.js";
import { authorIdsOf } from "../../game/actors/player.js";
import { Writeable } from "../../game/writing/writeable.js";
import type { EntityId } from "../../store/index.js";
import type { TextBinding } from "./use-binding.js";

/**
 * Binds a field to an entity's given name. The provider's player becomes its author. It dispatches
 * `Named.SetName`, which only the host may run.
 */
export function bindName(entity: EntityId): TextBinding {
  return {
    entity,
    read: (world) => world.get(entity, Named)?.name ?? undefined,
    write: ({ text, player, world }) =>
      Named.SetName({
        entity,
        name: text,
        author: player === null ? null : authorIdsOf(world, player).netId,
      }),
  };
}

/**
 * Binds a field to an entity's text. It dispatches `Writeable.Write` while the provider's player is
 * the entity's writer, and otherwise `Writeable.SetText`, which only the host may run.
 */
export function bindText(entity: EntityId): TextBinding {
  return {
    entity,
    read: (world) => world.get(entity, Writeable)?.text ?? undefined,
    write: ({ text, player, world }) =>
      player !== null && world.get(entity, Writeable)?.writer === player
        ? Writeable.Write({ entity, doer: player, text: text || null })
        : Writeable.SetText({ entity, text: text || null }),
  };
}
