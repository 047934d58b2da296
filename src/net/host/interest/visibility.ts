import type { EntityId, Viewer } from "../../../store/index.js";
import type { HostAccess } from "../../../store/net-seam.js";
import type { FlatView } from "../../patches.js";
import type { FeedContext } from "../feed/context.js";
import type { DetailLevel } from "./interest-rules.js";
import type { InterestSet } from "./interest-set.js";

/** What a player may see of an entity at this moment, although it may not have been sent yet. */
export type Visibility = (entity: EntityId) => { detail: DetailLevel; view: FlatView | undefined };

interface VisibilityOptions {
  readonly context: FeedContext;
  /** A player has none until their download begins. */
  readonly interestSet: InterestSet | undefined;
  readonly read?: HostAccess["read"];
}

/** The function that this gives is valid until the world next changes. */
export function visibilityFor(viewer: Viewer, options: VisibilityOptions): Visibility {
  const { context, interestSet, read = context.store.read } = options;
  const { views, interest } = context;
  const viewpoint = interest && {
    viewer,
    centre: interest.rules.centreOf(viewer),
    overrides: interestSet?.refreshOverrides() ?? interest.rules.overridesFor(viewer),
    hasInFull: (id: EntityId) => !!interestSet?.hasInFull(id),
  };
  function isHolderVisible(id: EntityId): boolean {
    const { detail, view } = visibility(id);
    return !!view && detail === "full";
  }
  const visibility: Visibility = (id) => {
    const record = read(id);
    const detail =
      record && viewpoint ? interest.rules.detailOf(record, viewpoint, isHolderVisible) : "full";
    const view = detail === "none" ? undefined : views.evaluate(record, viewer, detail).view;
    return { detail, view };
  };
  return visibility;
}
