import type { ReactNode } from "react";
import { CAMP_SPRITES } from "./camp-sprites.js";

// Every sprite stands with its feet at the origin.

const INK = "#2a1c12";

const SPRITES: Record<string, ReactNode> = {
  ...CAMP_SPRITES,
  player: (
    <>
      <path d="M-6 0v-14M6 0v-14" strokeWidth="5" />
      <path d="M-15-12q1-26 15-30 14 4 15 30-15 6-30 0z" fill="var(--coat, #b8432f)" />
      <path d="M0-36v24" strokeWidth="1.2" />
      <circle cy="-50" r="13" fill="#f6dfbd" />
      <path d="M-5-49v1M5-49v1" strokeWidth="3.2" />
      <path d="M-3-42q3 2 6 0" strokeWidth="1.3" />
      <path d="M-23-55q23 6 46 0-7-5-13-6-2-13-12-15-7 6-8 15-7 1-13 6z" fill="#54452f" />
      <path d="M7-63q9-15 17-13-2 10-17 13z" fill="#f9efd3" strokeWidth="1.4" />
    </>
  ),
  kitcoon: (
    <>
      <path d="M10-5q24 3 25-16 1-14-9-14-7 1-5 10 1 9-11 9z" fill="#c98a4b" />
      <path d="M22-21l12 3M18-16l7 9M22-29l12-1" strokeWidth="3.2" stroke="#5a3a22" />
      <path d="M-13 0q-5-22 11-23 18 1 16 23z" fill="#c98a4b" />
      <path d="M-7 0q-2-13 4-14 7 1 6 14z" fill="#f9efd3" strokeWidth="1.2" />
      <path d="M-19-33l-2-16 11 7q6-2 12 0l11-7-2 16q4 15-15 15t-15-15z" fill="#c98a4b" />
      <path d="M-18-31q7-7 14-1 7-6 14 1-6 8-14 3-8 5-14-3z" fill="#5a3a22" stroke="none" />
      <path d="M-10-31v.5M2-31v.5" stroke="#fff8e4" strokeWidth="4" />
      <path d="M-7-23q2 2 3-2 1 4 3 2M-18-25l-7 1M10-25l7 1" strokeWidth="1.2" />
    </>
  ),
  sign: (
    <>
      <path d="M-4 0v-56h8V0z" fill="#74461f" />
      <path d="M-29-51l57-3 2 13-3 3 2 13-57 2z" fill="#c49758" />
      <path d="M-24-47v.1M23-49v.1" strokeWidth="3" />
    </>
  ),
  writing: (
    <path
      d="M-18-41q3-5 5 0t5 0 5 0M3-42q3-4 5 0t5 0 5-1M-14-32q3-4 5 0t5 0 5 0 5 0 5-1"
      strokeWidth="1.6"
    />
  ),
  kitcoon_nametag: (
    <>
      <path d="M-8-12q-16-14-8-16t6 12" strokeWidth="1.5" />
      <path d="M-13-11l8-9 22 3-2 16-22-2z" fill="#f9efd3" />
      <path d="M-7-11v.1" strokeWidth="3.5" />
      <path d="M0-12l11 1M0-8l7 1" strokeWidth="1.2" />
    </>
  ),
  floater: (
    <>
      <path
        d="M-19-13a19 13 0 1 0 38 0 19 13 0 1 0-38 0M-8-15a8 4 0 1 0 16 0 8 4 0 1 0-16 0"
        fill="#f9efd3"
        fillRule="evenodd"
      />
      <path
        d="M-11-20l3 2M11-20l-3 2M-11-5l4-4M11-5l-4-4"
        stroke="#b8352a"
        strokeWidth="6"
        strokeLinecap="butt"
      />
    </>
  ),
  lantern: (
    <>
      <path d="M-6-25q6-14 12 0" />
      <path d="M-8-4l-2-16h20L8-4z" fill="#ffd36b" />
      <path d="M-10 0v-4h20v4zM-11-20l5-6h12l5 6z" fill="#54452f" />
      <path d="M0-8q-5-3 0-9 5 6 0 9" fill="#e2622b" stroke="none" />
    </>
  ),
  amulet: (
    <>
      <path d="M-2-17q-17-15 2-15t2 15" strokeWidth="3.6" />
      <path d="M-2-17q-17-15 2-15t2 15" strokeWidth="1.4" stroke="#d9ad4f" />
      <circle cy="-10" r="10" fill="#d9ad4f" />
      <path d="M0-16l5 6-5 6-5-6z" fill="#3f8fb0" strokeWidth="1.4" />
    </>
  ),
  backpack: (
    <>
      <path d="M-13 0q-4-28 13-28T13 0z" fill="#8a6a3a" />
      <path d="M-12-19q12-16 24 0-12 10-24 0z" fill="#6b4e27" />
      <path d="M0-15v4" stroke="#d9ad4f" strokeWidth="4" />
    </>
  ),
  twigs: (
    <>
      <path d="M-15-1L13-30M-8 2L17-20M-17-9L1-31M5-22l11-2M-5-24l-4-7" strokeWidth="6" />
      <path
        d="M-15-1L13-30M-8 2L17-20M-17-9L1-31M5-22l11-2M-5-24l-4-7"
        strokeWidth="2.6"
        stroke="#a8743c"
      />
      <path d="M-13-17Q-7-8 2-4" strokeWidth="6" />
      <path d="M-13-17Q-7-8 2-4" strokeWidth="2.8" stroke="#d8c08a" />
    </>
  ),
  berries: (
    <>
      <path d="M0-22q2-12 16-10-2 12-16 10zM0-22q-4-9-13-7 3 9 13 7z" fill="#6c8f45" />
      <circle cy="-17" r="7.5" fill="#a52a2a" />
      <circle cx="-8" cy="-7" r="7.5" fill="#c8372d" />
      <circle cx="7" cy="-6" r="7.5" fill="#c8372d" />
      <path d="M-11-9l1-1M4-8l1-1M-3-19l1-1" stroke="#ffd9c2" />
    </>
  ),
  flint: (
    <>
      <path d="M-15-6l5-15 15-9 11 16-6 13-15 2z" fill="#8d949c" />
      <path d="M-10-21l15-9-2 16-18 8z" fill="#b9c0c6" strokeWidth="1.4" />
      <path d="M3-14l7 13" strokeWidth="1.4" />
    </>
  ),
  axe: (
    <>
      <path d="M-14 3L8-29" strokeWidth="7" />
      <path d="M-14 3L8-29" strokeWidth="3.2" stroke="#a8743c" />
      <path d="M-3-25l4-6 9 5 9 1q0 12-11 16l-3-9z" fill="#b9c0c6" />
      <path d="M15-23q-1 7-6 10" strokeWidth="1.2" />
    </>
  ),
  hat: (
    <>
      <path d="M-20-9a20 8 0 1 0 40 0 20 8 0 1 0-40 0" fill="#d9ad4f" />
      <path d="M-11-10q0-18 11-18t11 18q-11 6-22 0z" fill="#e8c873" />
      <path d="M-10.5-15q10.5 5 21 0l.5 5q-11 6-22 0z" fill="#b8432f" strokeWidth="1.4" />
      <path d="M-3-24l-1 4M4-23l1 4M-14-6l-2 2M14-6l2 2" strokeWidth="1.2" />
    </>
  ),
  ring: (
    <>
      <circle cy="-9" r="9.5" strokeWidth="7.5" />
      <circle cy="-9" r="9.5" strokeWidth="3.4" stroke="#d9ad4f" />
      <path d="M-8-24l4-6h8l4 6-8 8z" fill="#4fa77a" />
      <path d="M-7-24H7" strokeWidth="1.2" />
    </>
  ),
  chest: (
    <>
      <path d="M-19 0v-16h38V0z" fill="#a8743c" />
      <path d="M-19-16q0-13 9-13h20q9 0 9 13z" fill="#c49758" />
      <path d="M-11 0v-28M11 0v-28" strokeWidth="3.2" stroke="#54452f" />
      <path d="M-4-19h8v9h-8z" fill="#d9ad4f" strokeWidth="1.6" />
    </>
  ),
  tree: (
    <>
      <path d="M-5 0v-22h10V0z" fill="#74461f" />
      <path
        d="M-38-16q16-12 22-30h-12q14-12 18-28h-9q13-12 19-32 6 20 19 32h-9q4 16 18 28H16q6 18 22 30-38 8-76 0z"
        fill="#41603c"
      />
      <path d="M-8-50l-3 6M4-76l2 6M12-30l4 6M-14-26l-3 4M2-40l1 6" strokeWidth="1.4" />
    </>
  ),
  tent: (
    <>
      <path d="M-62 0Q-24-30-8-76h20Q30-30 66 0z" fill="#d8c08a" />
      <path d="M-22 0Q-4-24 2-56 8-24 26 0z" fill="#3b2a1d" />
      <path d="M-8-76l-6-10M12-76l6-10M-40-14l12 3-3 9M30-34l-9 3 3 8" />
    </>
  ),
  fire: (
    <>
      <path d="M-22-2l44-9M-22-11l44 9" strokeWidth="10" />
      <path d="M-22-2l44-9M-22-11l44 9" strokeWidth="6" stroke="#74461f" />
      <path d="M-2-8q-20-6-10-26 2 6 6 6-4-14 8-24-1 14 10 20 9 20-14 24z" fill="#e2622b" />
      <path d="M0-10q-9-4-1-17 11 12 1 17z" fill="#ffd36b" stroke="none" />
    </>
  ),
  grass: <path d="M-7 0q0-6-4-9M-2 0q0-9-1-13M3 0q1-8 5-11" stroke="#4f6a36" strokeWidth="1.8" />,
};

/** The drawing of a prefab or a piece of scenery, for use inside an `<svg>`. */
export function Sprite({ name }: { name: string }): ReactNode {
  return (
    <g fill="none" stroke={INK} strokeWidth="2.2" strokeLinecap="round" strokeLinejoin="round">
      {SPRITES[name]}
    </g>
  );
}

/** An item's drawing on its own. */
export function Icon({ name }: { name: string }): ReactNode {
  return (
    <svg viewBox="-22 -36 44 44" width="34" height="34" aria-hidden>
      <Sprite name={name} />
    </svg>
  );
}
