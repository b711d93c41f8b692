import fs from "node:fs";
import path from "node:path";
import { nameOf, sourceOf } from "../../../src/core/knowledge/lookup.ts";
import { temporaryDirectory } from "../../support/project.js";
import { pluginOf, requireIn, ruleIn } from "./real-rules.js";

let directory;

/** The test files that share this module each remove their temporary directories when they end. */
function ensureProject() {
  if (directory !== undefined && fs.existsSync(directory)) return;
  directory = temporaryDirectory();
  const compilerOptions = { strict: true, lib: ["es2022"], target: "es2022", jsx: "preserve", types: [] };
  fs.writeFileSync(path.join(directory, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  fs.writeFileSync(path.join(directory, "sample.tsx"), "");
}

// In CI, typescript-eslint would take the file's text from the disk.
process.env.TSESTREE_SINGLE_RUN = "false";

export const ruleWithId = (id, version) => ruleIn(sourceOf(nameOf(id)), nameOf(id).name, version);
export const metaOf = ({ source, name, version }) => pluginOf(source.package, version).rules[name].meta;

function run(method, rule, options, code) {
  ensureProject();
  const { source, id, plugin, version } = rule;
  const require = requireIn(version);
  const isTypeScript = plugin === "@typescript-eslint";
  const languageOptions = { sourceType: "module", parserOptions: { ecmaFeatures: { jsx: true } } };
  if (isTypeScript) languageOptions.parser = require("@typescript-eslint/parser");
  if (plugin === "vue") languageOptions.parser = require("vue-eslint-parser");
  if (metaOf(rule).docs?.requiresTypeChecking)
    Object.assign(languageOptions.parserOptions, { project: "tsconfig.json", tsconfigRootDir: directory });
  const config = {
    files: ["**/*.{js,tsx,vue}"],
    languageOptions,
    settings: { react: { version: "19" }, jest: { version: 29 } },
    plugins: plugin ? { [plugin]: pluginOf(source.package, version) } : {},
    rules: { [id]: [2, ...structuredClone(options)] },
  };
  const file = { "@typescript-eslint": "sample.tsx", vue: "sample.vue" }[plugin] ?? "sample.js";
  const linter = new (require("eslint").Linter)({ configType: "flat", cwd: directory });
  return linter[method](code, [config], { filename: path.join(directory, file) });
}

/** Where the real rule reports, with type information if it needs that. */
export function placesOf(rule, options, code) {
  const messages = run("verify", rule, options, code);
  const failure = messages.find(({ ruleId }) => ruleId === null);
  if (failure) throw new Error(`${rule.id}: ${failure.message}`);
  return messages.map(({ line, column }) => `${line}:${column}`);
}

export const fixedBy = (rule, options, code) => run("verifyAndFix", rule, options, code).output;
