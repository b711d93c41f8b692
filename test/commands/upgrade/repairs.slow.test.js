import fs from "node:fs";
import path from "node:path";
import { describe, expect, it, vi } from "vitest";
import { bin } from "../../support/project.js";
import { committedProject, installedProject, writeUpgrade } from "../../support/upgrade.js";

// Each upgrade is written, installed as the report says, and then judged by the project's own lint script.

vi.setConfig({ testTimeout: 400_000 });

const kindsOf = ({ repaired }) => [...new Set(repaired.repairs.map(({ kind }) => kind))].sort();
const reported = (app) =>
  JSON.parse(app.shell("npm run -s lint -- -f json").stdout).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId }) => `${path.relative(app.dir, filePath)} ${ruleId}`),
  );

it("takes a flat config to ESLint 10, and holds new code to the new rules", () => {
  const app = committedProject(
    { scripts: { lint: "eslint ." }, devDependencies: { eslint: "~9.39.5", "eslint-plugin-react": "7.37.5" } },
    {
      "eslint.config.js": `const js = require("@eslint/js");
const react = require("eslint-plugin-react");
module.exports = [
  { ignores: ["eslint.config.js"] },
  js.configs.recommended,
  { files: ["*.jsx"], plugins: { react }, settings: { react: { version: "detect" } }, rules: { "react/display-name": 2 } },
];\n`,
      "a.js": "/* eslint-env node */\nlet unset;\nexport const a = unset;\n",
      "b.jsx": "export const b = 1;\n",
    },
  );
  const result = writeUpgrade(app, "eslint@10.17.0");
  expect(result).toMatchObject({ code: 0, verdict: "fails", repaired: { verdict: "passes", left: [], gone: [] } });
  expect(kindsOf(result)).toEqual(["comment", "compat", "package"]);
  expect(result.repaired.debt).toMatchObject([{ rule: "no-unassigned-vars", by: "suppressions", count: 1 }]);
  expect(JSON.parse(app.read("package.json")).devDependencies).toMatchObject({
    eslint: "~10.17.0",
    "@eslint/js": expect.stringMatching(/^\^10/u),
  });

  app.install(result.install);
  expect(app.shell("npm run lint").code).toBe(0);
  app.write({ "c.js": "let unset;\nexport const c = unset;\n" });
  expect(reported(app)).toEqual(["c.js no-unassigned-vars"]);
});

it("replaces `next lint`, and leaves a project that `npm ci` installs in spite of a blocker", () => {
  const app = committedProject(
    {
      scripts: { lint: "next lint", strict: "eslint pages --max-warnings 0" },
      devDependencies: { eslint: "8.57.1", next: "14.2.35", "eslint-config-airbnb-base": "15.0.0" },
    },
    {
      ".npmrc": "omit=optional\n",
      ".eslintrc.json": { root: true, rules: { "no-debugger": "error" } },
      "pages/index.js": "",
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result).toMatchObject({ code: 0, install: "npm install" });
  expect(result.blockers).toMatchObject([{ package: "eslint-config-airbnb-base", isResolved: false }]);
  expect(result.repaired.warnings).toMatchObject([{ message: expect.stringContaining("`next build`") }]);
  expect(JSON.parse(app.read("package.json"))).toMatchObject({
    scripts: { lint: "eslint pages" },
    overrides: { "eslint-config-airbnb-base": { eslint: "$eslint" } },
  });
  app.install("npm ci");
  expect(app.shell("npm run lint && npm run strict").code).toBe(0);
});

it("migrates an eslintrc cascade, and every rule still runs on the same files", () => {
  const parserOptions = { ecmaVersion: 2022, sourceType: "module" };
  const caught = "try { window.f(); } catch (error) { window.g(); }\n";
  const app = committedProject(
    { scripts: { lint: "eslint --ext .js,.jsx ." }, devDependencies: { eslint: "^8.57.1" } },
    {
      ".eslintrc.json": {
        root: true,
        parserOptions,
        rules: { "no-undef": 2, "no-unused-vars": 2, "valid-jsdoc": 2 },
        overrides: [{ files: ["./*.config.js"], env: { node: true } }],
      },
      ".eslintignore": "vendor\n",
      "test/.eslintrc.json": { env: { mocha: true }, rules: { "no-var": 2 } },
      "test/a.js": "describe();\n",
      "tool.config.js": "process.exit();\n",
      "vendor/a.js": "nothing();\n",
      "a.jsx": `/* eslint-env browser */\n${caught}`,
      "b.js": `/* eslint no-unused-vars: [2, { "args": "none" }] */\n/* eslint-env browser */\n${caught}`,
    },
  );
  const result = writeUpgrade(app, "eslint@9.8.0");
  expect(result).toMatchObject({ code: 0, repaired: { verdict: "passes", gone: [{ rule: "valid-jsdoc" }] } });
  expect(kindsOf(result)).toEqual(expect.arrayContaining(["comment", "flag", "migration", "rule"]));
  expect(result.repaired.debt.map(({ by }) => by).sort()).toEqual(["comment", "comment"]);
  expect(result.repaired.debt.map(({ rule }) => rule)).not.toContain("no-undef");
  expect(fs.readdirSync(app.dir).filter((name) => name.startsWith(".eslint"))).toEqual([]);
  expect(JSON.parse(app.read("package.json")).scripts.lint).toBe("eslint .");

  app.install(result.install);
  expect(app.shell("npm run lint").code).toBe(0);
  app.write({ "c.jsx": caught, "test/b.js": "var a = it();\na();\n" });
  expect([...new Set(reported(app))].sort()).toEqual(["c.jsx no-undef", "c.jsx no-unused-vars", "test/b.js no-var"]);
});

it("keeps the globals that an environment shares with one that is off, and ignores a new type of file as one", () => {
  const app = committedProject(
    { scripts: { lint: "eslint . --ext js" }, devDependencies: { eslint: "8.57.1" } },
    {
      "base.json": { env: { browser: true, node: true }, globals: { Buffer: "readonly", event: "off" } },
      ".eslintrc.json": {
        root: true,
        extends: "./base.json",
        env: { node: false },
        rules: { "no-undef": 2 },
        overrides: [
          { files: ["server.js"], env: { node: true, browser: false } },
          { files: ["lib/*.mjs"], rules: { yoda: 2 } },
        ],
      },
      "a.js": "console.log(window, Buffer);\n",
      "server.js": "console.log(process);\n",
      ...Object.fromEntries(
        [..."abcd"].flatMap((name) => ["cjs", "mjs"].map((type) => [`${name}.${type}`, "nothing();\n"])),
      ),
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result).toMatchObject({ code: 0, repaired: { debt: [] } });
  expect(app.read("eslint.config.mjs")).toMatch(/ignores: \[\s*.\*\*\/\*\.cjs.,\s*.a\.mjs/u);
  app.install(result.install);
  expect(reported(app)).toEqual([]);
  app.write({ "a.js": "process.exit();\n", "b.js": "event.x();\n", "server.js": "window.close();\n" });
  expect(reported(app)).toEqual(["a.js no-undef", "b.js no-undef", "server.js no-undef"]);
});

it("migrates a second config, a nested root, hidden files and what an eslint-env comment means", () => {
  const app = committedProject(
    {
      scripts: { lint: "eslint . .storybook && eslint -c .eslintrc.strict.json src" },
      devDependencies: { eslint: "8.57.1" },
    },
    {
      ".eslintrc.json": { root: true, rules: { "no-undef": 2, "no-eval": 2 } },
      ".eslintrc.strict.json": { rules: { eqeqeq: 2 } },
      ".storybook/a.js": "",
      "test/.eslintrc.json": { extends: "../.eslintrc.json", env: { mocha: true } },
      "test/a.js": "describe();\n",
      "pkg/package.json": { name: "pkg" },
      "pkg/.eslintrc.json": { root: true, rules: { "no-debugger": 2 } },
      "pkg/a.js": "",
      "src/a.js": "/* eslint-env node, es6 */\nif (!new Map()) return;\n",
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result).toMatchObject({ code: 0, repaired: { debt: [], gone: [] } });
  app.install(result.install);
  expect(app.shell("npm run lint").code).toBe(0);
  const planted = {
    ".storybook/a.js": "nothing();",
    "pkg/a.js": "debugger;",
    "src/b.js": "1 == [];",
    "test/a.js": "eval();",
  };
  for (const [file, text] of Object.entries(planted)) {
    app.write({ [file]: text });
    expect(app.shell("npm run lint"), file).toMatchObject({ code: 1, stdout: expect.stringContaining(file) });
    app.write({ [file]: "" });
  }
});

describe("a plugin's new release", () => {
  const plugin = (major) => ({
    [`../v${major}/package.json`]: { name: "eslint-plugin-ours", version: `${major}.0.0` },
    [`../v${major}/index.js`]: `const rule = (meta, create = () => ({})) => ({ meta, create });
const taking = (...names) => ({ schema: [{ type: "object", additionalProperties: false, properties: Object.fromEntries(names.map((name) => [name, {}])) }] });
const rules = ${major} === 1
  ? { old: rule({ deprecated: true, replacedBy: ["fresh"] }), fresh: rule({}), sized: rule(taking("max", "gone")), fragile: rule({}) }
  : { fresh: rule({}), sized: rule(taking("max")), fragile: rule({}, () => { throw new Error("Broken."); }) };
rules.loud = rule({}, (context) => ({ Identifier: (node) => node.name === "loud" && context.report({ node, message: "No." }) }));
const ours = (module.exports = { rules });
ours.scoped = { files: [${major} === 1 ? "test/**" : "src/**"], plugins: { ours }, rules: { "ours/loud": 1 } };
const preset = { plugins: { ours }, rules: { "ours/sized": 2 } };
ours.configs = ${major} === 1 ? { recommended: preset } : { recommended: { ...preset, plugins: ["ours"] }, flat: { recommended: preset } };\n`,
  });
  const TARBALL = "../eslint-plugin-ours-2.0.0.tgz";
  const app = installedProject({ ...plugin(1), ...plugin(2), ".gitignore": "node_modules\n" }, { folder: "app" });
  const arrange = (rules) => {
    app.write({
      "eslint.config.mjs": `import ours from "eslint-plugin-ours";\nexport default [\n  ours.configs.recommended,\n  { rules: ${JSON.stringify(rules)} },\n];\n`,
      "a.js": "// eslint-disable-next-line ours/old\nok();\n",
    });
    app.commitAll();
  };

  it("has its preset, rules, options and comments followed, in a dry run", () => {
    app.install("npm pack ./v1 ./v2", "..");
    app.install("npm install --save-dev eslint@10.17.0 ../eslint-plugin-ours-1.0.0.tgz");
    arrange({ "ours/old": 2, "ours/sized": [2, { max: 1, gone: true }] });
    const { code, edits, repaired } = app.trial([TARBALL, "--dry-run"]);
    expect([code, repaired.gone]).toEqual([0, []]);
    const added = edits.flatMap(({ diff }) => diff.match(/^\+(?!\+).*/gmu)).join("\n");
    expect(added).toMatch(/ours\.configs\.flat\.recommended[^]*"ours\/fresh"[^]*max/u);
    expect(added).not.toMatch(/ours\/old|gone/u);
  });

  it("is not written over uncommitted changes", () => {
    app.write({ "a.js": "// eslint-disable-next-line ours/old\nchanged();\n" });
    expect(app.upgrade([TARBALL, "--write"])).toMatchObject({ code: 2, stderr: expect.stringContaining("a.js") });
  });

  it("says where a rule is gone, also if it is turned off for the files with its many problems", () => {
    app.write({
      "package.json": { ...JSON.parse(app.read("package.json")), scripts: { lint: "eslint . --max-warnings 0" } },
      "eslint.config.mjs": 'import ours from "eslint-plugin-ours";\nexport default [ours.scoped];\n',
      "a.js": "",
      "src/a.js": "loud();\n".repeat(21),
      "test/a.js": "",
    });
    expect(app.trial([TARBALL]).repaired).toMatchObject({
      debt: [{ rule: "ours/loud", by: "override" }],
      gone: [{ rule: "ours/loud", files: ["test/**"] }],
    });
  });

  it("names the new warnings, which do not fail the lint", () => {
    app.write({
      "package.json": { ...JSON.parse(app.read("package.json")), scripts: { lint: "eslint ." } },
      "eslint.config.mjs": 'import ours from "eslint-plugin-ours";\nexport default [ours.scoped];\n',
      "a.js": "",
      "src/a.js": "loud();\nloud();\n",
    });
    expect(app.trial([TARBALL]).repaired.newWarnings).toEqual([{ rule: "ours/loud", count: 2, files: ["src/a.js"] }]);
    expect(app.upgrade([TARBALL, "--dry-run"]).stderr).toContain(
      'New warnings\n  src/a.js\n    2 warnings of "ours/loud".',
    );
  });

  it("leaves a rule that throws to a person, and does not turn it off", () => {
    arrange({ "ours/fragile": 2 });
    const result = writeUpgrade(app, TARBALL);
    expect(result).toMatchObject({
      code: 1,
      repaired: { verdict: "fails", left: [{ file: "eslint.config.mjs", line: 4 }] },
    });
    expect(app.read("eslint.config.mjs")).toContain('"ours/fragile":2');
  });
});

it("compares a revision on its own packages with --install", () => {
  const app = committedProject(
    { devDependencies: { eslint: "8.57.1", "eslint-config-prettier": "9.1.0" }, scripts: { prepare: "exit 1" } },
    {
      ".eslintrc.json": { root: true, extends: "prettier", rules: { "no-unused-vars": 2 } },
      "a.js": "try { f(); } catch (error) { f(); }\n",
    },
  );
  app.install("npm remove eslint-config-prettier");
  app.install("npm install --save-dev eslint@9.39.5");
  fs.rmSync(path.join(app.dir, ".eslintrc.json"));
  app.write({ "eslint.config.mjs": 'export default [{ rules: { "no-unused-vars": 2 } }];\n' });
  const diff = (...flags) => app.exec(bin(), ["diff", "--against", "HEAD", ...flags], { env: app.env });
  const refused = diff();
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining("Add --install to") });
  expect(refused.stderr).not.toContain("npm install");
  const { code, stdout, stderr } = diff("--install", "--impact", "-f", "json");
  expect(code, stderr).toBe(1);
  expect(JSON.parse(stdout).impact).toMatchObject([{ rule: "no-unused-vars", before: 0, after: 1 }]);
  expect(app.leftovers()).toEqual([]);
});
