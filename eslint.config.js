import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Highest first. A folder imports only from those after it. */
export const LAYERS = [
  "src/cli",
  "src/api",
  "passes",
  "src/flow",
  "src/report",
  "src/manager",
  "src/search",
  "src/blocks",
  "src/map",
  "src/approximate",
  "src/reversible",
  "src/reed-muller",
  "src/moves",
  "src/verify",
  "src/formats",
  "src/external",
  "src/sum-of-products",
  "src/factor",
  "src/timing",
  "src/reliability",
  "src/power",
  "src/graph",
  "src/ir",
  "src/logic",
  "src/work",
  "src/base",
];

const upwardImports = LAYERS.slice(1).map((layer, index) => ({
  target: layer,
  from: LAYERS.slice(0, index + 1),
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
