import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { withOxlint } from "../support/oxlint.js";

// Each file has one planted error, and the two linters themselves say who reports it.

const RULES = {
  "no-debugger": 2,
  "no-alert": 2,
  "max-params": [2, 1],
  "no-eval": 2,
  "prefer-const": 2,
  "no-param-reassign": 2,
};
const base = (rules = RULES) => `import vue from "eslint-plugin-vue";
import ts from "typescript-eslint";
export default [{ ignores: ["*.config.js"] }, ts.configs.base, { files: ["**/*.ts"] }, ...vue.configs["flat/base"], { rules: ${JSON.stringify(rules, null, 1)} }];`;
const HANDING = `import base from "./base.config.js";
import oxlint from "eslint-plugin-oxlint";
export default [...base, ...oxlint.buildFromOxlintConfigFile("./.oxlintrc.json")];`;
const GAPS = {
  ".gitignore": "node_modules\ngen\n",
  ".oxlintrc.json": {
    ignorePatterns: ["legacy/**"],
    rules: { "no-debugger": 2, "no-alert": 2, "max-params": 2, "prefer-const": 2 },
    overrides: [
      { files: ["test/**"], rules: { "no-alert": "off" } },
      { files: ["**/*.+(spec|e2e).js"], rules: { "no-param-reassign": 2 } },
    ],
  },
  "base.config.js": base(),
  "eslint.config.js": HANDING,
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
const withGaps = (more) => withOxlint({ ...GAPS, ...more });
const unenforced = async (app) => (await app.json("check")).findings.filter(({ code }) => code !== "linted-output");

describe("check", () => {
  it("finds each way in which a rule is lost, and nothing else", async () => {
    const app = withGaps();
    expect(await app.lint("-c", "base.config.js")).toHaveLength(8);
    expect([...(await app.lint()), ...app.oxlint()]).toEqual(["src/severity.js no-eval 1"]);
    const found = await unenforced(app);
    expect(found.every(({ code, severity }) => code === "unenforced" && severity === "warning")).toBe(true);
    expect(found.map(({ message }) => message)).toEqual(
      [
        /^"no-debugger" .*pkg\/\.oxlintrc\.json:3.* off for pkg\/a\.js/u,
        /^"no-alert" .*\.oxlintrc\.json:17.* off for 2 files, such as test\/a\.js/u,
        /^"max-params" .*:8.* laxer options .*\["error", 1\]/u,
        /^"no-eval" .* only as a warning/u,
        /^"prefer-const" .* by file type, for src\/Card\.vue/u,
        /^"no-param-reassign" .* src\/a\.spec\.js\. Its override at line 20 does not match/u,
        /skips files that ESLint lints: gen\/a\.js/u,
        /^Neither linter reads legacy\/a\.js/u,
      ].map((words) => expect.stringMatching(words)),
    );
  });

  it("has no finding on a sound hand-over, and no edit touches it", async () => {
    const app = withOxlint({
      "package.json": { type: "module", scripts: { lint: "oxlint --fix --deny-warnings -f unix . && eslint ." } },
      ".oxlintrc.json": { overrides: [{ files: ["src/**"], rules: { "max-params": ["error", { max: 1 }] } }] },
      "base.config.js": base({ "no-debugger": 2, "max-params": [2, 1] }),
      "eslint.config.js": HANDING.replace(")];", '), { rules: { "no-debugger": 0 } }];'),
      "src/a.js": "debugger;\n",
    });
    expect(await app.json("check", "--fix")).toMatchObject({ findings: [], edits: [] });
    expect(await app.json("prune", "--fix")).toMatchObject({ findings: [], edits: [] });
    expect(app.read("src/a.js")).toBe("debugger;\n");
  });

  const PRESET = {
    "package.json": { type: "module", scripts: { lint: "eslint ." } },
    "eslint.config.js": `import js from "@eslint/js";
import oxlint from "eslint-plugin-oxlint";
export default [js.configs.recommended, ...oxlint.configs["flat/recommended"]];`,
  };

  it.each([
    [["eslint-plugin-oxlint"], {}, /^\d\d rules are left to oxlint, which is not installed/u],
    [undefined, {}, /which no script, hook or workflow runs/u],
    [undefined, { ".github/workflows/ci.yml": "run: npx oxlint\n" }, /only as a warning/u],
  ])("knows whether oxlint runs at all: %#", async (packages, more, words) => {
    expect((await unenforced(withOxlint({ ...PRESET, ...more }, packages)))[0].message).toMatch(words);
  });

  it("folds the rules of one override that matches nothing", async () => {
    const rules = { "no-alert": 2, "no-eq-null": 2, "no-proto": 2 };
    const app = withOxlint({
      ".oxlintrc.json": { overrides: [{ files: ["**/*.?([cm])js"], rules }] },
      "base.config.js": base(rules),
      "eslint.config.js": HANDING,
      "src/a.js": "alert(1);\n",
    });
    expect(app.oxlint()).toEqual([]);
    expect((await app.run("check")).stdout).toMatch(
      /3 rules are left to oxlint .* Its override at line \d+ does not match/u,
    );
  });

  it("knows the tests that oxlint does not", async () => {
    const focused = 'it.only("a", () => { expect(1).toBe(1); });\n';
    const app = withOxlint({
      ".oxlintrc.json": { plugins: ["jest"], rules: { "jest/no-focused-tests": 2 } },
      "base.config.js": `const rule = { create: () => ({}) };
export default [{ plugins: { jest: { rules: { "no-focused-tests": rule } } }, rules: { "jest/no-focused-tests": 2 } }];`,
      "eslint.config.js": HANDING,
      "test/a.js": focused,
      "test/b.test.js": focused,
      "test/c.js": `import { it } from "@jest/globals";\n${focused}`,
    });
    expect(app.oxlint().sort()).toEqual(["test/b.test.js no-focused-tests 2", "test/c.js no-focused-tests 2"]);
    expect(await unenforced(app)).toMatchObject([
      { message: expect.stringContaining("does not know those in test/a.js.") },
    ]);
  });

  it("says so if it cannot tell which options ask for less", async () => {
    const app = withOxlint({
      ".oxlintrc.json": { rules: { "func-style": [2, "declaration"], "max-params": [2, 1] } },
      "base.config.js": base({ "func-style": [2, "expression"], "max-params": [2, 2] }),
      "eslint.config.js": HANDING,
      "src/a.js": "",
    });
    const { findings, stderr } = await app.json("check");
    expect([findings, stderr]).toEqual([[], expect.stringContaining("other options for func-style. ")]);
  });

  it("has explain say that oxlint is missing", async () => {
    const app = withOxlint(PRESET, ["eslint-plugin-oxlint"]);
    const { stdout } = await app.run("explain", "no-debugger", "--file", "eslint.config.js");
    expect(stdout).toContain("Run by neither linter: oxlint is not installed.");
  });

  it("says so if oxlint cannot be asked", async () => {
    const app = withGaps({ "pkg/.oxlintrc.json": "{" });
    expect((await app.json("check")).stderr).toMatch(/It is not known what oxlint runs.*pkg/u);
  });
});

it("explain says who runs a rule on a file", async () => {
  const app = withGaps();
  const last = async (rule, file) => (await app.run("explain", rule, "--file", file)).stdout.trim().split("\n").at(-1);
  expect(await last("no-alert", "src/options.js")).toBe("Run by oxlint as error (.oxlintrc.json:7).");
  expect(await last("no-alert", "test/a.js")).toBe("Run by neither linter: oxlint has it off (.oxlintrc.json:17).");
  expect(await last("no-param-reassign", "test/a.js")).toMatch(/^Run by ESLint alone/u);
});

it("suggest does not offer what oxlint runs", async () => {
  const app = withOxlint({ "eslint.config.js": "export default [{}];", ".oxlintrc.json": { rules: { "no-var": 2 } } });
  const { suggestions } = await app.json("suggest", "--rule", "no-var,no-debugger,no-alert");
  expect(suggestions.map(({ rule }) => rule)).toEqual(["no-alert"]);
  expect((await app.json("suggest", "--best")).presets).toEqual([]);
});

describe("diff", () => {
  const ESLINT = { "eslint.config.js": base({ ...RULES, "no-octal-escape": 2 }) };
  const lost = ({ setup, changes }) => [
    ...setup.flatMap(({ after, examples }) => (after ? [] : examples)),
    ...changes.flatMap(({ rule, kind, oxlint }) => (kind === "added" ? [] : `${rule} ${oxlint ?? kind}`)),
  ];
  const LOST = [
    ...["gen/a.js", "legacy/a.js", "no-alert not-run", "no-debugger not-run", "no-octal-escape lacks"],
    ...["no-param-reassign not-run", "prefer-const not-run", "no-eval severity", "max-params options"],
  ];

  it("says by path what a move loses, and counts with both linters", async () => {
    const app = withGaps(ESLINT);
    const result = await app.json("diff", "eslint.config.js", ".oxlintrc.json", "--impact");
    expect([result.code, lost(result)]).toEqual([1, LOST]);
    expect(result.changes.find(({ rule }) => rule === "no-alert").files).toEqual(["test/a.js", "test/b.d.ts"]);
    const counts = Object.fromEntries(result.impact.map(({ rule, before, after }) => [rule, before - after]));
    expect(counts).toEqual({
      "no-debugger": 3,
      "no-alert": 1,
      "max-params": 1,
      "prefer-const": 1,
      "no-param-reassign": 1,
    });
  });

  it("takes a snapshot or a revision for the config that is gone", async () => {
    const app = withGaps(ESLINT);
    await app.run("snapshot", "-o", "before.json");
    for (const args of [
      ["add", "."],
      ["commit", "-m", "first"],
    ])
      app.git(...args);
    fs.rmSync(path.join(app.dir, "eslint.config.js"));
    expect(lost(await app.json("diff", "before.json", ".oxlintrc.json"))).toEqual(LOST);
    const result = await app.json("diff", "--against", "HEAD", "--impact");
    expect([result.after, lost(result), result.impact.length]).toEqual([".oxlintrc.json", LOST, 5]);
  });
});

describe("how oxlint is run", () => {
  const running = (scripts, more) =>
    withOxlint({
      "package.json": { type: "module", workspaces: ["packages/*"], scripts: { lint: "eslint .", ...scripts } },
      ".oxlintrc.json": { rules: { "no-debugger": 2 } },
      "base.config.js": base({ "no-debugger": 2 }),
      "eslint.config.js": HANDING,
      "packages/a/a.js": "debugger;\n",
      ...more,
    });
  const messagesOf = async (app) => (await unenforced(app)).map(({ message }) => message);

  it("passes on no flag that writes", async () => {
    const app = running({ a: "oxlint --suppress-all --threads 1", b: "oxlint --fix-dangerously -f=unix -- ." });
    const status = () => String(app.git("status", "--porcelain").stdout);
    const before = status();
    expect(await app.json("check")).toMatchObject({ findings: [], stderr: expect.not.stringContaining("oxlint") });
    await app.run("diff", "base.config.js", ".oxlintrc.json", "--impact");
    expect([status(), app.read("packages/a/a.js")]).toEqual([before, "debugger;\n"]);
  });

  it.each([
    [{}, { "packages/a/package.json": { scripts: { ox: "oxlint" } } }, /skips files that ESLint lints: src\/a\.js/u],
    [{}, { ".github/workflows/ci.yml": "  - run: npx oxlint packages\n" }, /skips files .*: src\/a\.js/u],
    [{}, { "lefthook.yml": 'run: "oxlint -A no-debugger {staged_files}"\n' }, /\(its flag -A\), which has it off/u],
    [{}, { "knip.json": { ignoreDependencies: ["oxlint"] }, ".husky/pre-commit": "# oxlint\n" }, /no script, hook/u],
  ])("reads members, workflows and hooks: %#", async (scripts, more, words) => {
    expect(await messagesOf(running(scripts, { ...more, "src/a.js": "debugger;\n" }))).toEqual([
      expect.stringMatching(words),
    ]);
  });

  it("counts a workflow's command beside a narrower script", async () => {
    const workflow = { ".github/workflows/ci.yml": "- run: pnpm exec oxlint\n" };
    expect(await messagesOf(running({ ox: "oxlint src" }, workflow))).toEqual([]);
  });

  it("compares the config that is named, not the one that a script names", async () => {
    const app = running({ ox: "oxlint -c ci.oxlintrc.json" }, { "ci.oxlintrc.json": { rules: { "no-debugger": 0 } } });
    const lostTo = async (config) =>
      (await app.json("diff", "base.config.js", config)).changes.flatMap(({ rule, oxlint }) => (oxlint ? rule : []));
    expect([await lostTo(".oxlintrc.json"), await lostTo("ci.oxlintrc.json")]).toEqual([[], ["no-debugger"]]);
  });

  it("matches overrides to files outside the config's folder as oxlint does", async () => {
    const overrides = [{ files: ["**/a/*.js"], rules: { "no-debugger": 0 } }];
    const app = running(
      { ox: "oxlint -c config/oxlint.json" },
      { "config/oxlint.json": { rules: { "no-debugger": 2 }, overrides }, "src/b.js": "debugger;\n" },
    );
    expect(app.oxlint("-c", "config/oxlint.json")).toEqual(["src/b.js no-debugger 2"]);
    expect(await messagesOf(app)).toEqual([expect.stringMatching(/has it off for packages\/a\/a\.js/u)]);
  });
});
