import { readdirSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";

/** Completes dist/cjs, which only Jest loads: Node and bundlers take the ES modules even for `require`. */
const commonJsFiles: Plugin = {
  name: "commonjs-files",
  generateBundle({ format }) {
    if (format !== "cjs") return;
    const files = {
      "cjs/package.json": '{ "type": "commonjs", "sideEffects": false }\n',
      // Jest cannot read CSS, and a game's own files import ours.
      "cjs/no-styles.js": "module.exports = {};\n",
    };
    for (const [fileName, source] of Object.entries(files))
      this.emitFile({ type: "asset", fileName, source });
  },
};

// The library's build. Storybook and the tests have their own configs.
export default defineConfig({
  plugins: [react(), commonJsFiles],
  build: {
    target: "es2022",
    cssTarget: ["chrome120", "firefox125", "safari17.2"],
    // Unminified modules keep the source's paths and names, so a stack trace needs no source map.
    minify: false,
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
      // The CommonJS chunks lose "use client", which means nothing to Jest.
      checks: { moduleLevelDirective: false },
      output: [
        {
          format: "es",
          entryFileNames: "[name].js",
          assetFileNames: "styles.css",
          // A file for each module keeps "use client" and lets bundlers drop what is not used.
          preserveModules: true,
          preserveModulesRoot: "src",
        },
        {
          format: "cjs",
          entryFileNames: "cjs/[name].js",
          chunkFileNames: "cjs/chunks/[name].js",
          assetFileNames: "styles.css",
          // Jest has no `import()` either, unless Node is given a flag.
          dynamicImportInCjs: false,
        },
      ],
    },
  },
});
