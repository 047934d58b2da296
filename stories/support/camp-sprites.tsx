import type { ReactNode } from "react";

// The camp's people, scenery and signs. Each stands with its feet at the origin.

const SAPLING = "M0 0q-2-26 2-52M0-14q-12-6-17-24M0-22q12-4 17-22M1-35q-7-4-9-13";
const LEAF = "q-9-5-3-13 9 5 3 13z";

const trunkBox = (
  <>
    <path d="M-27 0v-24h54V0z" fill="#a8743c" />
    <path d="M-26-8h52M-26-16h52" stroke="#74461f" strokeWidth="1.2" />
    <path d="M-21 0v-24h6V0zM15 0v-24h6V0z" fill="#6d6a66" strokeWidth="1.5" />
  </>
);

export const CAMP_SPRITES: Record<string, ReactNode> = {
  camper: (
    <>
      <path className="sprite-legs" d="M-9 0h3v-14M9 0H6v-14" strokeWidth="4.5" />
      <path d="M-15-52q-6 18 2 19h26q8-1 2-19z" fill="var(--hair)" />
      <path d="M-8-37q-9 5-10 15M8-37q9 5 10 15" strokeWidth="8" />
      <path d="M-8-37q-9 5-10 15M8-37q9 5 10 15" strokeWidth="4" stroke="var(--coat)" />
      <path d="M-18-20v.1M18-20v.1" strokeWidth="8" />
      <path d="M-18-20v.1M18-20v.1" strokeWidth="4.5" stroke="#f6dfbd" />
      <path d="M-14-12q2-25 14-29 12 4 14 29-14 5-28 0z" fill="var(--coat)" />
      <path d="M5-37q7 8 8 24l-7 2q2-14-1-26z" fill="#0003" stroke="none" />
      <path d="M-12-21q12 4 24 0" stroke="#54452f" strokeWidth="3" />
      <circle cy="-51" r="14" fill="#f6dfbd" />
      <path d="M-15-49q-3-20 15-19t15 19q-7-3-10-11-7 9-20 11z" fill="var(--hair)" />
      <path d="M-5-49v1.5M5-49v1.5" strokeWidth="3.2" />
      <path d="M-9-44h1M8-44h1" stroke="#eba48a" strokeWidth="3.5" />
      <path d="M-2.5-42q2.5 2 5 0" strokeWidth="1.3" />
    </>
  ),
  ripples: (
    <g stroke="#e3f4f2" strokeWidth="1.8">
      <ellipse rx="33" ry="11" strokeDasharray="34 8" />
      <ellipse rx="43" ry="16" strokeDasharray="20 22" opacity="0.6" />
    </g>
  ),
  sapling: (
    <>
      <path d={SAPLING} strokeWidth="6" />
      <path d={SAPLING} strokeWidth="2.6" stroke="#c08a48" />
      <path
        d={`M-16-36${LEAF}M19-42${LEAF}M4-50${LEAF}M-7-46${LEAF}M16-24${LEAF}`}
        fill="#b9d165"
        strokeWidth="1.5"
      />
    </>
  ),
  "bare-sapling": (
    <>
      <path d="M0 0v-22M0-10l-6-6M0-14l5-4" strokeWidth="6" />
      <path d="M0 0v-22M0-10l-6-6M0-14l5-4" strokeWidth="2.6" stroke="#c08a48" />
    </>
  ),
  trunk: (
    <>
      {trunkBox}
      <path d="M-28-24q0-17 11-17h34q11 0 11 17z" fill="#c49758" />
      <path d="M-21-24q0-13 5-17h5q-4 5-4 17zM21-24q0-13-5-17h-5q4 5 4 17z" fill="#85817b" />
      <path d="M-5-28H5v12H-5z" fill="#e8c05a" strokeWidth="1.6" />
      <path d="M0-23v3" />
    </>
  ),
  "open-trunk": (
    <>
      <path d="M-24-31l-3-18q27-9 54 0l-3 18z" fill="#74461f" />
      <path d="M-27-24l3-8h48l3 8z" fill="#3b2a1d" />
      {trunkBox}
      <path d="M-5-24H5v8H-5z" fill="#e8c05a" strokeWidth="1.6" />
    </>
  ),
  pine: (
    <>
      <path d="M-10 1q4-8 4-28H6q0 20 5 28-10 3-21 0z" fill="#6b4424" />
      <path
        d="M-50-22q22-18 32-44h36q10 26 32 44l-17-1-6 8-14-5-12 7-13-7-15 5-5-8z"
        fill="#35573c"
      />
      <path d="M-39-56q18-16 26-40h26q8 24 26 40l-14-1-6 8-11-5-9 7-9-8-11 5-4-7z" fill="#406646" />
      <path d="M-27-88q18-20 27-52 9 32 27 52l-11-1-6 8-10-6-9 6-6-8z" fill="#4d7750" />
      <path
        d="M-4-116l-8 17M-17-78l-7 11M-8-74l-3 9M-25-43l-9 12M-13-40l-4 11"
        stroke="#7ba066"
        strokeWidth="2.4"
      />
      <path d="M8-104l4 8M14-74l6 10M20-42l7 11M5-38l2 9" stroke="#26402e" />
    </>
  ),
  birch: (
    <>
      <path d="M-8 1q4-30 2-66H6Q4-28 9 1q-8 3-17 0z" fill="#ece4d0" />
      <path d="M-5-14h5M2-26h3M-5-38h4M1-47h4" />
      <path
        d="M-26-58q-22-2-17-22-8-20 12-27 3-22 25-19 18-9 28 10 22 4 17 26 12 20-9 29-8 13-26 7-19 8-30-4z"
        fill="#d39a3a"
      />
      <path
        d="M-38-72q14 12 30 3 22 8 46-12 4 14-10 19-8 11-24 6-22 8-30-5-10-1-12-11z"
        fill="#b3742c"
        stroke="none"
      />
      <path d="M-27-95q1-9 10-8M-8-112q7-6 14 0M8-92q7-6 14 1M-16-82q5-5 11-1" stroke="#f2cb6b" />
    </>
  ),
  bush: (
    <>
      <path
        d="M-22 0q-15-6-7-19-1-15 15-15 10-13 23-3 17-2 16 15 13 12-2 22-22 4-45 0z"
        fill="#57803f"
      />
      <path d="M-20-20q3-7 10-5M-3-29q6-4 11 1M6-14q6-5 11 1" stroke="#8db35c" />
    </>
  ),
  boulder: (
    <>
      <path d="M-27-2l5-20 16-12 19 4 13 17-2 12q-26 5-51 1z" fill="#85888c" />
      <path d="M-22-22l16-12 19 4-7 13-17 3z" fill="#b0b3b2" strokeWidth="1.4" />
      <path d="M6-17l7 16M-11-14l-3 8" strokeWidth="1.4" />
      <path d="M-26-3q3-10 9-5 6-2 7 7z" fill="#6c8f45" stroke="none" />
    </>
  ),
  stump: (
    <>
      <path d="M-19 1q6-6 6-19h26q0 13 7 19-19 5-39 0z" fill="#74461f" />
      <ellipse cy="-18" rx="13" ry="5.5" fill="#dcb877" />
      <path d="M-5-18q5-3 10 0M-5-9v7M6-8v5" strokeWidth="1.2" />
    </>
  ),
  toadstools: (
    <g strokeWidth="1.6">
      <path d="M-8 0v-11h5V0zM8 2v-7h4v7z" fill="#f9efd3" />
      <path d="M-16-10q10-20 21 0zM3-5q7-14 14 0z" fill="#c8372d" />
      <path d="M-9-14v.1M-3-15v.1M10-8v.1" stroke="#fff8e4" strokeWidth="2.6" />
    </g>
  ),
  reeds: (
    <>
      <path
        d="M0 0v-44M7 2l6-38M-7 1l-6-30M3 1q2-16 18-22M-3 1q-3-12-17-15"
        stroke="#3d5a2c"
        strokeWidth="2.6"
      />
      <path d="M0-36v-12M12-30l2-11M-12-24l-2-9" stroke="#5a3a22" strokeWidth="6" />
    </>
  ),
  log: (
    <>
      <path d="M-36 0q-8-9 0-18h68V0z" fill="#835229" />
      <ellipse cx="32" cy="-9" rx="6" ry="9" fill="#dcb877" />
      <path d="M-28-12h22M-10-6h28M32-11v4" strokeWidth="1.2" />
    </>
  ),
  lodge: (
    <>
      <path d="M-10-104l-8-16M6-104l9-17M-70-16l-20 20M72-16L92 4" />
      <path d="M-78 0q48-42 66-106H8Q28-42 80 0 0 10-78 0z" fill="#e2cd9a" />
      <path d="M8-106Q28-42 80 0L46 4Q16-46 2-106z" fill="#c4aa72" stroke="none" />
      <path d="M-33-58q32 9 64 0l6 11q-38 10-77 0z" fill="#b8432f" strokeWidth="1.5" />
      <path d="M-28 4Q-6-28-1-72 6-28 28 4z" fill="#33241a" />
      <path d="M-1-72Q-10-34-40-14L-28 4Q-6-28-1-72z" fill="#f3e5c0" />
      <path d="M8-106Q28-42 80 0M38-22l12-3 4 11-12 3z" />
    </>
  ),
  campfire: (
    <>
      <ellipse cy="-3" rx="32" ry="12" fill="#3b2a1d" stroke="none" />
      <ellipse cy="-3" rx="32" ry="12" strokeWidth="13" strokeDasharray="5 13.2" />
      <ellipse cy="-3" rx="32" ry="12" strokeWidth="9" strokeDasharray="5 13.2" stroke="#a09d97" />
      <path d="M-19-1l38-9M-19-10l38 9" strokeWidth="10" />
      <path d="M-19-1l38-9M-19-10l38 9" strokeWidth="6" stroke="#74461f" />
      <g className="sprite-flame">
        <path d="M-2-7q-24-7-13-31 3 7 8 7-5-17 9-30-1 17 12 25Q26-11-2-7z" fill="#ee7230" />
        <path d="M0-9q-13-5-2-25Q14-16 0-9z" fill="#ffdf7b" stroke="none" />
        <path d="M-11-55v.1M13-58v.1M4-72v.1" stroke="#ffdf7b" strokeWidth="2.6" />
      </g>
    </>
  ),
  "pond-life": (
    <>
      <path
        d="M-84-10q8-6 16 0t16 0M-6-30q8-6 16 0t16 0M20 30q8-6 16 0t16 0M-44 30q8-6 16 0"
        stroke="#d8eef0"
      />
      <path
        d="M76-6l14-4a15 7 0 1 0 0 8zM56-26l-9-3a10 5 0 1 1 0 6zM-66-34l9-3a10 5 0 1 0 0 6z"
        fill="#79a850"
        strokeWidth="1.4"
      />
      <path d="M70-8l-5-7 5 2 2-6 3 6 5-2-4 7z" fill="#f7d3de" strokeWidth="1.2" />
    </>
  ),
  blades: <path d="M-3 0l-2-5M2 0l1-6" stroke="#b3c673" strokeWidth="1.5" />,
  daisies: (
    <>
      <path d="M-6 0v-8M6 4v-8" stroke="#4f6a36" strokeWidth="1.4" />
      <path d="M-6-10v.1M6-6v.1" stroke="#fff8e4" strokeWidth="7" />
      <path d="M-6-10v.1M6-6v.1" stroke="#e8b13a" strokeWidth="2.8" />
    </>
  ),
  bluebells: (
    <>
      <path d="M0 0q-1-12 5-14M-2 0q-2-7-6-8" stroke="#4f6a36" strokeWidth="1.4" />
      <path d="M6-13v1M2-8v1M-8-8v1" stroke="#b9a5ea" strokeWidth="4.5" />
    </>
  ),
  pebbles: (
    <path d="M-6 0q3-7 8 0zM6 3q2-4 5 0z" fill="#ddcba0" stroke="#94794a" strokeWidth="1.2" />
  ),
  scuff: <path d="M-6 0h8M6 0h1" stroke="#a98c56" strokeWidth="1.6" />,
  breath: (
    <g fill="#a5dcee" stroke="#eafaff" strokeWidth="1.6">
      <circle cx="-4" cy="-10" r="9" />
      <circle cx="9" cy="-21" r="5" />
      <circle cx="-2" cy="-26" r="2.5" />
      <path d="M-9-11q1-4 5-4" />
    </g>
  ),
  speech: (
    <path d="M-12-31h24q8 0 8 8v10q0 8-8 8H0L-11 5V-5q-9 0-9-8v-10q0-8 8-8z" fill="#fff4da" />
  ),
  pause: <path d="M-14-31h10V3h-10zM4-31h10V3H4z" fill="#fff4da" />,
};
