import fs from "node:fs";
import path from "node:path";
import { project, ROOT } from "./project.js";

export const OXLINT_FILES = {
  "package.json": { type: "module", scripts: { lint: "oxlint && eslint ." }, devDependencies: { oxlint: "*" } },
  ".gitignore": "node_modules\n",
};

/** A project on ESLint 10 that also has these packages of fixtures/oxlint. */
export function withOxlint(files, packages = ["oxlint", "eslint-plugin-oxlint"]) {
  const app = project(10, { ...OXLINT_FILES, ...files });
  app.git("init");
  for (const name of packages)
    fs.symlinkSync(path.join(ROOT, "fixtures/oxlint/node_modules", name), path.join(app.dir, "node_modules", name));
  return {
    ...app,
    /** What the `oxlint` command reports, as `file rule severity`. */
    oxlint: (...args) =>
      JSON.parse(app.exec("node_modules/oxlint/bin/oxlint", [...args, "-f", "json"]).stdout).diagnostics.map(
        ({ filename, code, severity }) => `${filename} ${/\((.*)\)/u.exec(code)?.[1]} ${severity === "error" ? 2 : 1}`,
      ),
  };
}

/** Rules that both linters have. */
export const SHARED_RULES = {
  "no-debugger": 2,
  "no-alert": 2,
  "max-params": [2, 1],
  "no-eval": 2,
  "prefer-const": 2,
  "no-param-reassign": 2,
};

/** The ESLint config from before the project took up oxlint. */
export const baseConfig = (rules = SHARED_RULES) => `import vue from "eslint-plugin-vue";
import ts from "typescript-eslint";
export default [{ ignores: ["*.config.js"] }, ts.configs.base, { files: ["**/*.ts"] }, ...vue.configs["flat/base"], { rules: ${JSON.stringify(rules, null, 1)} }];`;

/** An ESLint config that turns off the rules of base.config.js that oxlint runs. */
export const HAND_OVER = `import base from "./base.config.js";
import oxlint from "eslint-plugin-oxlint";
export default [...base, ...oxlint.buildFromOxlintConfigFile("./.oxlintrc.json")];`;

/** Each source file has one planted error, which shows one way in which a rule is lost. */
export const GAPS = {
  ".gitignore": "node_modules\ngen\n",
  ".oxlintrc.json": {
    ignorePatterns: ["legacy/**"],
    rules: { "no-debugger": 2, "no-alert": 2, "max-params": 2, "prefer-const": 2 },
    overrides: [
      { files: ["test/**"], rules: { "no-alert": "off" } },
      { files: ["**/*.+(spec|e2e).js"], rules: { "no-param-reassign": 2 } },
    ],
  },
  "base.config.js": baseConfig(),
  "eslint.config.js": HAND_OVER,
  "gen/a.js": "debugger;\n",
  "legacy/a.js": "debugger;\n",
  "pkg/.oxlintrc.json": {
    rules: { "no-debugger": "off", "no-alert": 2, "max-params": [2, 1], "no-eval": 2, "prefer-const": 2 },
  },
  "pkg/a.js": "debugger;\n",
  "src/Card.vue": "<script setup>\nlet n = 1;\n</script>\n<template><p>{{ n }}</p></template>\n",
  "src/a.spec.js": "export function r(a) { a = 2; return a; }\n",
  "src/options.js": "export const f = (a, b) => a + b;\n",
  "src/severity.js": 'eval("1");\n',
  "test/a.js": "alert(1);\n",
  "test/b.d.ts": "export {};\n",
};

export const withGaps = (more) => withOxlint({ ...GAPS, ...more });

/** A project that takes the plugin's preset, and has no script for oxlint. */
export const PRESET = {
  "package.json": { type: "module", scripts: { lint: "eslint ." } },
  "eslint.config.js": `import js from "@eslint/js";
import oxlint from "eslint-plugin-oxlint";
export default [js.configs.recommended, ...oxlint.configs["flat/recommended"]];`,
};

/** The files of a workspace that leaves no-debugger to oxlint, and has these scripts. */
export const oxlintFilesWith = (scripts, more) => ({
  ...OXLINT_FILES,
  "package.json": { type: "module", workspaces: ["packages/*"], scripts: { lint: "eslint .", ...scripts } },
  ".oxlintrc.json": { rules: { "no-debugger": 2 } },
  "base.config.js": baseConfig({ "no-debugger": 2 }),
  "eslint.config.js": HAND_OVER,
  "packages/a/a.js": "debugger;\n",
  ...more,
});

export const runningOxlint = (scripts, more) => withOxlint(oxlintFilesWith(scripts, more));
