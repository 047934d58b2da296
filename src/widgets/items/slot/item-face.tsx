"use client";

import type { CSSProperties, ReactNode } from "react";
import { withoutNulls } from "../../../text/without-nulls.js";
import { useSettings } from "../../settings/settings.js";
import { classNames } from "../../shared/class-names.js";
import type { SliceImage, SliceSource } from "../../skin/skin.js";
import { nameCells } from "../../slices/art/cells.js";
import { useIconImage } from "../../slices/art/use-icon-image.js";
import { drawIcon, type IconProps } from "../../slices/icon.js";
import { useItemStrings } from "../strings.js";

/** An item's picture as a frame of an atlas, or a cell of a sheet. */
export interface ItemFrame extends SliceSource {
  /** A frame's name or a cell's number where there is an atlas, and otherwise a URL. */
  readonly image?: SliceImage | number | null;
}

/** An item's picture: a URL, an atlas's frame, or any element. If it is missing or fails to load, the name is shown. */
export type ItemIcon = ReactNode | ItemFrame;

interface ItemFaceProps {
  readonly icon: ItemIcon;
  readonly name: string;
  readonly count: number;
}

/** Elements, portals, lists and promises are the objects that React can draw. */
const isFrame = (icon: ItemIcon): icon is ItemFrame =>
  typeof icon === "object" &&
  icon !== null &&
  !("$$typeof" in icon || Symbol.iterator in icon || "then" in icon);

const drawName = (name: string): ReactNode => <bdi className="ink-item-name">{name}</bdi>;

const drawHolder = (picture: ReactNode, pixelated: boolean | undefined): ReactNode => (
  <span className="ink-item-icon" data-pixelated={pixelated || undefined}>
    {picture}
  </span>
);

function LoadedPicture({ frame, name }: { frame: IconProps; name: string }): ReactNode {
  const loaded = useIconImage(frame);
  if (loaded?.error) return drawName(name);
  // The stylesheet works out the size from the natural size, the scale and the slot's own size.
  const { scale, ...rest } = frame;
  const props = {
    ...rest,
    width: undefined,
    height: undefined,
    className: classNames("ink-item-picture", frame.className),
    style: { "--ink-item-scale": scale } as CSSProperties,
    "data-scaled": scale === undefined ? undefined : true,
  };
  return drawHolder(drawIcon(props, loaded), frame.pixelated);
}

function Picture({ icon, name }: Omit<ItemFaceProps, "count">): ReactNode {
  const pixelated = useSettings().skin?.pixelated;
  const given = typeof icon === "string" ? { image: icon } : icon;
  if (!isFrame(given))
    return given && given !== true ? drawHolder(given, pixelated) : drawName(name);
  const own = nameCells<IconProps>(withoutNulls(given) as IconProps);
  const frame = { ...own, pixelated: own.pixelated ?? pixelated };
  return frame.image ? <LoadedPicture frame={frame} name={name} /> : drawName(name);
}

/** An item's picture, or else its name, and its count. */
export function ItemFace({ icon, name, count }: ItemFaceProps): ReactNode {
  const strings = useItemStrings();
  const text = count > 1 && strings.count({ count });
  return (
    <span className="ink-item" aria-hidden>
      <Picture icon={icon} name={name} />
      {text && (
        <span className="ink-item-count" style={{ "--ink-digits": text.length } as CSSProperties}>
          {text}
        </span>
      )}
    </span>
  );
}
