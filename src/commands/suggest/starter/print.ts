import { loadLibrary, unique } from "../../../core/util/index.js";
import type { CodeFacts } from "./facts.js";

const TYPESCRIPT_LAYER = [
  "  {",
  '    files: ["**/*.{ts,tsx,mts,cts}"],',
  '    plugins: { "@typescript-eslint": tseslint.plugin },',
  "    languageOptions: { parser: tseslint.parser },",
  "    rules: {},",
  "  },",
];

/** Prints the value of `globals`. Without the `globals` package, it lists each global that the code mentions. */
function printGlobals({ environments, words }: CodeFacts, hasPackage: boolean): string {
  if (hasPackage) return `{ ${environments.map((name) => `...globals.${name}`).join(", ")} }`;
  const known = loadLibrary("globals");
  const names = unique(environments.flatMap((name) => Object.keys(known[name])))
    .filter((name) => words.has(name))
    .sort();
  if (names.length === 0) return "{}";
  return `{\n${names.map((name) => `        ${name}: "readonly",\n`).join("")}      }`;
}

function printImport(packageName: string, isModule: boolean): string {
  const name = packageName === "globals" ? "globals" : "tseslint";
  if (isModule) return `import ${name} from "${packageName}";`;
  return `const ${name} = require("${packageName}");`;
}

/** Prints a flat config that has no rules yet. */
export function printStarter(
  facts: CodeFacts,
  packages: readonly string[],
  ignores: readonly string[],
  isModule: boolean,
): string {
  const lines = packages.map((name) => printImport(name, isModule));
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
    `      globals: ${printGlobals(facts, packages.includes("globals"))},`,
  );
  if (facts.hasJsx) lines.push("      parserOptions: { ecmaFeatures: { jsx: true } },");
  lines.push("    },", "    rules: {},", "  },");
  if (packages.includes("typescript-eslint")) lines.push(...TYPESCRIPT_LAYER);
  return [...lines, "];", ""].join("\n");
}
