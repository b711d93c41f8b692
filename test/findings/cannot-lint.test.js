import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check } from "../../dist/index.js";
import { seeded } from "../support/arbitraries.js";
import { flat, project, ROOT } from "../support/project.js";

const found = async (app, options = {}) =>
  (await check({ cwd: app.dir, ...options })).findings.filter(({ code }) => code === "cannot-lint");
const eslintCode = (app, env = {}) => app.exec("node_modules/eslint/bin/eslint.js", ["."], { env }).code;
const config = (text) => ({ "eslint.config.mjs": text });

describe("rules that throw", () => {
  const react = (version, wrap = "") =>
    config(`import react from "./old/eslint-plugin-react/index.js";
import { fixupPluginRules } from "./old/@eslint/compat/dist/esm/index.js";
export default [{ ignores: ["old"] }, { ...react.configs.flat.recommended, plugins: { react: ${wrap}(react) }, files: ["**/*.jsx"], settings: { react: { version: "${version}" } } }];`);
  const withOldPlugins = (files) => {
    const app = project(10, files);
    fs.symlinkSync(path.join(ROOT, "fixtures/eslint9/node_modules"), path.join(app.dir, "old"));
    return app;
  };
  const JSX = { "a.jsx": "export const A = () => <p />;\n" };

  it("names each with its package, version and cure, as an error only where there is such a file", async () => {
    const app = withOldPlugins(react("detect"));
    expect(new Set((await found(app)).map(({ severity }) => severity))).toEqual(new Set(["warning"]));
    app.write(JSX);
    const findings = await found(app);
    expect(eslintCode(app)).toBe(2);
    expect(findings.map(({ rule }) => rule)).toEqual(
      expect.arrayContaining(["react/display-name", "react/prop-types"]),
    );
    expect(findings[0]).toMatchObject({
      severity: "error",
      message: expect.stringMatching(/eslint-plugin-react 7\.37\.5.*such as a\.jsx.*settings\.react\.version/u),
    });
  });

  it.each([[react("19.0")], [react("detect", "fixupPluginRules")]])(
    "finds nothing once a cure is taken",
    async (files) => {
      const app = withOldPlugins({ ...files, ...JSX });
      expect(eslintCode(app)).toBeLessThan(2);
      expect(await found(app)).toEqual([]);
    },
  );

  it.each([
    [8, 2],
    ["9.0", 2],
    ["9.15", 0],
    [10, 0],
  ])("gives a rule its meta.defaultOptions only if ESLint %s does", async (version, code) => {
    const app = project(version, {
      "eslint.config.mjs": `const meta = { schema: [{ type: "object" }], defaultOptions: [{ max: 1 }] };
const limit = { meta, create: ({ options: [{ max }] }) => ({}) };
export default [{ plugins: { demo: { rules: { limit } } }, rules: { "demo/limit": 2 } }];`,
    });
    expect(eslintCode(app)).toBe(code);
    expect(await found(app)).toMatchObject(code === 2 ? [{ rule: "demo/limit", severity: "error" }] : []);
  });

  it.each([8, 9, 10])("finds nothing in a rule that hands on a copy of its context, on ESLint %i", async (version) => {
    const app = project(version, {
      "eslint.config.mjs": `const inner = (context) => ({ Program: (node) => context.report({ node, message: context.options[0] }) });
const copies = { meta: { schema: false }, create: (context) => inner({ ...context }) };
export default [{ plugins: { demo: { rules: { copies } } }, rules: { "demo/copies": [1, "found"] } }];`,
      "a.js": "export const a = 1;\n",
    });
    expect(await app.lint()).toContain("a.js demo/copies 1");
    expect(await found(app)).toEqual([]);
  });

  it("finds one that throws only when it reports, and a core rule's bad pattern", async () => {
    const app = project(
      10,
      config(`import plugin from "eslint-plugin-import";
export default [{ plugins: { import: plugin }, rules: { "import/order": 2, "import/first": 2, "id-match": [2, "("], "no-restricted-syntax": [2, "a >"] } }];`),
    );
    const findings = await found(app);
    expect(findings.map(({ rule }) => rule)).toEqual(["import/order", "id-match", "no-restricted-syntax"]);
    expect(findings[0].message).toContain("fixupPluginRules");
  });

  it("gives the setting that eslint-plugin-jest lacks", async () => {
    const jest = (settings) =>
      project(
        9,
        config(`import jest from "eslint-plugin-jest";
export default [{ plugins: { jest }, settings: ${settings}, rules: { "jest/no-deprecated-functions": 2 } }];`),
      );
    expect(await found(jest("{}"))).toMatchObject([{ message: expect.stringContaining("settings.jest.version") }]);
    expect(await found(jest("{ jest: { version: 29 } }"))).toEqual([]);
  });

  it("judges typed rules by the parser and its options", async () => {
    const app = project(10, {
      "src/a.ts": "export const a = 1;\n",
      "tsconfig.json": { include: ["src"] },
      ...config(`import ts from "typescript-eslint";
export default [
  { plugins: { ts: ts.plugin }, rules: { "ts/await-thenable": 2, "ts/naming-convention": 2 } },
  { files: ["**/*.ts", "**/*.mts"], languageOptions: { parser: ts.parser } },
  { files: ["**/*.ts", "**/*.mjs"], languageOptions: { parserOptions: { projectService: true } } },
];`),
    });
    const findings = (await found(app)).filter(({ rule }) => rule === "ts/await-thenable");
    expect(findings).toMatchObject([
      { severity: "error", line: 3, message: expect.stringContaining("needs type information") },
    ]);
    expect(findings[0].message).not.toContain("*.ts");
    expect(eslintCode(app)).toBe(2);
  });

  it.each([9, 10])("finds script rules on another language on ESLint %i", async (version) => {
    const app = project(version, {
      "a.md": "# A\n",
      ...config(`import markdown from "@eslint/markdown";
export default [{ rules: { "no-irregular-whitespace": 2, yoda: 2 } }, ...markdown.configs.recommended];`),
    });
    expect(await found(app)).toMatchObject([
      { rule: "no-irregular-whitespace", severity: "error", message: expect.stringContaining("**/*.md") },
    ]);
    expect(eslintCode(app)).toBe(2);
  });
});

describe("configs that ESLint stops at", () => {
  it.each([
    ["export default [\n  ...[{}],\n  list,\n  ...[{}],\n];", 4],
    ["export default [\n  {},\n  make(),\n  ...list,\n];", 4],
  ])("adds a forgotten spread", async (text, line) => {
    const app = project(
      9,
      config(`const list = [{ rules: { yoda: 2 } }], make = () => list.map((each) => each);\n${text}\n`),
    );
    expect([eslintCode(app), await found(app)]).toMatchObject([2, [{ line, fixable: true, severity: "error" }]]);
    await check({ cwd: app.dir, fix: true, severity: { redundant: "off" } });
    expect([eslintCode(app), await found(app)]).toEqual([0, []]);
  });

  it.each([
    ["react.configs.recommended", "react.configs.flat.recommended"],
    ["jest.configs.recommended", 'jest.configs["flat/recommended"]'],
    ["vue.configs.essential", '...vue.configs["flat/essential"]'],
  ])("names the flat twin of %s, which ESLint takes", async (preset, twin) => {
    const imports = ["react", "jest", "vue"].map((name) => `import ${name} from "eslint-plugin-${name}";`).join("");
    const withItem = (item) =>
      project(9, config(`${imports}\nexport default [\n  ${item},\n  { settings: { jest: { version: 29 } } },\n];`));
    expect((await check({ cwd: withItem(preset).dir })).findings).toMatchObject([
      { code: "cannot-lint", severity: "error", line: 3, message: expect.stringContaining(`Use \`${twin}\`.`) },
    ]);
    expect(eslintCode(withItem(twin))).toBe(0);
  });

  it("names both layers of a plugin that is defined twice", async () => {
    const app = project(9, {
      "a.jsx": "",
      ...config('export default [\n  { plugins: { a: {} } },\n  { files: ["**/*.jsx"], plugins: { a: {} } },\n];'),
    });
    expect(await found(app)).toMatchObject([
      {
        severity: "error",
        line: 3,
        message: expect.stringMatching(/at line 2 and .*at line 3.*Cannot redefine plugin/u),
      },
    ]);
  });

  it.each([9, 10])("finds an eslintrc file that ESLint %i does not read, unless it is named", async (version) => {
    const app = project(version, { "a.js": "", ".eslintrc.json": { root: true } });
    expect([eslintCode(app), await found(app)]).toMatchObject([2, [{ severity: "error" }]]);
    expect(await found(app, { config: ".eslintrc.json" })).toEqual([]);
    app.write({ "package.json": { scripts: { lint: "ESLINT_USE_FLAT_CONFIG=false eslint ." } } });
    expect((await found(app)).length).toBe(eslintCode(app, { ESLINT_USE_FLAT_CONFIG: "false" }) / 2);
  });

  it("finds a lint script that ESLint refuses", async () => {
    const app = project(10, { "package.json": { scripts: { lint: "eslint --rulesdir . ." } }, ...config(flat([{}])) });
    expect(await found(app)).toMatchObject([{ file: "package.json", severity: "error" }]);
  });

  it.each(["{ rules: {} }", "p.self"])("says that a flat config cannot be extended", async (layer) => {
    const app = project(9, {
      ...config(
        'import { FlatCompat } from "@eslint/eslintrc";\nexport default new FlatCompat({ baseDirectory: import.meta.dirname }).extends("house");',
      ),
      "node_modules/eslint-config-house/index.js": `const p = {}; p.self = { plugins: { p } }; module.exports = [${layer}];`,
    });
    expect(await app.run("check")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("eslint-config-house is a flat config"),
    });
  });
});

describe("where `eslint .` exits 2 because of the config, check does not exit 0", () => {
  const files = fc.constantFrom(
    "",
    'files: ["**/*.js"],',
    'files: ["**/*.json"],',
    'files: ["src/**"],',
    'files: ["**/*.ts"],',
  );
  const bodies = fc.constantFrom(
    'rules: { "no-irregular-whitespace": 2 }',
    'plugins: { json }, language: "json/json"',
    "plugins: { a: {} }",
    'plugins: { old }, rules: { "old/scope": 2 }',
    'rules: { "old/scope": 2 }',
    'rules: { "no-unused-vars": [2, { argsIgnorePattern: "(" }] }',
    "rules: { yoda: 3 }",
    "languageOptions: { ecmaVersion: true }",
    'processor: "a/b"',
    "rules: { yoda: 2 }",
    "settings: {}",
  );
  const layer = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(files, bodies).map((parts) => `{ ${parts.join(" ")} }`) },
    { weight: 1, arbitrary: fc.constantFrom("[{}]", '{ ignores: ["**/*"] }', "undefined") },
  );
  const HEAD =
    'import json from "@eslint/json";\nconst old = { rules: { scope: { create: (context) => ({ Program() { context.getScope(); } }) } } };\n';
  const outcomes = async (app, format) => ({
    fails: await app
      .eslint(format)
      .lintFiles(".")
      .then(
        () => false,
        () => true,
      ),
    isGreen: await check({ cwd: app.dir }).then(
      ({ findings }) => findings.every(({ severity }) => severity !== "error"),
      () => false,
    ),
  });

  it.each([9, 10])("on random flat configs, on ESLint %i", async (version) => {
    let failures = 0;
    const property = fc.asyncProperty(fc.array(layer, { minLength: 1, maxLength: 3 }), async (layers) => {
      const app = project(version, {
        "a.js": "",
        "src/b.ts": "",
        ...config(`${HEAD}export default [${layers.join(", ")}];`),
      });
      const { fails, isGreen } = await outcomes(app, "flat");
      failures += Number(fails);
      expect(fails && isGreen).toBe(false);
    });
    await fc.assert(property, seeded(30));
    expect(failures).toBeGreaterThan(5);
  });

  it.each([
    { env: { nodee: true } },
    { processor: "a/b" },
    { globals: { a: "maybe" } },
    { ignorePatterns: "*" },
    { rules: { "id-match": [2, "("] } },
  ])("on eslintrc: %j", async (more) => {
    const app = project(8, { "a.js": "", ".eslintrc.json": { root: true, ...more } });
    expect(await outcomes(app, "eslintrc")).toEqual({ fails: true, isGreen: false });
  });
});
