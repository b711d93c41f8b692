import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { project, ROOT } from "../../support/project.js";

const JSX = 'import React from "react";\nexport const A = ({ b }) => <p>{b == 1 ? window.c : d}</p>;\n';
const PLAIN = 'var a = require("a");\nif (a == 1) describe(a);\n';
const PROJECTS = {
  "React, with .jsx, a nested config and .eslintignore": {
    "package.json": { scripts: { lint: "eslint --ext .js,.jsx ." } },
    ".eslintrc.json": {
      root: true,
      env: { browser: true, es2021: true },
      extends: ["eslint:recommended", "plugin:react/recommended"],
      parserOptions: { ecmaVersion: 2021, sourceType: "module" },
      settings: { react: { version: "18.0" } },
      rules: { eqeqeq: "error" },
    },
    ".eslintignore": "build\n",
    "test/.eslintrc.json": { env: { mocha: true, node: true }, rules: { eqeqeq: "off" } },
    "src/a.jsx": JSX,
    "src/b.js": JSX,
    "test/c.js": PLAIN,
    "build/d.js": PLAIN,
  },
  TypeScript: {
    ".eslintrc.json": {
      root: true,
      env: { node: true },
      parser: "@typescript-eslint/parser",
      plugins: ["@typescript-eslint"],
      extends: ["eslint:recommended", "plugin:@typescript-eslint/recommended"],
      overrides: [{ files: ["*.test.ts"], rules: { "@typescript-eslint/no-explicit-any": "off" } }],
    },
    "src/a.ts": "export let a: any = process.env;\n",
    "src/a.test.ts": "export let a: any = 1;\n",
    "b.js": PLAIN,
  },
  "airbnb-base": {
    ".eslintrc.json": { root: true, extends: "airbnb-base", env: { es6: true }, rules: { "no-var": "warn" } },
    "src/a.js": "export default (b) => b?.c == 1;\n",
    "b.js": PLAIN,
  },
};

/** ESLint 9's problems in each file that it lints, as `rule severity`. */
function problemsByFile(app, args, usesFlatConfig) {
  const env = { ESLINT_USE_FLAT_CONFIG: String(usesFlatConfig) };
  const { stdout, stderr } = app.exec("node_modules/eslint/bin/eslint.js", [...args, "-f", "json"], { env });
  expect(stdout, stderr).toMatch(/^\[/u);
  const results = JSON.parse(stdout).map(({ filePath, messages }) => [
    path.relative(app.dir, filePath),
    messages.map(({ ruleId }) => ruleId ?? "(syntax error)"),
  ]);
  return new Map(results.filter(([file]) => !file.startsWith("eslint.config")));
}

it.each(Object.entries(PROJECTS))(
  "agrees with ESLint, file by file, on what @eslint/migrate-config does to %s",
  async (_name, files) => {
    const app = project(9, { ".gitignore": "node_modules\n", ...files });
    for (const name of ["eslint-config-airbnb-base", "eslint-plugin-import"])
      fs.symlinkSync(path.join(ROOT, "fixtures/eslint8/node_modules", name), path.join(app.dir, "node_modules", name));
    app.commitAll();
    const before = problemsByFile(app, files["package.json"] ? ["--ext", ".js,.jsx", "."] : ["."], false);

    expect(app.exec("node_modules/@eslint/migrate-config/src/migrate-config-cli.js", [".eslintrc.json"]).code).toBe(0);
    app.write({ "package.json": { scripts: { lint: "eslint ." } } });
    const after = problemsByFile(app, ["."], true);

    const sources = Object.keys(files).filter((file) => /\.[jt]sx?$/u.test(file));
    for (const file of sources.filter((each) => before.has(each) || after.has(each))) {
      const { setup, changes, impact } = await app.json("diff", "--against", "HEAD", "--impact", "--file", file);
      expect(
        setup.some(({ kind }) => kind === "linted"),
        file,
      ).toBe(before.has(file) !== after.has(file));
      const count = (side, rule) => (side.get(file) ?? []).filter((each) => each === rule).length;
      const rules = [...new Set([...(before.get(file) ?? []), ...(after.get(file) ?? [])])];
      const expected = rules
        .map((rule) => [rule, count(before, rule), count(after, rule)])
        .filter(([, was, is]) => was !== is);
      expect(
        impact
          .filter((each) => each.before !== each.after)
          .map((each) => [each.rule, each.before, each.after])
          .sort(),
        file,
      ).toEqual(expected.sort());
      if (expected.length > 0) expect(setup.length + changes.length, file).toBeGreaterThan(0);
    }
  },
);
