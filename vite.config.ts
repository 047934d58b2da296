import { readdirSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

// A file for each module keeps "use client" and lets bundlers drop what is not used.
const output = { preserveModules: true, preserveModulesRoot: "src", assetFileNames: "styles.css" };

// The library's build. Storybook and the tests have their own configs.
export default defineConfig({
  plugins: [react()],
  build: {
    target: "es2022",
    cssTarget: ["chrome120", "firefox125", "safari17.2"],
    minify: false,
    sourcemap: true,
    cssCodeSplit: true,
    lib: {
      entry: Object.fromEntries(
        readdirSync("src/entries").map((file) => [
          file.endsWith(".css") ? "styles" : `entries/${file.replace(".ts", "")}`,
          `src/entries/${file}`,
        ]),
      ),
    },
    rolldownOptions: {
      external: (id) => !/^(\.|\/|\0|src\/|[a-z]:)/i.test(id),
      // Inlined constants leave bare imports behind, and esbuild warns users of each one.
      optimization: { inlineConst: false },
      output: [
        { ...output, format: "es", entryFileNames: "[name].js" },
        // Jest has no `import()` either, unless Node is given a flag.
        {
          ...output,
          format: "cjs",
          entryFileNames: "cjs/[name].js",
          dynamicImportInCjs: false,
          sourcemapExcludeSources: true,
        },
      ],
    },
  },
});
