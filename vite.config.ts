import { readdirSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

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
      formats: ["es"],
    },
    rolldownOptions: {
      external: (id) => !/^(\.|\/|\0|src\/|[a-z]:)/i.test(id),
      // Inlined constants leave bare imports behind, and esbuild warns users of each one.
      optimization: { inlineConst: false },
      // A file for each module keeps "use client" and lets bundlers drop what is not used.
      output: {
        preserveModules: true,
        preserveModulesRoot: "src",
        entryFileNames: "[name].js",
        assetFileNames: "styles.css",
      },
    },
  },
});
