import type { EntityId, EntityRecord, Viewer } from "../../../store/net-seam.js";
import type { FlatView } from "../../patches.js";
import type { Filters, Scope } from "./scope.js";
import type { Detail } from "./sight.js";

/** What a player may see of an entity at this moment, which may be before they are sent it. */
export type Peek = (entity: EntityId) => { detail: Detail; view: FlatView | undefined };

interface PeekOptions {
  readonly filters: Filters;
  /** Until their snapshot begins, they have none. */
  readonly scope: Scope | undefined;
  readonly read?: (id: EntityId) => EntityRecord | undefined;
}

/** It holds until the world next changes. */
export function peekAs(viewer: Viewer, { filters, scope, read }: PeekOptions): Peek {
  const { kernel, views, interest } = filters;
  const from = interest && {
    viewer,
    centre: interest.sight.centreOf(viewer),
    exceptions: scope?.renewExceptions() ?? interest.sight.exceptionsFor(viewer),
    hasInFull: (id: EntityId) => !!scope?.hasInFull(id),
  };
  function isShown(id: EntityId): boolean {
    const { detail, view } = peek(id);
    return !!view && detail === "full";
  }
  const peek: Peek = (id) => {
    const record = read ? read(id) : kernel.ledger.read(id);
    const detail = record && from ? interest.sight.detailOf(record, from, isShown) : "full";
    const view = detail === "none" ? undefined : views.look(record, viewer, detail).view;
    return { detail, view };
  };
  return peek;
}
