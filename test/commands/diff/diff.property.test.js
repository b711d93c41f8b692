import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { diff, snapshot } from "../../../dist/index.js";
import { seeded } from "../../support/arbitraries.js";
import { flat, project } from "../../support/project.js";

// With these few globs, the files below stand for every path, so ESLint can say whether two projects are the same.
const FOLDERS = ["", "x/", "src/", "src/x/", "src/gen/", "src/x/gen/", "gen/", "x/gen/", "gen/src/"];
const FILES = FOLDERS.flatMap((folder) => ["a.js", "a.ts"].map((name) => folder + name));

const setting = fc.constantFrom(
  { rules: { yoda: 2 } },
  { rules: { yoda: 0 } },
  { rules: { curly: 1 } },
  { globals: { a: "readonly" } },
  { globals: { a: "off" } },
  { settings: { b: 1 } },
  {},
);
const layer = fc.record({ files: fc.constantFrom(undefined, "**/*.ts", "**/*.js", "**/gen/**"), setting });
const part = fc.record({ layers: fc.array(layer, { maxLength: 2 }), ignoresGen: fc.constantFrom(false, false, true) });
const shape = fc.record({ root: part, nested: fc.option(part, { nil: undefined, freq: 2 }) });

const toFlat = ({ layers, ignoresGen }, prefix = "") => [
  ...(ignoresGen ? [{ ignores: [`${prefix}gen/`] }] : []),
  ...layers.map(({ files, setting: { globals, ...rest } }) => ({
    ...((files || prefix) && { files: [prefix + (files ?? "**")] }),
    ...rest,
    ...(globals && { languageOptions: { globals } }),
    name: "layer",
  })),
];
// eslintrc puts a file's overrides after its own settings, so each layer is an override.
const toEslintrc = ({ layers, ignoresGen }) => ({
  ignorePatterns: ignoresGen ? ["/gen/"] : [],
  overrides: layers.map(({ files, setting }) => ({ files: files ?? "**/*", ...setting })),
});

/** The same shape as one flat file, as nested flat files that do not inherit, or as an eslintrc cascade. */
const FORMS = {
  flat: ({ root, nested }) => ({
    "eslint.config.mjs": flat([{ ignores: ["**/*.?js"] }, ...toFlat(root), ...(nested ? toFlat(nested, "src/") : [])]),
  }),
  nested: ({ root, nested }) => ({
    "eslint.config.mjs": flat([{ ignores: ["**/*.?js"] }, ...toFlat(root)]),
    ...(nested && { "src/eslint.config.mjs": flat([{ ignores: ["**/*.?js"] }, ...toFlat(nested)]) }),
  }),
  eslintrc: ({ root, nested }) => ({
    ".eslintrc.json": { root: true, ...toEslintrc(root) },
    ...(nested && { "src/.eslintrc.json": toEslintrc(nested) }),
  }),
};

/** What ESLint does to each file that `eslint .` lints. */
async function treatments(app, form) {
  const eslint = app.eslint(form === "eslintrc" ? "eslintrc" : "flat");
  const entries = [];
  for (const { filePath } of await eslint.lintFiles(".")) {
    const {
      rules = {},
      settings = {},
      languageOptions,
      globals = languageOptions?.globals ?? {},
    } = await eslint.calculateConfigForFile(filePath);
    entries.push([path.relative(app.dir, filePath), rules.yoda?.[0], rules.curly?.[0], globals.a, settings.b]);
  }
  return JSON.stringify(entries.sort());
}

describe.each([
  ["eslintrc", "flat", 9],
  ["eslintrc", "eslintrc", 8],
  ["nested", "flat", 10],
])("from %s to %s on ESLint %i", (from, to, version) => {
  const sources = Object.fromEntries(FILES.map((file) => [file, ""]));
  const pairs = fc.oneof(
    shape.map((each) => [each, each]),
    fc.tuple(shape, shape),
    fc.tuple(shape, part).map(([each, nested]) => [each, { ...each, nested }]),
  );

  it("is empty exactly when ESLint gives every file the same treatment, with or without those files", async () => {
    const outcomes = new Set();
    const property = fc.asyncProperty(pairs, async ([was, is]) => {
      const before = project(version, { ...sources, ...FORMS[from](was) });
      const after = project(version, { ...sources, ...FORMS[to](is) });
      const isSame = (await treatments(before, from)) === (await treatments(after, to));
      outcomes.add(isSame);
      const bare = project(version, { ...FORMS[to](is), "s.json": await snapshot({ cwd: before.dir }) });
      for (const options of [
        { cwd: after.dir, before: before.dir, after: "." },
        { cwd: bare.dir, before: "s.json" },
      ]) {
        const { setup, changes } = await diff(options);
        expect(setup.length + changes.length === 0, JSON.stringify([setup, changes])).toBe(isSame);
      }
    });
    await fc.assert(property, { ...seeded(10, 20), endOnFailure: true });
    expect(outcomes.size).toBe(2);
  });
});
