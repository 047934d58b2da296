import type { ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { Sprite } from "../support/sprites.js";

/** Every picture has this box, with its feet at the origin. */
export const BOX = { left: -60, top: -150, width: 120, height: 160 };

const hedgehog = (spines: string): ReactNode => (
  <g stroke="#2a1c12" strokeWidth="2.2" strokeLinecap="round" strokeLinejoin="round">
    <path d="M-12 0v-6M8 0v-6" strokeWidth="5" />
    <path d="M-20-4l-8-6 6-3-6-8 8-1-2-10 9 3 2-10 7 7 6-8 3 9 9-3-1 10 2 20z" fill={spines} />
    <path d="M-14-13l-4-4M-7-19l-3-6M1-23v-5M-4-10l-4-4" stroke="#fff6" />
    <path d="M4-4q-3-17 10-19 6 8 16 11-6 9-26 8z" fill="#f6dfbd" />
    <path d="M16-14v.1M30-12v.1" strokeWidth="4.5" />
  </g>
);

const OWN_ART: Record<string, ReactNode> = {
  Bramble: hedgehog("#74461f"),
  Thistle: hedgehog("#77607f"),
  hamper: <Sprite name="open-trunk" />,
};

/** A drawing as a URL that Phaser can load. */
export function urlOf(name: string): string {
  const { left, top, width, height } = BOX;
  const svg = (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      viewBox={`${left} ${top} ${width} ${height}`}
      {...{ width, height }}
    >
      {OWN_ART[name] ?? <Sprite name={name} />}
    </svg>
  );
  return `data:image/svg+xml;base64,${btoa(renderToStaticMarkup(svg))}`;
}
