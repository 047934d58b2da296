// The default skin's colours, and the strokes that it is drawn with.

export const PALETTES = {
  light: {
    ink: "#2a1c12",
    edge: "#2a1c12",
    paper: "#f9efd3",
    sheet: "#ecd9a9",
    stain: "#c9a968",
    wood: "#74461f",
    grain: "#4f2d12",
    sheen: "#a06c38",
    hollow: "#33241a",
    brass: "#d9ad4f",
    liquid: "#b8352a",
    foam: "#ea7a5c",
  },
  dark: {
    ink: "#0d0a0c",
    edge: "#a8957a",
    paper: "#262227",
    sheet: "#3d353a",
    stain: "#62545a",
    wood: "#4a3426",
    grain: "#2c1d15",
    sheen: "#6f5139",
    hollow: "#16121a",
    brass: "#b8914a",
    liquid: "#d9822f",
    foam: "#ffc178",
  },
};

export type Palette = (typeof PALETTES)["light"];

export const shape = (d: string, fill: string, opacity = 1): string =>
  `<path d='${d}' fill='${fill}'${opacity < 1 ? ` opacity='${opacity}'` : ""}/>`;

// A line keeps its weight however far its part is stretched.
export const line = (d: string, stroke: string, width: number, opacity = 1): string =>
  `<path d='${d}' stroke='${stroke}' stroke-width='${width}' vector-effect='non-scaling-stroke'${opacity < 1 ? ` opacity='${opacity}'` : ""}/>`;

export const inked = (d: string, fill: string, ink: string, width = 2.2): string =>
  shape(d, fill) + line(d, ink, width);

export const nail = (x: number, y: number, { ink, brass }: Palette): string =>
  line(`M${x} ${y}h.01`, ink, 6) + line(`M${x} ${y}h.01`, brass, 3.2);
