import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { check, suggest } from "../../dist/index.js";
import { flat, project } from "../support/project.js";

const DOUBLE = { "eslint.config.mjs": flat([{ rules: { quotes: [2, "double"] } }]) };
const SINGLE = { singleQuote: true };

async function conflicts(app, notes = []) {
  const { findings } = await check({ cwd: app.dir, onNote: (note) => notes.push(note) });
  return findings.filter(({ code, also = [] }) => [code, ...also].includes("conflict")).map(({ message }) => message);
}

function withoutPrettier(files) {
  const app = project(10, files);
  fs.unlinkSync(path.join(app.dir, "node_modules/prettier"));
  return app;
}

describe.each([
  ["Prettier 2", (files) => project(8, files)],
  ["Prettier 3", (files) => project(10, files)],
  ["no Prettier installed", withoutPrettier],
])("with %s", (_name, make) => {
  it("takes the nearest config, and names the folder that it governs", async () => {
    const app = make({ ...DOUBLE, ".prettierrc": {}, "web/package.json": { prettier: SINGLE }, "web/a.js": "" });
    expect(await conflicts(app)).toEqual([expect.stringMatching(/web\/package\.json wants single.* web\/\*\*\/\*\./u)]);
  });

  it("names the folder that a conflict spares", async () => {
    const app = make({ ...DOUBLE, ".prettierrc": SINGLE, "web/.prettierrc": {}, "web/a.js": "" });
    expect(await conflicts(app)).toEqual([expect.stringMatching(/ \.prettierrc wants single.*!web\//u)]);
  });

  it.each([
    [".prettierrc.toml", '[[overrides]]\nfiles = "lib/**/*.js"\n[overrides.options]\nsingleQuote = true'],
    [".prettierrc.json5", "// why\n{ overrides: [{ files: ['lib/**/*.js'], options: { singleQuote: true } }] }"],
    [".prettierrc.cjs", 'module.exports = { overrides: [{ files: "lib/**/*.js", options: { singleQuote: true } }] };'],
  ])("splits a scope at an override in %s", async (name, text) => {
    expect(await conflicts(make({ ...DOUBLE, [name]: text }))).toEqual([
      expect.stringMatching(/wants single quotes[^*]* lib\/\*\*\/\*\.js[^*]*$/u),
    ]);
  });

  it("gives Prettier the width of .editorconfig", async () => {
    const files = { ".prettierrc": {}, ".editorconfig": "root = true\n[*]\ntab_width = 3\n" };
    const indent = (size) => make({ ...files, "eslint.config.mjs": flat([{ rules: { indent: [2, size] } }]) });
    expect(await conflicts(indent(3))).toEqual([]);
    expect(await conflicts(indent(2))).toEqual([expect.stringContaining(".prettierrc wants 3 spaces")]);
  });

  it("says that a config is broken", async () => {
    const notes = [];
    expect(await conflicts(make({ ...DOUBLE, ".prettierrc.json": "{ nope" }), notes)).toEqual([]);
    expect(notes).toContainEqual(expect.stringContaining(".prettierrc.json could not be read"));
  });
});

describe.each([8, 10])("Prettier's ignore file, beside ESLint %i", (version) => {
  const files = { ".prettierrc": SINGLE, "eslint.config.mjs": flat([{ files: ["old/**"], rules: { quotes: 2 } }]) };

  it.each([
    [".prettierignore", "old", 0],
    [".prettierignore", "other", 1],
    [".prettierignore", "old/*\n!old/kept", 1],
    // Only Prettier 3 reads it.
    [".gitignore", "old", version === 8 ? 1 : 0],
  ])("%s with %j leaves %i conflicts", async (name, text, count) => {
    expect(await conflicts(project(version, { ...files, [name]: text }))).toHaveLength(count);
  });
});

describe("nested files", () => {
  const TABS = "[*]\nindent_style = tab\n";
  const rules = { indent: [2, 2] };

  it("names the .editorconfig that asks, and passes over folders and sections that ESLint does not lint", async () => {
    const app = project(8, {
      ".eslintrc.json": { root: true, ignorePatterns: ["vendor"], rules },
      ".editorconfig": "root = true\n[*]\nindent_style = space\nindent_size = 2\n[{*.py,Makefile}]\nindent_size = 4\n",
      ...{ "lib/.editorconfig": TABS, "lib/a.js": "" },
      ...{ "native/.editorconfig": TABS, "native/a.c": "" },
      ...{ "vendor/.editorconfig": TABS, "vendor/a.js": "" },
    });
    expect(await conflicts(app)).toEqual([expect.stringMatching(/lib\/\.editorconfig wants tabs.* lib\/\*\*\/\*\./u)]);
  });

  it("compares a package with its own ESLint config, and with the overrides above it", async () => {
    const app = project(10, {
      ...DOUBLE,
      ...{ "a/.prettierrc": SINGLE, "a/a.js": "", "a/eslint.config.mjs": flat([{ rules: { quotes: [2, "single"] } }]) },
      "b/eslint.config.mjs": flat([{ rules: { semi: 2 } }]),
      ".prettierrc": { overrides: [{ files: "b/gen/*.js", options: { semi: false } }] },
    });
    expect(await conflicts(app)).toEqual([expect.stringMatching(/wants no semicolons.* gen\/\*\.js/u)]);
  });

  it("leaves layout to a Prettier that only a folder configures", async () => {
    const app = project(10, { "eslint.config.mjs": flat([{}]), "web/a.js": "f();\n" });
    const suggested = async () =>
      (await suggest({ cwd: app.dir, rule: ["eol-last"], include: ["deprecated"] })).suggestions.length;
    expect(await suggested()).toBe(1);
    app.write({ "web/.prettierrc": {} });
    expect(await suggested()).toBe(0);
  });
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
