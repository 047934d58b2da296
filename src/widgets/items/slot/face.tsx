"use client";

import type { ReactNode } from "react";
import type { ItemOptions } from "../../settings/items.js";
import { Icon } from "../../slices/icon.js";
import { useItemStrings } from "../strings.js";

interface FaceProps {
  readonly icon: ReturnType<NonNullable<ItemOptions["icon"]>>;
  readonly name: string;
  readonly count: number;
}

const FILLING = { width: "100%", height: "100%" };

function pictureOf(icon: FaceProps["icon"]): ReactNode {
  if (typeof icon === "string") return <Icon image={icon} style={FILLING} />;
  const isFrame = typeof icon === "object" && icon !== null && "image" in icon;
  return isFrame ? <Icon {...icon} style={FILLING} /> : icon;
}

/** An item's picture, or else its name, and its count. */
export function Face({ icon, name, count }: FaceProps): ReactNode {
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
