import js from "@eslint/js";
import jsxA11y from "eslint-plugin-jsx-a11y";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder of src, and the folders that it may import. */
const LAYERS = {
  store: [],
  text: [],
  atlas: [],
  input: [],
  game: ["store", "text"],
  net: ["game", "store"],
  react: ["store"],
  widgets: ["react", "store", "game", "text", "atlas", "input"],
};
const HEADLESS = ["store", "game", "text", "atlas", "net"];

function layerRules([layer, allowed]) {
  const forbidden = [...Object.keys(LAYERS), "entries"].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join("|")})/|^inkpost`,
      message: `Imports go one way: ${layer} may use ${allowed.join(", ") || "no other folder"}.`,
    },
  ];
  if (layer === "game") {
    patterns.push({
      regex: "/text/(?!length\\.js$)",
      message: "Of text, game uses only the length rules.",
    });
  }
  if (layer !== "react" && layer !== "widgets") {
    patterns.push({
      regex: "^(react|react-dom)(/|$)|^zustand$",
      message: `${layer} runs without React.`,
    });
  }
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": HEADLESS.includes(layer) ? ["error", "window", "document"] : "off",
    },
  };
}

export default tseslint.config(
  { ignores: ["dist", "storybook-static", "coverage", "test/docs/examples"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  reactHooks.configs.flat.recommended,
  jsxA11y.flatConfigs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": [
        "error",
        { ignoreRestSiblings: true, argsIgnorePattern: "^_" },
      ],
      "jsx-a11y/no-autofocus": ["error", { ignoreNonDOM: true }],
      // A keyboard must be able to scroll a log.
      "jsx-a11y/no-noninteractive-tabindex": ["error", { roles: ["log"] }],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  Object.entries(LAYERS).map(layerRules),
);
