import { describe, expect, it } from "vitest";
import { check } from "../../dist/index.js";
import { flat, project } from "../support/project.js";

const found = async (app) => (await check({ cwd: app.dir })).findings.filter(({ code }) => code === "cannot-lint");
const isParsed = async (app) => !(await app.lint()).some((line) => line.endsWith(" null 2"));
const IMPORTS = 'import ts from "typescript-eslint";\nimport vue from "eslint-plugin-vue";\n';
const SVELTE = 'import svelte from "eslint-plugin-svelte";';
const layers = (...items) => ({
  "eslint.config.mjs": `${IMPORTS}${items.join().includes("svelte") ? SVELTE : ""}export default [\n${items.join(",\n")}\n];\n`,
});
const eslintrc = (more) => ({ ".eslintrc.json": { root: true, ...more } });
const card = (lang) =>
  `<script setup${lang}>\nconst n${lang && ": number"} = 1;\n</script>\n<template><p>{{ n }}</p></template>\n`;
const VUE = '...vue.configs["flat/base"]';

describe("files that the config cannot parse", () => {
  it.each([
    {
      files: { "A.vue": card(""), "B.vue": card(' lang="ts"') },
      before: layers(VUE),
      finding: { line: 4, message: /\.vue files with lang="ts", such as B\.vue.*`parserOptions\.parser`/u },
      after: layers(VUE, '{ files: ["**/*.vue"], languageOptions: { parserOptions: { parser: ts.parser } } }'),
    },
    {
      files: { "A.vue": card("") },
      before: layers(VUE, "ts.configs.base"),
      finding: { line: 5, message: /set by ts\.configs\.base in place of vue-eslint-parser\. Set vue-eslint-parser/u },
      after: layers("ts.configs.base", VUE),
    },
    {
      files: { "a.svelte.ts": "export const a: number = 1;\n" },
      before: layers("ts.configs.base", "...svelte.configs.base"),
      finding: { message: /parse \.svelte\.ts files, .* for \*\*\/\*\.svelte\.ts/u },
      after: layers("...svelte.configs.base", "{ languageOptions: { parserOptions: { parser: ts.parser } } }"),
    },
    {
      files: { "a.ts": "export const a = 1;\n", "b.ts": "export const b: number = 1;\n" },
      before: layers('{ files: ["**/*.ts"] }'),
      finding: { message: /such as b\.ts.*ESLint's default\. Set @typescript-eslint\/parser/u },
      after: layers('{ files: ["**/*.ts"], languageOptions: { parser: ts.parser } }'),
    },
    {
      files: { "a.js": "export const A = () => <p />;\n" },
      before: layers("{}"),
      finding: { message: /ecmaFeatures\.jsx/u },
      after: layers("{ languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }"),
    },
    {
      files: { "a.js": "export const a = b?.c;\n" },
      before: layers("{ languageOptions: { ecmaVersion: 2018 } }"),
      finding: { line: 4, message: /`languageOptions\.ecmaVersion` to "latest"/u },
      after: layers('{ languageOptions: { ecmaVersion: "latest" } }'),
    },
    {
      files: { "a.js": "export const a = 1;\n", "b.js": "export const b = 1_000;\n" },
      before: layers("{ languageOptions: { parserOptions: { ecmaVersion: 2020 } } }"),
      finding: { message: /such as b\.js.*`parserOptions\.ecmaVersion` to "latest"/u },
      after: layers('{ languageOptions: { parserOptions: { ecmaVersion: "latest" } } }'),
    },
    {
      files: { "a.js": "if (!module.parent) return;\n" },
      before: layers("{}"),
      finding: { message: /sourceType` to "commonjs"/u },
      after: layers('{ files: ["a.js"], languageOptions: { sourceType: "commonjs" } }'),
    },
    {
      files: {},
      before: layers('{ files: ["**/*.json"] }'),
      finding: { message: /such as package\.json.*no scripts/u },
      after: layers("{}"),
    },
    {
      version: 8,
      files: { "a.js": 'import "b";\n' },
      before: eslintrc({}),
      finding: { message: /`parserOptions\.sourceType` to "module" for them, and `ecmaVersion`/u },
      after: eslintrc({ parserOptions: { sourceType: "module", ecmaVersion: "latest" } }),
    },
    {
      files: { "a.js": "" },
      before: layers('{ languageOptions: { parser: ts.parser, parserOptions: { tsconfigRootDir: "." } } }'),
      finding: { message: /must be an absolute path/u },
      after: layers("ts.configs.base"),
    },
  ])("$finding.message, and the cure works", async ({ version = 9, files, before, finding, after }) => {
    const app = project(version, { ...files, ...before });
    expect(await isParsed(app)).toBe(false);
    expect((await found(app))[0]).toMatchObject({
      ...finding,
      severity: "error",
      message: expect.stringMatching(finding.message),
    });
    const cured = project(version, { ...files, ...after });
    expect([await isParsed(cured), await found(cured)]).toEqual([true, []]);
  });

  it.each([
    ["a.js", "let let let\n"],
    ["a.cjs", 'import "b";\n'],
    ["a.ts", "const a: = ;\n"],
    ["A.vue", "<script>\nlet let let\n</script>\n"],
  ])("does not blame the config for the syntax error of %s", async (name, text) => {
    const typescript = '{ files: ["**/*.ts"], languageOptions: { parser: ts.parser } }';
    const app = project(9, { [name]: text, ...layers(name === "A.vue" ? VUE : typescript) });
    expect([await isParsed(app), await found(app)]).toEqual([false, []]);
  });

  it("leaves a file alone that the lint does not reach", async () => {
    const scripts = { lint: "eslint src" };
    const app = project(9, { "package.json": { scripts }, "src/a.js": "", "b.js": "<p />;\n", ...layers("{}") });
    expect(await found(app)).toEqual([]);
  });
});

describe("rules that stop on a real file", () => {
  const stops = async (app) => (await app.runEslint(".")).code === 2;

  it.each([
    { "id-match": [2, "[a-z"] },
    { "no-unused-vars": [2, { varsIgnorePattern: "{_" }] },
    { "no-restricted-syntax": [2, "CallExpression:nope"] },
  ])("finds %j", async (rules) => {
    const app = project(10, { "a.js": "a();\n", "eslint.config.mjs": flat([{ rules }]) });
    expect([await stops(app), await found(app)]).toMatchObject([
      true,
      [{ rule: Object.keys(rules)[0], severity: "error" }],
    ]);
  });

  it("finds one that only the project's own code trips", async () => {
    const app = project(10, {
      "a.js": "export const a = () => { debugger; };\n",
      "eslint.config.mjs": `const trip = { create: () => ({ DebuggerStatement: (node) => node.a.b }) };
export default [{ files: ["a.js"], plugins: { own: { rules: { trip } } }, settings: {}, rules: { "own/trip": 2 } }];`,
    });
    expect([await stops(app), await found(app)]).toMatchObject([true, [{ rule: "own/trip" }]]);
  });

  it("finds a missing file that a rule reads, from where the lint runs", async () => {
    const files = {
      "a.js": "",
      "eslint.config.mjs": `import fs from "node:fs";
const header = { create: (context) => (fs.readFileSync("HEADER.txt"), fs.statSync(context.filename), {}) };
export default [{ plugins: { own: { rules: { header } } }, rules: { "own/header": 2 } }];`,
    };
    const app = project(10, files);
    expect([await stops(app), await found(app)]).toMatchObject([
      true,
      [{ message: expect.stringContaining("HEADER.txt") }],
    ]);
    expect(await found(project(10, { ...files, "HEADER.txt": "" }))).toEqual([]);
  });

  it("finds a resolver that is not installed, where an import needs it", async () => {
    const files = (specifier) => ({
      "a.js": `import "${specifier}";\n`,
      "b.js": "",
      ...eslintrc({
        parserOptions: { sourceType: "module", ecmaVersion: "latest" },
        plugins: ["import"],
        settings: { "import/resolver": { node: true, typescript: true } },
        rules: { "import/no-unresolved": 2 },
      }),
    });
    expect(await found(project(8, files("@/b")))).toMatchObject([
      { line: 11, message: expect.stringContaining("npm install --save-dev eslint-import-resolver-typescript") },
    ]);
    expect(await found(project(8, files("./b.js")))).toEqual([]);
  });
});

it("takes the scripts out of a file as eslint-plugin-html does", async () => {
  const app = project(10, {
    "a.md": "# A\n\n<script>var a;</script>\n",
    "eslint.config.mjs": `import html from "eslint-plugin-html";
export default [{ files: ["*.md"], plugins: { html }, settings: { "html/html-extensions": [".md"] } }];`,
  });
  expect([await isParsed(app), (await app.json("check")).findings]).toEqual([true, []]);
  expect((await app.json("suggest", "--rule", "no-var", "--counts")).suggestions).toMatchObject([{ violations: 1 }]);
});

it("takes a broken regular expression for the file's own error", async () => {
  const app = project(9, { "eslint.config.mjs": flat([{}]), "a.js": "export const a = /\\-(/u;\n" });
  expect([await isParsed(app), await found(app)]).toEqual([false, []]);
});

it("blames no rule for a file on which it is off", async () => {
  const app = project(9, {
    "eslint.config.mjs": `const picky = { create: (context) => ({ Program() { if (context.sourceCode.text.includes("odd")) throw new Error("no"); } }) };
export default [{ ignores: ["*.mjs"] }, { plugins: { own: { rules: { picky } } } }, { files: ["src/**"], rules: { "own/picky": 2 } }];`,
    "odd.js": "export const odd = () => 1;\n",
    "src/a.js": "a();\n",
  });
  expect([await app.lint(), await found(app)]).toEqual([[], []]);
});
