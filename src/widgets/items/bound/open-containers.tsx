"use client";

import {
  forwardRef,
  useEffect,
  useImperativeHandle,
  useRef,
  type ComponentProps,
  type ReactNode,
  type RefObject,
} from "react";
import { useLayoutEffect } from "../../../react/use-layout-effect.js";
import { Container } from "../../../game/items/container.js";
import { readDevice } from "../../../input/device.js";
import { focusStop } from "../../../input/focus/stops.js";
import { activeElementNear } from "../../../input/page.js";
import { usePlayer } from "../../../react/game-context.js";
import { useDispatch } from "../../../react/use-dispatch.js";
import { useRequiredPlayer } from "../../../react/use-required-player.js";
import { useWorld } from "../../../react/use-world.js";
import type { EntityId } from "../../../store/index.js";
import { useAnnounce } from "../../announcer/use-announce.js";
import { Panel } from "../../panel/panel.js";
import type { ItemOptions } from "../../settings/items.js";
import { runHandler } from "../../shared/run-handler.js";
import { classNames } from "../../shared/class-names.js";
import { hideKey } from "../../shared/isolate.js";
import { useControls } from "../../shared/use-controls.js";
import { cellsIn } from "../grid/focus-moves.js";
import { namePartsOf } from "./content.js";
import { splitItemOptions } from "./item-options.js";
import { SlotGrid, type SlotGridProps } from "./slot-grid.js";
import { useItemStrings } from "../strings.js";

/** The props of {@link OpenContainers}. Those of a `div` pass through. */
export interface OpenContainersProps
  extends ItemOptions, Pick<SlotGridProps, "columns">, Omit<ComponentProps<"div">, "children"> {}

function OpenContainer({ holder, ...options }: SlotGridProps & { holder: EntityId }): ReactNode {
  const panel = useRef<HTMLDivElement>(null);
  const [doer, dispatch, strings] = [usePlayer(), useDispatch(), useItemStrings()];
  const name = useWorld((world) => strings.name(namePartsOf(world, holder)));
  const close = (): void =>
    void runHandler(() => dispatch(Container.Close({ entity: holder, doer })));

  const previousFocus = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const element = panel.current!;
    return () => {
      if (element.contains(activeElementNear(element))) previousFocus.current?.focus();
    };
  }, []);
  // A pad has no pointer, so the focus moves into a container when it opens.
  useEffect(() => {
    const [first] = cellsIn(panel.current!);
    if (first && readDevice() === "gamepad") focusStop(first);
  }, []);
  useControls(panel, ({ control, repeat }) => {
    if (control === "cancel" && !repeat) close();
    return control === "cancel";
  });

  return (
    <Panel
      ref={panel}
      role="group"
      aria-label={name}
      className="ink-container"
      data-ink-captures="gamepad"
      onFocus={({ currentTarget, relatedTarget }) => {
        if (!currentTarget.contains(relatedTarget))
          previousFocus.current = relatedTarget as HTMLElement | null;
      }}
      onKeyDown={(event) => {
        if (event.key === "Escape" || event.key === "Enter" || event.key === " ") hideKey(event);
        if (event.key === "Escape" && !event.repeat) close();
      }}
    >
      <bdi className="ink-container-name">{name}</bdi>
      <SlotGrid holder={holder} {...options} />
      <button
        type="button"
        className="ink-container-close"
        aria-label={strings.close}
        onClick={close}
      />
    </Panel>
  );
}

/** Announces each container that opens or closes. Those that are open at first are not news. */
function useAnnounceContainers(root: RefObject<Element | null>, open: readonly EntityId[]): void {
  const [announce, strings] = [useAnnounce(root), useItemStrings()];
  const names = useWorld((world) => open.map((holder) => strings.name(namePartsOf(world, holder))));
  const current = new Map(open.map((holder, at) => [holder, names[at]!]));
  const previous = useRef(current);
  useEffect(() => {
    for (const [holder, name] of previous.current)
      if (!current.has(holder)) announce(strings.closed({ name }));
    for (const [holder, name] of current)
      if (!previous.current.has(holder)) announce(strings.opened({ name }));
    previous.current = current;
  });
}

/**
 * A panel of slots for each container that the player has open. Escape or a gamepad's B closes the
 * focused panel, and the focus returns to where it came from.
 */
export const OpenContainers = /* @__PURE__ */ forwardRef<HTMLDivElement, OpenContainersProps>(
  function OpenContainers({ columns, className, ...props }, ref) {
    const [options, rest] = splitItemOptions(props);
    const player = useRequiredPlayer("OpenContainers");
    const open = useWorld((world) =>
      player === null
        ? []
        : world
            .query({ component: Container, refersTo: player })
            .filter((holder) => world.get(holder, Container)?.openers.includes(player)),
    );
    const root = useRef<HTMLDivElement>(null);
    useImperativeHandle(ref, () => root.current!, []);
    useAnnounceContainers(root, open);
    return (
      <div {...rest} ref={root} className={classNames("ink-containers", className)}>
        {open.map((holder) => (
          <OpenContainer key={holder} {...{ holder, columns, ...options }} />
        ))}
      </div>
    );
  },
) as (props: OpenContainersProps) => ReactNode;
