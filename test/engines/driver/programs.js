import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const PROGRAMS = {
  firefox: { commands: ["firefox-esr", "firefox"], debian: "firefox-esr" },
  webDriver: { commands: ["WebKitWebDriver"], debian: "webkit2gtk-driver" },
  xvfb: { commands: ["Xvfb"], debian: "xvfb" },
};

export const NEEDED_BY = { chromium: [], firefox: ["firefox"], webkit: ["webDriver", "xvfb"] };

/** The path of a program, or an error that names the package that has it. */
export function findProgram(name) {
  const { commands, debian } = PROGRAMS[name];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  const found = paths.find((path) => existsSync(path));
  if (found) return found;
  throw new Error(`${commands[0]} is not on the PATH. On Debian: sudo apt-get install ${debian}`);
}
