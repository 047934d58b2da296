import type { HostAccess } from "../../../store/net-seam.js";
import type { InterestIndex } from "../interest/interest-index.js";
import type { InterestRules } from "../interest/interest-rules.js";
import type { ViewDependencies } from "./view-dependencies.js";
import type { Views } from "./views.js";

/** What all of a host's streams share. */
export interface FeedContext {
  readonly store: HostAccess;
  readonly views: Views;
  readonly dependencies: ViewDependencies;
  /** Without interest management, every entity is in every player's sight. */
  readonly interest?: { readonly rules: InterestRules; readonly index: InterestIndex };
}
