// The stories' pixel-art skin: a keep at night. One letter is one pixel, and a dot is a clear one.

const COLOURS: Readonly<Record<string, string>> = {
  k: "#0b0a1a", // outline
  d: "#14152e", // hollow
  n: "#23264d", // night
  s: "#383d73", // slate
  t: "#565e9e", // stone
  l: "#8f9bd6", // moonlit stone
  b: "#8a4b24", // bronze
  g: "#e09f3e", // gold
  y: "#ffe9a3", // glint
  e: "#12403f", // deep moss
  m: "#1c6b58", // moss
  f: "#27805f", // fern
  j: "#4fb877", // jade
  i: "#b0f0a0", // lime
  w: "#7a1738", // wine
  r: "#c92e4a", // red
  p: "#ff8a80", // pink
};

export interface Sprite {
  /** Each pixel's colour, row by row. */
  readonly pixels: readonly (readonly (string | undefined)[])[];
  readonly insets: readonly [top: number, right: number, bottom: number, left: number];
}

/** With `swaps` of "ab cd", what is drawn as a gets b's colour, and c gets d's. */
function sprite(drawing: string, insets: Sprite["insets"], swaps = ""): Sprite {
  const swapped = Object.fromEntries(swaps.split(" ").map((pair) => [...pair]));
  const rows = drawing.trim().split(/\s+/);
  const pixels = rows.map((row) => [...row].map((letter) => COLOURS[swapped[letter] ?? letter]));
  return { pixels, insets };
}

const PANEL = `
  .kkkkk........kkkkk.
  kyyyggkkkkkkkkyyyggk
  kyrpgbllllllllyrpgbk
  kywrgbttttttttywrgbk
  kggggbkkkkkkkkggggbk
  kgbbbbkddddddkgbbbbk
  .kkkkkdnnnnnndkkkkk.
  .kltkdnnnnnnnndktsk.
  .kltkdnnnnnnnndktsk.
  .kltkdnnnnnnnndktsk.
  .kltkdnnnnnnnndktsk.
  .kltkdnnnnnnnndktsk.
  .kltkdnnnnnnnndktsk.
  .kkkkkdnnnnnndkkkkk.
  kyyyggkddddddkyyyggk
  kyrpgbkkkkkkkkyrpgbk
  kywrgbttttttttywrgbk
  kggggbssssssssggggbk
  kgbbbbkkkkkkkkgbbbbk
  .kkkkk........kkkkk.`;

const BUTTON = `
  ..kkkkkkkk..
  .kiijjjjjjk.
  kijmmmmmmmjk
  kjmmmmmmmmmk
  ${"kjmmmmmmmmmk ".repeat(6)}
  kmmmmmmmmmek
  keeeeeeeeeek
  .keeeeeeeek.
  ..kkkkkkkk..`;

const PRESSED_BUTTON = `
  ............
  ..kkkkkkkk..
  .kddddddddk.
  kdeeeeeeeedk
  ${"kdeeeeeeeeek ".repeat(7)}
  kmeeeeeeeemk
  .kmmmmmmmmk.
  ..kkkkkkkk..`;

const KEY = `
  .kkkkkk.
  kltttttk
  ${"ktsssssk ".repeat(4)}
  kddddddk
  .kkkkkk.`;

const PRESSED_KEY = `
  ........
  .kkkkkk.
  ${"kdnnnnnk ".repeat(5)}
  .kkkkkk.`;

const WELL = `
  .tttttt.
  tkkkkkkl
  ${"tkdddddl ".repeat(5)}
  .llllll.`;

const BAR = `
  .kkkkkkkkkk.
  kygllllllygk
  kgbkkkkkkgbk
  ${"kgbddddddgbk ".repeat(4)}
  kgbddddddgbk
  kbbttttttbbk
  .kkkkkkkkkk.`;

const FILL = `
  ........
  ........
  ........
  ...pp...
  ${"...rr... ".repeat(3)}
  ...ww...
  ........
  ........`;

const NOTE = `
  .kkkkkk.
  kyggggyk
  ${"kgddddgk ".repeat(4)}
  kbbbbbbk
  .kkkkkk.`;

const SLOT = `
  .kkkkkkkkkk.
  kllsssssslsk
  klkkkkkkkktk
  ${"kskdddddddtk ".repeat(6)}
  klkdddddddlk
  kstttttttllk
  .kkkkkkkkkk.`;

const TRACK = `
  .kkkkkk.
  kssssssk
  ksddddtk
  ksddddtk
  kttttttk
  .kkkkkk.`;

const TRACK_FILL = `
  ........
  ........
  ..iiii..
  ..jjjj..
  ........
  ........`;

const THUMB = `
  .kkkkkk.
  kyyyyygk
  kyggggbk
  ${"kygbbgbk kyggggbk ".repeat(3)}
  kyggggbk
  kgbbbbbk
  .kkkkkk.`;

const TICK = `
  ..........
  ........ii
  .......iij
  ......iij.
  .ii..iij..
  .jiiiij...
  ..jiij....
  ...jj.....
  ..........
  ..........`;

const TAB = `
  ..........
  ..........
  ..kkkkkk..
  .kttttttk.
  ${"ktssssssnk ".repeat(3)}
  knnnnnnnnk`;

const SELECTED_TAB = `
  ..kkkkkk..
  .kyyggggk.
  kygmmmmgbk
  ${"kgmmmmmmbk ".repeat(5)}`;

export const SPRITES: Readonly<Record<string, Sprite>> = {
  panel: sprite(PANEL, [7, 7, 7, 7]),
  button: sprite(BUTTON, [3, 4, 4, 4]),
  "button-hover": sprite(BUTTON, [3, 4, 4, 4], "mf ji iy em"),
  "button-pressed": sprite(PRESSED_BUTTON, [4, 4, 3, 4]),
  "button-disabled": sprite(BUTTON, [3, 4, 4, 4], "ms jt it en"),
  key: sprite(KEY, [2, 2, 2, 2]),
  "key-hover": sprite(KEY, [2, 2, 2, 2], "st tl dn"),
  "key-pressed": sprite(PRESSED_KEY, [2, 2, 2, 2]),
  "key-disabled": sprite(KEY, [2, 2, 2, 2], "sd tn ln"),
  field: sprite(WELL, [2, 2, 2, 2]),
  log: sprite(WELL, [2, 2, 2, 2], "ts lt"),
  bar: sprite(BAR, [3, 3, 2, 3]),
  fill: sprite(FILL, [3, 3, 3, 3]),
  dropdown: sprite(NOTE, [2, 2, 2, 2], "yl gl bt dn"),
  tooltip: sprite(NOTE, [2, 2, 2, 2]),
  slot: sprite(SLOT, [3, 3, 3, 3]),
  "slider-track": sprite(TRACK, [2, 2, 2, 2]),
  "slider-fill": sprite(TRACK_FILL, [2, 2, 2, 2]),
  "slider-thumb": sprite(THUMB, [2, 2, 2, 2]),
  "checkbox-mark": sprite(TICK, [1, 1, 1, 1]),
  checkbox: sprite(WELL, [2, 2, 2, 2], "tl"),
  tab: sprite(TAB, [4, 3, 1, 3]),
  "tab-selected": sprite(SELECTED_TAB, [3, 3, 2, 3]),
};
