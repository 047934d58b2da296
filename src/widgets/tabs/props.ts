import type { ComponentProps, ReactNode } from "react";

/** One tab of {@link Tabs}, with its panel. */
export interface TabItem<Id extends string = string> {
  /** Unique among these tabs. */
  readonly id: Id;
  /** The tab's caption. */
  readonly label: ReactNode;
  /** The panel. It stays mounted while it is hidden, so its inputs keep their values. */
  readonly content?: ReactNode;
  /**
   * A disabled tab cannot be selected, and keys and pads skip it.
   * @default false
   */
  readonly disabled?: boolean;
}

/** The props of {@link Tabs}. Those of a `div` pass through. */
export interface TabsProps<Id extends string = string> extends Omit<
  ComponentProps<"div">,
  "defaultValue" | "onChange" | "children"
> {
  /** The tabs, in order. */
  tabs: readonly TabItem<Id>[];
  /** The accessible name of the row of tabs. */
  label?: string;
  /**
   * The id of the selected tab, for controlled tabs. If that tab is missing or disabled, the first
   * enabled tab is shown.
   */
  value?: Id;
  /**
   * The id of the tab that is selected at first.
   * @default the first that is not disabled
   */
  defaultValue?: NoInfer<Id>;
  /** Called with the id of the tab that the player chose. */
  onChange?: (id: Id) => void;
}
