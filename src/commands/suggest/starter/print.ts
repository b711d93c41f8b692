import { library, unique } from "../../../core/util/index.js";
import type { Facts } from "./facts.js";

const TYPESCRIPT_LAYER = [
  "  {",
  '    files: ["**/*.{ts,tsx,mts,cts}"],',
  '    plugins: { "@typescript-eslint": tseslint.plugin },',
  "    languageOptions: { parser: tseslint.parser },",
  "    rules: {},",
  "  },",
];

/** Without the `globals` package, the globals that the code names are written out. */
function globalsOf({ environments, words }: Facts, hasPackage: boolean): string {
  if (hasPackage) return `{ ${environments.map((name) => `...globals.${name}`).join(", ")} }`;
  const known = library("globals");
  const names = unique(environments.flatMap((name) => Object.keys(known[name])))
    .filter((name) => words.has(name))
    .sort();
  if (names.length === 0) return "{}";
  return `{\n${names.map((name) => `        ${name}: "readonly",\n`).join("")}      }`;
}

function importOf(packageName: string, isModule: boolean): string {
  const name = packageName === "globals" ? "globals" : "tseslint";
  if (isModule) return `import ${name} from "${packageName}";`;
  return `const ${name} = require("${packageName}");`;
}

/** The text of a flat config with no rules yet. */
export function printStarter(
  facts: Facts,
  packages: readonly string[],
  ignores: readonly string[],
  isModule: boolean,
): string {
  const lines = packages.map((name) => importOf(name, isModule));
  if (lines.length > 0) lines.push("");
  const files = facts.hasJsx ? "**/*.{js,jsx}" : "**/*.js";
  lines.push(
    isModule ? "export default [" : "module.exports = [",
    `  { ignores: [${ignores.map((glob) => `"${glob}"`).join(", ")}] },`,
    "  {",
    `    files: ["${files}"],`,
    `    languageOptions: { sourceType: "${facts.sourceType}" },`,
    "  },",
    "  {",
    "    languageOptions: {",
    `      globals: ${globalsOf(facts, packages.includes("globals"))},`,
  );
  if (facts.hasJsx) lines.push("      parserOptions: { ecmaFeatures: { jsx: true } },");
  lines.push("    },", "    rules: {},", "  },");
  if (packages.includes("typescript-eslint")) lines.push(...TYPESCRIPT_LAYER);
  return [...lines, "];", ""].join("\n");
}
