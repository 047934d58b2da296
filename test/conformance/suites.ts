import { completer, format, predictor, threeslice } from "./single-cases";
import { linkeditem, nametag, useabletargeteditem, writeable } from "./traces";

/** By file name: a function from a case to its `[place, expected, actual]` triples. */
export const suites = {
  "completer.json": completer,
  "format.json": format,
  "linkeditem.json": linkeditem,
  "nametag.json": nametag,
  "predictor.json": predictor,
  "threeslice.json": threeslice,
  "useabletargeteditem.json": useabletargeteditem,
  "writeable.json": writeable,
};
