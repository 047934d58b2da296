import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import jsxA11y from "eslint-plugin-jsx-a11y";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder of src, and the folders that it may import. */
const LAYERS = {
  store: ["text"],
  text: [],
  atlas: [],
  input: [],
  game: ["store", "text"],
  net: ["game", "store"],
  sql: ["store"],
  react: ["store"],
  widgets: ["react", "store", "game", "text", "atlas", "input"],
};
const HEADLESS = ["store", "game", "text", "atlas", "net", "sql"];

/** The only files of the store that each folder may import. A `*` stands for any name. */
const STORE_SEAMS = {
  game: ["index", "game-seam", "values/point", "spatial/locate"],
  net: ["index", "net-seam", "values/*", "collections/*"],
  sql: ["index"],
  react: ["index", "react-seam"],
  widgets: ["index", "react-seam"],
};

/** The one file of `text` that each of these may import. */
const FROM_TEXT = { store: "nearest-name", game: "length" };

/** The folders of widgets, from the bottom up. Each may import only those in the rows before its own. */
const WIDGET_TIERS = [
  ["shared", "binding", "announcer"],
  ["skin"],
  ["settings"],
  ["slices"],
  ["panel", "world"],
  ["dropdown", "dialog", "log", "toasts"],
  ["field", "button", "progress-bar", "slider", "checkbox"],
  ["on-screen-keyboard", "tabs"],
  ["text-edit", "native-field"],
  ["console", "chat", "writeable-screen", "items", "gamepad-controls"],
  ["nameplates", "interaction-prompt"],
  ["languages"],
];

/** What belongs to one window. A widget may be in another than the one that runs its code. */
const PAGE_GLOBALS = [
  ...["window", "self", "top", "parent", "frames", "document", "navigator", "location", "screen"],
  ...["innerWidth", "innerHeight", "outerWidth", "outerHeight", "scrollX", "scrollY"],
  ...["scrollTo", "scrollBy", "visualViewport", "devicePixelRatio", "matchMedia"],
  ...["getComputedStyle", "getSelection", "requestAnimationFrame", "cancelAnimationFrame"],
  ...["addEventListener", "removeEventListener", "dispatchEvent", "Image"],
  ...["ResizeObserver", "IntersectionObserver", "MutationObserver"],
];
const PAGE_CLASSES = "/^(Node|Text|Document|ShadowRoot|Window|\\w*(Element|Event))$/";

function pageRules() {
  const message = "Take it from pageOf(node), in input/page.ts.";
  return {
    files: ["src/{widgets,input}/**"],
    ignores: ["src/input/page.ts"],
    rules: {
      "no-restricted-globals": ["error", ...PAGE_GLOBALS.map((name) => ({ name, message }))],
      "no-restricted-properties": [
        "error",
        ...PAGE_GLOBALS.map((property) => ({ object: "globalThis", property, message })),
      ],
      "no-restricted-syntax": [
        "error",
        {
          selector: `BinaryExpression[operator="instanceof"][right.name=${PAGE_CLASSES}]`,
          message: "Each window has its own classes. Ask the node itself, as with `matches`.",
        },
      ],
    },
  };
}

function layerPatterns(layer) {
  const allowed = LAYERS[layer];
  const forbidden = [...Object.keys(LAYERS), "entries"].filter(
    (other) => other !== layer && !allowed.includes(other),
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${forbidden.join("|")})/|^inkpost`,
      message: `Imports go one way: ${layer} may use ${allowed.join(", ") || "no other folder"}.`,
    },
  ];
  const seams = STORE_SEAMS[layer];
  if (seams) {
    patterns.push({
      regex: `^(\\.\\./)+store/(?!(${seams.join("|").replaceAll("*", "[\\w-]+")})\\.js$)`,
      message: `${layer} reaches the store only through store/${seams.join(".js or store/")}.js.`,
    });
  }
  if (FROM_TEXT[layer]) {
    patterns.push({
      regex: `/text/(?!${FROM_TEXT[layer]}\\.js$)`,
      message: `Of text, ${layer} uses only ${FROM_TEXT[layer]}.js.`,
    });
  }
  if (layer !== "react" && layer !== "widgets") {
    patterns.push({
      regex: "^(react|react-dom)(/|$)|^zustand$",
      message: `${layer} runs without React.`,
    });
  }
  return patterns;
}

function layerRules(layer) {
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: layerPatterns(layer) }],
      "no-restricted-globals": HEADLESS.includes(layer) ? ["error", "window", "document"] : "off",
    },
  };
}

const LAYOUT_EFFECT = {
  name: "react",
  importNames: ["useLayoutEffect"],
  message: "React 18 warns of it on a server. Take it from react/use-layout-effect.js.",
};

function widgetRules(folder) {
  const tier = WIDGET_TIERS.findIndex((folders) => folders.includes(folder));
  if (tier < 0) throw new Error(`Give src/widgets/${folder} its place in WIDGET_TIERS.`);
  const forbidden = WIDGET_TIERS.slice(tier)
    .flat()
    .filter((other) => other !== folder);
  const upwards = {
    // A skin names its images in the loader's terms, and the loader knows no widget.
    regex: `^(\\.\\./)+(widgets/)?(${forbidden.join("|")})/(?!image-loading/atlas-source)`,
    message: `Imports go one way: ${folder} may use only the folders before it in WIDGET_TIERS.`,
  };
  return {
    files: [`src/widgets/${folder}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        { paths: [LAYOUT_EFFECT], patterns: [...layerPatterns("widgets"), upwards] },
      ],
    },
  };
}

const widgetFolders = readdirSync(new URL("src/widgets", import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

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
        { ignoreRestSiblings: true, argsIgnorePattern: "^_", varsIgnorePattern: "^_$" },
      ],
      "jsx-a11y/no-autofocus": ["error", { ignoreNonDOM: true }],
      // A keyboard must be able to scroll a log.
      "jsx-a11y/no-noninteractive-tabindex": ["error", { roles: ["log"] }],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts", ".tsx"],
      "import-x/resolver-next": [
        createNodeResolver({ extensionAlias: { ".js": [".ts", ".tsx", ".js"] } }),
      ],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      // no-cycle passes over what it cannot resolve, so a broken resolver must not go unnoticed.
      "import-x/no-unresolved": ["error", { ignore: ["^[^.]"] }],
      // no-cycle passes over `import { type A }` too, though that still loads the file.
      "@typescript-eslint/no-import-type-side-effects": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  Object.keys(LAYERS).map(layerRules),
  widgetFolders.map(widgetRules),
  pageRules(),
);
