import { readdirSync, readFileSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

// The basic rules are in .eslintrc.json, so that `find-rules -u .eslintrc` can be tried in this repository.
const basics = JSON.parse(readFileSync(new URL(".eslintrc.json", import.meta.url), "utf8"));

// The folders of src/. Each may import only from those before it.
const FOLDERS = [
  "core/util",
  "core/knowledge",
  "core/eslint",
  "core/project",
  "core/config",
  "core/oxlint",
  "core/rules",
  "core/lint",
  "core/edit",
  "core/output",
  "core/finding",
  "core/command",
  "core/scratch",
  "findings",
  "commands/snapshot",
  "commands/explain",
  "commands/overview",
  "commands/list",
  "commands/diff",
  "commands/check",
  "commands/prune",
  "commands/suggest",
  "commands/upgrade",
  "page",
  "cli",
];

function foldersIn(directory) {
  const entries = readdirSync(new URL(`src/${directory}`, import.meta.url), { withFileTypes: true });
  const folders = entries.filter((entry) => entry.isDirectory()).map(({ name }) => directory + name);
  return folders.flatMap((folder) => (["core", "commands"].includes(folder) ? foldersIn(`${folder}/`) : folder));
}

// The imports of a folder that is not in the list would go unchecked.
const unlisted = foldersIn("").filter((folder) => !FOLDERS.includes(folder));
if (unlisted.length > 0) throw new Error(`Add ${unlisted.join(", ")} to FOLDERS in eslint.config.js.`);

/**
 * Matches a relative import of any of the folders.
 * "core/util" is "../util/" within core, and "../core/util/" outside.
 */
function importOf(folders) {
  const names = folders.map((folder) => folder.replace(/^\w+\//u, "(?:$&)?"));
  return `^(?:\\.\\./)+(?:${names.join("|")})/`;
}

function restrictImports(folder, index) {
  const laterFolders = FOLDERS.slice(index + 1);
  const coreFolders = FOLDERS.filter((other) => other.startsWith("core/"));
  const patterns = [];
  // The page runs in a browser, so it takes single files from core, and not all that an index leads to.
  if (folder !== "page")
    patterns.push({ regex: `${importOf(coreFolders)}(?!index\\.js$)`, message: "Use the folder's index.js." });
  if (laterFolders.length > 0)
    patterns.push({ regex: importOf(laterFolders), message: "Imports run one way: see docs/architecture.md." });
  return { files: [`src/${folder}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  globalIgnores(["dist/"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: basics.rules },
  {
    files: ["**/*.{ts,cts}"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": [
        "error",
        { allowNumber: true, allowBoolean: true, allowAny: false, allowNullish: false },
      ],
      "max-lines": ["error", 300],
      "no-nested-ternary": "error",
    },
  },
  FOLDERS.map(restrictImports),
  { files: ["test/page/**"], languageOptions: { globals: globals.browser } },
);
