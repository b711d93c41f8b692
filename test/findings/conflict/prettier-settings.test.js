import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { check } from "../../../dist/index.js";
import { testFinding } from "../../support/finding-cases.js";
import { flat, project } from "../../support/project.js";

const DOUBLE = { "eslint.config.mjs": flat([{ rules: { quotes: [2, "double"] } }]) };
const SINGLE = { singleQuote: true };

async function conflicts(app, notes = []) {
  const { findings } = await check({ cwd: app.dir, onNote: (note) => notes.push(note) });
  return findings.filter(({ code, also = [] }) => [code, ...also].includes("conflict")).map(({ message }) => message);
}
const TABS = "[*]\nindent_style = tab\n";
const OLD_QUOTES = [{ files: ["old/**"], rules: { quotes: 2 } }];
const WIDTH_3 = { ".prettierrc": {}, ".editorconfig": "root = true\n[*]\ntab_width = 3\n" };

const INSTALLS = [
  { name: "Prettier 2", eslint: 8 },
  { name: "Prettier 3", eslint: 10 },
  {
    name: "no Prettier installed",
    eslint: 10,
    setup: (app) => fs.unlinkSync(path.join(app.dir, "node_modules/prettier")),
  },
];
const withEachInstall = (testCase) =>
  INSTALLS.map((install) => ({ ...testCase, ...install, name: `${testCase.name}, with ${install.name}` }));

// The core layout rules are deprecated, so each of these conflicts is merged into a `deprecated` finding.
testFinding("conflict", {
  valid: [
    {
      name: "files in .prettierignore",
      eslint: [8, 10],
      config: OLD_QUOTES,
      files: { ".prettierrc": SINGLE, ".prettierignore": "old" },
    },
    {
      name: "files in .gitignore, which Prettier 3 reads",
      config: OLD_QUOTES,
      files: { ".prettierrc": SINGLE, ".gitignore": "old" },
    },
  ],
  invalid: [
    ...withEachInstall({
      name: "the folder that the nearest config governs",
      files: { ...DOUBLE, ".prettierrc": {}, "web/package.json": { prettier: SINGLE }, "web/a.js": "" },
      findings: [{ code: "deprecated", message: /web\/package\.json wants single.* web\/\*\*\/\*\./u }],
    }),
    ...withEachInstall({
      name: "all but a folder with its own config",
      files: { ...DOUBLE, ".prettierrc": SINGLE, "web/.prettierrc": {}, "web/a.js": "" },
      findings: [{ code: "deprecated", message: / \.prettierrc wants single.*!web\//u }],
    }),
    ...[
      [".prettierrc.toml", '[[overrides]]\nfiles = "lib/**/*.js"\n[overrides.options]\nsingleQuote = true'],
      [".prettierrc.json5", "// why\n{ overrides: [{ files: ['lib/**/*.js'], options: { singleQuote: true } }] }"],
      [
        ".prettierrc.cjs",
        'module.exports = { overrides: [{ files: "lib/**/*.js", options: { singleQuote: true } }] };',
      ],
    ].flatMap(([file, text]) =>
      withEachInstall({
        name: `the files of an override in ${file}`,
        files: { ...DOUBLE, [file]: text },
        findings: [{ code: "deprecated", message: /wants single quotes[^*]* lib\/\*\*\/\*\.js[^*]*$/u }],
      }),
    ),
    ...withEachInstall({
      name: "the width that Prettier takes from .editorconfig",
      config: [{ rules: { indent: [2, 2] } }],
      files: WIDTH_3,
      findings: [{ code: "deprecated", message: ".prettierrc wants 3 spaces" }],
      fixed: { config: [{ rules: { indent: [2, 3] } }] },
    }),
    {
      name: "files that .prettierignore does not name",
      eslint: [8, 10],
      config: OLD_QUOTES,
      files: { ".prettierrc": SINGLE, ".prettierignore": "other" },
      findings: [{ code: "deprecated", rule: "quotes" }],
    },
    {
      name: "files that .prettierignore takes back",
      eslint: [8, 10],
      config: OLD_QUOTES,
      files: { ".prettierrc": SINGLE, ".prettierignore": "old/*\n!old/kept" },
      findings: [{ code: "deprecated", rule: "quotes" }],
    },
    {
      name: "files in .gitignore, which Prettier 2 does not read",
      eslint: 8,
      config: OLD_QUOTES,
      files: { ".prettierrc": SINGLE, ".gitignore": "old" },
      findings: [{ code: "deprecated", rule: "quotes" }],
    },
    {
      name: "a nested .editorconfig, but not folders and sections that ESLint does not lint",
      eslint: 8,
      files: {
        ".eslintrc.json": { root: true, ignorePatterns: ["vendor"], rules: { indent: [2, 2] } },
        ".editorconfig":
          "root = true\n[*]\nindent_style = space\nindent_size = 2\n[{*.py,Makefile}]\nindent_size = 4\n",
        "lib/.editorconfig": TABS,
        "lib/a.js": "",
        "native/.editorconfig": TABS,
        "native/a.c": "",
        "vendor/.editorconfig": TABS,
        "vendor/a.js": "",
      },
      findings: [{ code: "deprecated", message: /lib\/\.editorconfig wants tabs.* lib\/\*\*\/\*\./u }],
    },
    {
      name: "a package's own ESLint config, against the overrides above it",
      files: {
        ...DOUBLE,
        "a/.prettierrc": SINGLE,
        "a/a.js": "",
        "a/eslint.config.mjs": flat([{ rules: { quotes: [2, "single"] } }]),
        "b/eslint.config.mjs": flat([{ rules: { semi: 2 } }]),
        ".prettierrc": { overrides: [{ files: "b/gen/*.js", options: { semi: false } }] },
      },
      findings: [{ code: "deprecated", message: /wants no semicolons.* gen\/\*\.js/u }],
    },
  ],
});

it.each(INSTALLS)("says that Prettier's config is broken, with $name", async ({ eslint, setup }) => {
  const app = project(eslint, { ...DOUBLE, ".prettierrc.json": "{ nope" });
  setup?.(app);
  const notes = [];
  expect(await conflicts(app, notes)).toEqual([]);
  expect(notes).toContainEqual(expect.stringContaining(".prettierrc.json could not be read"));
});

it("reads nothing of Prettier's unless a rule could disagree with it", async () => {
  const app = project(10, {
    ".prettierrc.cjs": 'console.error("was read"); module.exports = {};',
    "eslint.config.mjs": flat([{ rules: { quotes: 2 } }, { rules: { quotes: 0, eqeqeq: 2 } }]),
  });
  expect((await app.run("check")).stderr).not.toContain("was read");
  app.write(DOUBLE);
  expect((await app.run("check", "--severity", "conflict=off")).stderr).not.toContain("was read");
  expect((await app.run("check")).stderr).toContain("was read");
});
