import { expect, it } from "vitest";
import { flat, project } from "../../support/project.js";

it("keeps an exception that a lint script needs which is not understood, and says so once", async () => {
  const app = project(10, {
    "package.json": { scripts: { lint: "node scripts/lint.js", "lint:e2e": "eslint e2e" } },
    "eslint.config.mjs": flat([{ rules: { "no-undef": "error" } }, { rules: { "no-undef": "off" } }]),
    "e2e/t.js": "export const a = 1;\n",
    "src/legacy/l.js": "console.log(1);\n",
  });
  const { stderr } = await app.run("prune", "--fix");
  expect(stderr.match(/`node scripts\/lint\.js` of the "lint" script is not understood/gu)).toHaveLength(1);
  expect(await app.lint()).toEqual([]);
});

it("reads each project's config that angular.json names", async () => {
  const target = (name) => ({
    architect: {
      lint: {
        builder: "@angular-eslint/builder:lint",
        options: { lintFilePatterns: [`projects/${name}/**/*.js`], eslintConfig: `projects/${name}/eslint.config.mjs` },
      },
    },
  });
  const app = project(9, {
    "package.json": { scripts: { lint: "ng lint" } },
    "angular.json": { projects: { app: target("app"), ui: target("ui") } },
    "eslint.config.mjs": flat([{}]),
    "projects/app/eslint.config.mjs": flat([{ rules: { "no-debugger": "warn" } }]),
    "projects/ui/eslint.config.mjs": flat([{ rules: { "no-debugger": "error" } }]),
    "projects/app/a.js": "debugger;\n",
    "projects/ui/a.js": "debugger;\n",
  });
  expect((await app.json("check")).findings).toEqual([]);
  const valueIn = async (name) =>
    (await app.json("explain", "no-debugger", "--file", `projects/${name}/a.js`)).effective[0].value;
  expect([await valueIn("app"), await valueIn("ui")]).toEqual([["warn"], ["error"]]);
});

it("audits the config of a project of Nx, which ESLint 9 reads only there", async () => {
  const app = project(9, {
    "package.json": { scripts: { lint: "nx run-many -t lint" } },
    "nx.json": { plugins: [{ plugin: "@nx/eslint/plugin" }] },
    "libs/ui/project.json": { name: "ui" },
    "eslint.config.mjs": flat([{ rules: { "no-var": "error" } }]),
    "libs/ui/eslint.config.mjs": flat([{ rules: { "no-varr": "error" } }]),
    "libs/ui/src/a.js": "",
  });
  expect((await app.json("check")).findings).toMatchObject([
    { code: "unknown-rule", file: "libs/ui/eslint.config.mjs" },
  ]);
  app.write({ "libs/ui/eslint.config.mjs": 'export { default } from "eslint-config-absent";' });
  expect(await app.run("-c")).toMatchObject({ code: 0, stderr: expect.stringMatching(/Skipped 1 config.*libs\/ui/u) });
});

it("distinguishes a file that the config covers from one that the lint reaches", async () => {
  const app = project(10, {
    "package.json": { workspaces: ["packages/*"], scripts: { lint: "turbo run lint" } },
    "packages/a/package.json": { name: "a", scripts: { lint: "eslint src" } },
    "eslint.config.mjs": flat([{ rules: { yoda: "error" } }]),
    "packages/a/test/eslint.config.mjs": flat([{ rules: { yoda: "warn" } }]),
    "packages/a/src/a.js": "",
  });
  const explain = (file) => app.json("explain", "--file", `packages/a/${file}`);
  expect(await explain("src/a.js")).toMatchObject({ linted: true, covered: true, counts: { error: 1 } });
  expect(await explain("test/a.js")).toMatchObject({
    linted: false,
    covered: true,
    reason: { kind: "script", file: "packages/a/package.json" },
    counts: { warn: 1 },
  });
  expect(await explain("src/a.txt")).toMatchObject({ linted: false, covered: false });
  expect((await app.run("explain", "--file", "a.js")).stdout).toMatch(/Not linted: .* The config covers it/u);
});

it.each(["off", "2"])(
  "prints a warning once that a plugin gives for each file, with --concurrency %s",
  async (threads) => {
    const files = Object.fromEntries([..."abcdef"].map((name) => [`${name}.js`, "a;\n"]));
    const app = project(10, {
      ...files,
      "eslint.config.mjs": `const noisy = { create() { console.log("No graph."); return { Program() {} }; } };
export default [{ plugins: { demo: { rules: { noisy } } } }];\n`,
    });
    const { stderr } = await app.run("suggest", "--rule", "demo/noisy", "--concurrency", threads);
    expect(stderr.match(/No graph/gu)).toHaveLength(1);
  },
);

it("counts each member that names one shared config, and writes a rule there once", async () => {
  const member = (name) => ({ name, scripts: { lint: "eslint -c ../../base.mjs src" } });
  const app = project(9, {
    "package.json": { workspaces: ["packages/*"], scripts: { lint: "npm run lint -ws" } },
    "base.mjs": flat([{ rules: { "no-undef": "error" } }, { rules: { "no-undef": "off" } }]),
    "packages/a/package.json": member("a"),
    "packages/a/src/a.js": "",
    "packages/b/package.json": member("b"),
    "packages/b/src/b.js": "console.log(1);\n",
  });
  expect((await app.json("explain", "--file", "packages/b/src/b.js")).linted).toBe(true);
  expect((await app.json("prune", "--fix")).edits).toEqual([]);
  expect((await app.json("suggest", "--rule", "no-console,no-with", "--write")).adopted).toEqual(["no-with"]);
  expect(app.read("base.mjs").match(/no-with/gu)).toHaveLength(1);
});

it.each([
  [10, "eslint packages/*/src", { "eslint.config.mjs": flat([{}]) }],
  [
    8,
    "eslint a.js && eslint --ignore-path .gitignore packages",
    { ".eslintrc.json": {}, ".eslintignore": "packages", ".gitignore": "" },
  ],
])("reaches on ESLint %i what %s lints", async (version, lint, files) => {
  const app = project(version, {
    "package.json": { scripts: { lint } },
    "a.js": "",
    "packages/a/src/a.js": "",
    ...files,
  });
  expect((await app.json("explain", "--file", "packages/a/src/a.js")).linted).toBe(true);
});

it.each([
  [["**/*", "**/dist"], "projects/lib", true],
  [["projects/**/*"], "projects/lib/**/*.js", true],
  [["projects/**/*"], "projects/lib/src", true],
  [["projects/**/*"], "projects/**/*.js", false],
])("reads an eslintrc file that undoes the ignores %j, as `eslint %s` does", async (ignorePatterns, glob, isLinted) => {
  const app = project(8, {
    "package.json": { scripts: { lint: `eslint '${glob}' --no-error-on-unmatched-pattern` } },
    ".eslintrc.json": { root: true, ignorePatterns, rules: { yoda: "error" } },
    "projects/lib/.eslintrc.json": {
      extends: "../../.eslintrc.json",
      ignorePatterns: ["!**/*"],
      rules: { "no-var": "error" },
    },
    "projects/lib/src/b.js": "var b;",
  });
  const { stdout } = await app.runEslint(glob, "--no-error-on-unmatched-pattern");
  expect(stdout.includes("no-var")).toBe(isLinted);
  expect((await app.json("explain", "--file", "projects/lib/src/b.js")).linted).toBe(isLinted);
  expect((await app.run("-c")).stdout.includes("no-var")).toBe(isLinted);
});
