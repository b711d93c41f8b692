import { describe, expect, it } from "vitest";
import { check } from "../../../dist/index.js";
import { flat, project } from "../../support/project.js";

const messages = async (app, options) => (await check({ cwd: app.dir, ...options })).findings.map((f) => f.message);

/** A project whose eslintrc extends a package with these rules. */
function extending(inherited, rules = {}, more = {}) {
  return project(8, {
    ".eslintrc.json": { root: true, extends: "house", rules },
    "node_modules/eslint-config-house/package.json": { name: "eslint-config-house" },
    "node_modules/eslint-config-house/index.js": `module.exports = ${JSON.stringify({ rules: inherited })};`,
    "a.js": "",
    ...more,
  });
}

const withPlugin = (rules, on) => `const rule = (meta) => ({ meta, create: meta.create ?? (() => ({})) });
export default [{ plugins: { house: { rules: { ${rules} } } }, rules: ${JSON.stringify(on)} }];`;

describe("folding", () => {
  const app = extending({ "dot-location": 2, "no-sync": 2, "wrap-iife": 2 }, { "comma-style": 2, "new-parens": 2 });

  it("prints a line for each package and one for own layout rules, under a true tally", async () => {
    const { stdout } = await app.run("check");
    expect(stdout.match(/deprecated$/gmu)).toHaveLength(2);
    expect(stdout).toContain(
      "3 deprecated rules are turned on by eslint-config-house: dot-location, no-sync, wrap-iife.",
    );
    expect(stdout).toContain("2 layout rules are deprecated, and moved to @stylistic/eslint-plugin: comma-style, new-");
    expect(stdout).toContain("5 problems (2 errors, 3 warnings)");
  });

  it.each([
    [["-f", "github"], /^::/gmu, 2],
    [["-f", "markdown"], /`deprecated`/gu, 2],
    [["-v"], /deprecated$/gmu, 5],
    [["-f", "json"], /"code"/gu, 5],
    [["-f", "sarif"], /"ruleId"/gu, 5],
  ])("with %j, %s occurs %i times", async (flags, pattern, count) => {
    expect((await app.run("check", ...flags)).stdout.match(pattern)).toHaveLength(count);
  });

  it("folds the rules that throw for one reason, and names as many as fit", async () => {
    const names = Array.from({ length: 40 }, (_, at) => `rule${at}`);
    const rules = names.map((name) => `${name}: rule({ create: (context) => context.getScope() })`);
    const on = Object.fromEntries([...names, "odd"].map((name) => [`house/${name}`, 2]));
    const config = withPlugin(`${rules}, odd: rule({ create() { throw new Error("other"); } })`, on);
    const { stdout } = await project(10, { "eslint.config.mjs": config }).run("check");
    expect(stdout.match(/cannot-lint$/gmu)).toHaveLength(2);
    const [, shown, more] = /40 rules of .*: (house\/rule0, .*) and (\d+) more\. .*fixupPluginRules/u.exec(stdout);
    expect(shown.split(", ").length + Number(more)).toBe(40);
    expect(stdout).toContain("41 problems");
  });
});

describe("--own", () => {
  it("leaves out what is inherited, also after a fix", async () => {
    const app = extending({ "no-sync": 2 }, { "no-new-object": 2 });
    expect(await messages(app)).toHaveLength(2);
    expect((await app.json("check", "--own")).findings).toMatchObject([{ rule: "no-new-object" }]);
    expect(await check({ cwd: app.dir, own: true, fix: true })).toMatchObject({
      findings: [],
      fixed: [{ rule: "no-new-object" }],
    });
  });

  it("is a setting, and a clean run says so into a pipe", async () => {
    const app = extending({ "no-sync": 2 }, {}, { "package.json": { "find-rules": { check: { own: true } } } });
    expect(await app.run("check")).toEqual({
      code: 0,
      stdout: "",
      stderr: expect.stringMatching(/^No problems\.\n$/mu),
    });
  });

  it("is not green where ESLint stops", async () => {
    expect(await messages(extending({ yoda: [2, "seldom"] }), { own: true })).toEqual([
      expect.stringContaining("invalid options"),
    ]);
  });
});

it("doubles braces in SARIF, and gives every result a line", async () => {
  const app = extending({ "no-sync": 2 }, { yoda: [2, { a: 1 }] });
  const { results } = JSON.parse((await app.run("check", "-f", "sarif")).stdout).runs[0];
  expect(results.map(({ locations }) => locations[0].physicalLocation.region.startLine)).toEqual([5, 1]);
  expect(results[0].message.text).toContain('{{ "a": 1 }}');
});

it("orders by consequence, and folds the tidying", async () => {
  const layers = [
    { rules: { "no-var": 2, yoda: 2, "no-new-object": 2 } },
    { rules: { "no-var": 2, yoda: 2, "valid-jsdoc": 0, "require-jsdoc": 0, "no-warn-comments": 0, eqeqeq: [2, "no"] } },
  ];
  const { stdout } = await project(9, { "eslint.config.mjs": flat(layers) }).run("check");
  expect(stdout.match(/^ +\d+:.*/gmu)).toEqual(
    [
      "invalid options",
      "Did you mean",
      "is deprecated",
      "2 rules are set to what they inherit",
      "2 rules that are not there",
    ].map((words) => expect.stringContaining(words)),
  );
});

it("reports what nested configs inherit once, and asks nothing about ESLint's own preset", async () => {
  const nested = { "one/.eslintrc.json": { env: { node: true } }, "one/a.js": "" };
  const app = project(8, { ".eslintrc.json": { root: true, extends: "eslint:recommended" }, ...nested });
  expect((await app.json("check")).findings).toMatchObject(
    Array(2).fill({ file: ".eslintrc.json", message: expect.stringContaining("Nothing needs doing") }),
  );
  expect((await app.run("-d")).stdout.match(/no-extra-semi/gu)).toHaveLength(1);
});
