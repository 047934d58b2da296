// Bundles the declarations that `tsc` wrote for each module into a few files, once for each module format.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const UNBUNDLED = resolve("dist/unbundled");
const entries = readdirSync(join(UNBUNDLED, "entries")).map((file) => [
  `entries/${file.replace(".d.ts", "")}`,
  join(UNBUNDLED, "entries", file),
]);

const bundle = await rollup({
  input: Object.fromEntries(entries),
  external: (id) => !id.startsWith(".") && !isAbsolute(id),
  plugins: [dts()],
  onwarn({ message }) {
    throw new Error(message);
  },
});

for (const name of readdirSync(UNBUNDLED, { recursive: true })) {
  const file = join(UNBUNDLED, name);
  const addsEvents = file.endsWith(".d.ts") && /^declare module/m.test(readFileSync(file, "utf8"));
  if (addsEvents && !bundle.watchFiles.includes(file))
    throw new Error(`${name} declares events, but no entry's types lead to it.`);
}

// TypeScript takes a declaration's format from the nearest package.json, so each format needs its own copy.
for (const dir of ["dist", "dist/cjs"])
  await bundle.write({
    dir,
    entryFileNames: "[name].d.ts",
    chunkFileNames: ({ name }) => `types/${name.replace(/\.d$/, "")}.d.ts`,
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
rmSync(UNBUNDLED, { recursive: true });
