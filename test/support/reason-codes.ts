import { readdirSync, readFileSync } from "node:fs";

const read = (path) => readFileSync(`src/${path}`, "utf8");

/** The text of each of the library's modules. */
export const SOURCES = readdirSync("src", { recursive: true, encoding: "utf8" })
  .filter((path) => /\.tsx?$/.test(path))
  .map(read);

/** The members of the type `ReasonCode`. */
export const REASON_CODES = read("store/values/reason-code.ts").match(/(?<=\| ")\w+/g);
