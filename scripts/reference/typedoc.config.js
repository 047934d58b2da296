import { OptionDefaults } from "typedoc";
import { UNEXPORTED } from "./helper-types.js";

/** @type {import("typedoc").TypeDocOptions} */
export default {
  // The source, because the compiler drops the comments of schemas' fields from declaration files.
  entryPoints: ["src/entries/*.ts"],
  tsconfig: "tsconfig.build.json",
  skipErrorChecking: true,
  plugin: ["typedoc-plugin-markdown"],
  router: "reference",
  theme: "reference",
  readme: "none",
  disableSources: true,
  // This leaves out the DOM's attributes, which most props extend.
  excludeExternals: true,
  sort: ["source-order"],
  maxTypeConversionDepth: 20,
  blockTags: [...OptionDefaults.blockTags, "@ts-ignore"],
  excludeTags: ["@ts-ignore"],
  preservedTypeAnnotationTags: ["@throws"],
  jsDocCompatibility: { defaultTag: false },
  validation: { invalidLink: true, notExported: true },
  intentionallyNotExported: UNEXPORTED,
};
