import path from "node:path";
import { describe, expect, it } from "vitest";
import { explainFile, lists, overview } from "../../../dist/index.js";
import { HOSTILE_CONFIG } from "../../support/hostile.js";
import { flat, project } from "../../support/project.js";

const FILES = [
  ...["a.js", "a.mjs", ".hidden.js", ".cache/a.js", "dist/deep/a.js", "notes.txt", "old/a.js"],
  ...["src/a.ts", "src/a.tsx", "src/a.min.js", "src/keep.min.js", "test/a.js", "test/a.ts", "test/data.txt"],
];
const sources = Object.fromEntries(FILES.map((file) => [file, ""]));

const FLAT = `import tseslint from "typescript-eslint";
export default [
  { name: "output", ignores: ["dist/", "!dist/deep/a.js",
    "**/*.min.js", "!**/keep.min.js"] },
  { ignores: [(file) => file.endsWith("old/a.js")] },
  { rules: { eqeqeq: "error", curly: "warn" } },
  { files: ["**/*.mts", "**/*.ts"], languageOptions: { parser: tseslint.parser }, rules: { yoda: "error" } },
  { name: "house/tests/rules", files: ["test/**"], rules: { curly: "off" } },
];`;
const ESLINTRC = `{ "root": true,
  "ignorePatterns": ["/dist/", "!dist/deep/a.js"],
  "rules": { "eqeqeq": "error", "curly": "warn" },
  "overrides": [
    { "files": ["*.mts", "*.ts"], "parser": "@typescript-eslint/parser", "rules": { "yoda": "error" } },
    { "files": ["test/**"], "rules": { "curly": "off" } }
] }`;
const FORMATS = {
  flat: { "eslint.config.mjs": FLAT },
  eslintrc: { ".eslintrc.json": ESLINTRC, ".eslintignore": "# built\n*.min.js\n!keep.min.js\nold\n" },
};
const REASONS = {
  flat: {
    "a.js": { kind: "default" },
    "dist/deep/a.js": { kind: "ignores", pattern: "dist/", directory: "dist", layer: "output", line: 3 },
    "src/a.min.js": { kind: "ignores", pattern: "**/*.min.js", directory: null, file: "eslint.config.mjs", line: 4 },
    "old/a.js": { kind: "ignores", pattern: "(function)" },
    "src/a.ts": { kind: "files", pattern: "**/*.ts", line: 7 },
    "test/data.txt": { kind: "files", pattern: null },
    "node_modules/x/a.js": { kind: "default-ignores", directory: "node_modules" },
    "../a.js": { kind: "outside" },
  },
  eslintrc: {
    "a.js": { kind: "default" },
    ".hidden.js": { kind: "dotfile", directory: null },
    ".cache/a.js": { kind: "dotfile", directory: ".cache" },
    "dist/deep/a.js": { kind: "ignores", pattern: "/dist/", directory: "dist", file: ".eslintrc.json", line: 2 },
    "src/a.min.js": { kind: "ignores", pattern: "*.min.js", file: ".eslintignore", line: 2 },
    "old/a.js": { kind: "ignores", pattern: "old", directory: "old", file: ".eslintignore", line: 4 },
    "src/a.ts": { kind: "files", pattern: "*.ts", line: 5 },
    "a.mjs": { kind: "files", pattern: null },
    "node_modules/x/a.js": { kind: "default-ignores" },
  },
};

describe.each([
  ["flat", 10],
  ["eslintrc", 8],
])("a file under %s config, on ESLint %i", (format, version) => {
  const app = project(version, { ...sources, ...FORMATS[format] });
  const explain = (file) => explainFile({ cwd: app.dir, file });

  it("is linted, parsed and given rules as by ESLint, in the terminal and the page alike", async () => {
    const eslint = app.eslint(format);
    const linted = (await eslint.lintFiles(["."])).map(({ filePath }) => path.relative(app.dir, filePath));
    const [{ files: groups }] = (await overview({ cwd: app.dir })).configs;
    const isAt = (file, entry) => entry === file || (entry.endsWith("/") && file.startsWith(entry));
    const groupOf = (file) =>
      groups.find(({ paths }) => paths.some(([at, names]) => names.some((name) => isAt(file, path.join(at, name)))));
    for (const file of FILES) {
      const { linted: isLinted, counts, parser, layers, reason } = await explain(file);
      expect(isLinted, file).toBe(linted.includes(file));
      expect(groupOf(file), file).toMatchObject({
        ...{ linted: isLinted, counts, parser, layers: layers.map(({ index }) => index) },
        reason: { ...reason, directory: null },
      });
      if (!isLinted) continue;
      const config = await eslint.calculateConfigForFile(file);
      const countOf = (...levels) => Object.values(config.rules).filter(([level]) => levels.includes(level)).length;
      expect(counts, file).toMatchObject({
        error: countOf(2, "error"),
        warn: countOf(1, "warn"),
        off: countOf(0, "off"),
      });
      const isTypeScript = /typescript/u.test(config.languageOptions?.parser.meta?.name ?? config.parser ?? "");
      expect(parser, file).toBe(isTypeScript ? "@typescript-eslint/parser" : "espree");
    }
  });

  it("names what decides", async () => {
    for (const [file, reason] of Object.entries(REASONS[format]))
      expect((await explain(file)).reason, file).toMatchObject(reason);
  });

  it("counts the rules that -u lists", async () => {
    const { unused } = (await lists({ cwd: app.dir, file: "test/a.js", unused: true })).lists;
    expect((await explain("test/a.js")).counts.unused).toBe(unused.length);
  });

  it("follows the lint script", async () => {
    const scripts = { build: "tsc", lint: "eslint src --ignore-pattern src/b.js" };
    const scripted = project(version, { ...sources, ...FORMATS[format], "package.json": { scripts } });
    const of = (file) => explainFile({ cwd: scripted.dir, file });
    const inScript = { file: "package.json", line: 4 };
    expect(await of("a.js")).toMatchObject({ linted: false, reason: { kind: "script", pattern: "src", ...inScript } });
    expect((await of("src/b.js")).reason).toMatchObject({ kind: "ignores", pattern: "src/b.js", ...inScript });
    expect((await of("src/a.ts")).linted).toBe(true);
  });
});

it("asks the nested config that governs the file, and refuses a directory", async () => {
  const app = project(10, { "eslint.config.mjs": flat([{}]), "ui/eslint.config.mjs": flat([{ rules: { yoda: 1 } }]) });
  expect(await explainFile({ cwd: app.dir, file: "ui/a.js" })).toMatchObject({
    configs: [{ config: "ui/eslint.config.mjs" }],
    counts: { warn: 1 },
  });
  await expect(explainFile({ cwd: app.dir, file: "ui" })).rejects.toThrow("ui is a directory");
});

it("finds a pattern that `extends` or a factory passes on", async () => {
  const app = project(10, {
    "eslint.config.mjs": `import { defineConfig } from "eslint/config";
      import tseslint from "typescript-eslint";
      const house = ({ ignores }) => ({ ignores: ["dist/", ...ignores] });
      export default defineConfig(house({ ignores: ["old/"] }),
        { files: ["**/*.ts"], extends: [tseslint.configs.recommended] });`,
  });
  const reasonOf = async (file) => (await explainFile({ cwd: app.dir, file })).reason;
  expect(await reasonOf("old/a.js")).toMatchObject({ pattern: "old/", line: 4 });
  expect(await reasonOf("a.ts")).toMatchObject({ pattern: "**/*.ts", line: 5, package: null });
});

it("prints a file's explanation", async () => {
  const config = flat([{ ignores: ["dist/"] }, { name: "a|b", rules: { yoda: 1 } }]);
  const app = project(10, { "eslint.config.mjs": config });
  expect(await app.run("explain", "--file", "dist/a.js")).toMatchObject({
    code: 0,
    stdout: 'dist/a.js\n  Not linted: "dist/" at eslint.config.mjs:4:7 ignores its directory dist/.\n',
  });
  expect((await app.run("explain", "--file", "a.js", "-f", "markdown")).stdout).toContain(
    "| a\\|b | `eslint.config.mjs:7` | 1 | `**/*` |",
  );
});

it.each(["list", "markdown"])("keeps a layer's name as text in the %s format", async (format) => {
  const app = project(10, { "eslint.config.mjs": HOSTILE_CONFIG });
  const { stdout } = await app.run("explain", "--file", "a.js", "-f", format);
  expect(stdout).toContain(format === "list" ? "<img src=x" : "&lt;img src=x");
  expect(stdout).not.toMatch(/[^\P{Cc}\n]|^\s*::/mu);
});

it("shows the inner parser and the globals, each with the layer that sets it", async () => {
  const app = project(9, {
    "eslint.config.mjs": `import ts from "typescript-eslint";
import vue from "eslint-plugin-vue";
export default [
  ...vue.configs["flat/base"],
  { files: ["**/*.vue"], languageOptions: { parserOptions: { parser: ts.parser } } },
  { languageOptions: { globals: { a: "readonly", b: "off" } } },
];`,
  });
  const { stdout } = await app.run("explain", "--file", "A.vue");
  expect(stdout).toMatch(/Parser +vue-eslint-parser, set by vue\/base\/setup-for-vue/u);
  expect(stdout).toMatch(/Inner parser +@typescript-eslint\/parser, set by the layer at line 5/u);
  expect(stdout).toMatch(/Globals +a, set by the layer at line 6/u);
});
