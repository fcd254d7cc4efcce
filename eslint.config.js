import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

// Highest first. A folder may import from its own layer and from those below it.
const LAYERS = [
  ["src/cli"],
  ["src/api"],
  ["passes"],
  [
    "src/manager",
    "src/formats",
    "src/reed-muller",
    "src/factor",
    "src/flow",
    "src/search",
    "src/blocks",
    "src/moves",
    "src/timing",
    "src/graph",
    "src/map",
    "src/power",
    "src/reliability",
    "src/approximate",
    "src/reversible",
    "src/verify",
    "src/external",
    "src/report",
  ],
  ["src/ir"],
  ["src/logic", "src/work"],
  ["src/base"],
];

const upwardImports = LAYERS.slice(1).map((layer, index) => ({
  target: layer,
  from: LAYERS.slice(0, index + 1).flat(),
  message: "Imports point down: see docs/architecture.md.",
}));

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: "error" },
  },
  {
    files: ["src/**/*.ts", "passes/**/*.ts"],
    ignores: ["src/kernels/**"],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": importX },
    settings: {
      ...importX.flatConfigs.typescript.settings,
      "import-x/resolver-next": [createTypeScriptImportResolver()],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { zones: upwardImports }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/await-thenable": "error",
    },
  },
  {
    files: ["src/**/*.ts", "passes/**/*.ts"],
    ignores: ["src/cli/**"],
    rules: { "no-restricted-globals": ["error", "process", "console"] },
  },
);
