"use client";

import type { ReactNode } from "react";
import type { ItemOptions } from "../../settings/items.js";
import { Icon } from "../../slices/icon.js";
import { useItemStrings } from "../strings.js";

interface ItemFaceProps {
  readonly icon: ReturnType<NonNullable<ItemOptions["icon"]>>;
  readonly name: string;
  readonly count: number;
}

const FULL_SIZE = { width: "100%", height: "100%" };

function pictureOf(icon: ItemFaceProps["icon"]): ReactNode {
  if (typeof icon === "string") return <Icon image={icon} style={FULL_SIZE} />;
  const isFrame = typeof icon === "object" && icon !== null && "image" in icon;
  return isFrame ? <Icon {...icon} style={FULL_SIZE} /> : icon;
}

/** An item's picture, or else its name, and its count. */
export function ItemFace({ icon, name, count }: ItemFaceProps): ReactNode {
  const strings = useItemStrings();
  return (
    <span className="ink-item" aria-hidden>
      {icon ? (
        <span className="ink-item-icon">{pictureOf(icon)}</span>
      ) : (
        <bdi className="ink-item-name">{name}</bdi>
      )}
      {count > 1 && <span className="ink-item-count">{strings.count({ count })}</span>}
    </span>
  );
}
