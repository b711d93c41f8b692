import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { getRuleFinder } from "../../../dist/index.js";
import { INTERNALS } from "../../../src/core/eslint/internals.ts";
import { asEslintrc, eslintrcConfigs, flatLayers, largeLayers, seeded } from "../../support/arbitraries.js";
import { answerOf, changedEslint, numbered, renaming, renamingExport } from "../../support/future-eslint.js";
import { flat, project } from "../../support/project.js";

const FIXTURES = [8, "9.0", "9.15", 9, 10];
const ALL_LISTS = ["-c", "-p", "-a", "-u", "-d", "--format", "json"];
const TOY =
  "{ rules: { a: { meta: { schema: [{ type: 'string' }] }, create: () => ({}) }, b: { create: () => ({}) } } }";

const script = (lint) => ({ "package.json": { name: "app", scripts: { lint } } });
const flatScript = (layers) => ({ "eslint.config.js": `const toy = ${TOY};\nmodule.exports = [${layers}];` });

const FLAT_PROJECTS = {
  "plugins, scopes and ignores": {
    ...flatScript(`{ ignores: ["dist/*", "!dist/kept/"] }, { rules: { semi: 1, eqeqeq: [2, "smart"] } },
      { files: ["./src/**/*.ts"], plugins: { toy }, rules: { "toy/a": [2, "x"], semi: 2 } },
      { files: ["dist/kept/**"], rules: { curly: 2 } }, { files: ["dist/lost/**"], rules: { yoda: 2 } }`),
    "dist/kept/a.js": "",
  },
  "functions in files and ignores": {
    ...flatScript(`{ ignores: [(file) => file.includes("skipped")] },
      { files: [(file) => file.endsWith("odd.js")], rules: { curly: 2 } },
      { files: [(file) => file.endsWith("none.js")], rules: { yoda: 2 } }`),
    "a/b/c/odd.js": "",
    "skipped/none.js": "",
  },
  "faults in rules": flatScript(`{ rules: { gone: 2, curly: [2, "never"], yoda: "on", "toy/b": 2 } },
      { files: ["src/**"], plugins: { toy }, rules: { "toy/a": [2, 1] } }`),
  "a scope that ESLint refuses": flatScript(`{ plugins: { toy }, rules: { semi: 2 } },
      { files: ["test/**"], plugins: { toy: { rules: {} } }, rules: { curly: 2 } }`),
  "nested configs": {
    ...flatScript('{ ignores: ["old/"] }, { rules: { semi: 2 } }'),
    "old/eslint.config.js": 'throw new Error("ESLint never loads this file.");',
    "a/b/eslint.config.js": "module.exports = [{ rules: { curly: 2 } }];",
  },
  "flags of the lint script": {
    ...flatScript('{ rules: { semi: 2 } }, { files: ["old/**"], rules: { curly: 2 } }'),
    ...script("eslint . --ignore-pattern old/"),
  },
  "flags that ESLint refuses": {
    ...flatScript('{ rules: { semi: 2 } }, { files: ["old/**"], rules: { curly: 2 } }'),
    ...script("eslint . --ignore-pattern old/ --ignore-path .gitignore"),
  },
};

const ESLINTRC_PROJECTS = {
  "a cascade": {
    ".eslintrc.json": { root: true, extends: "eslint:recommended", overrides: [{ files: "*.ts", rules: { semi: 2 } }] },
    "lib/.eslintrc.json": { rules: { curly: [2, "never"], gone: 2 } },
  },
  "a directory of rules": {
    ".eslintrc.json": { root: true, rules: { mine: 2 } },
    "rules/mine.js": "module.exports = { create: () => ({}) };",
    "rules/other.js": "module.exports = { create: () => ({}) };",
    ...script("ESLINT_USE_FLAT_CONFIG=false eslint . --rulesdir rules"),
  },
};

const REAL_PRESETS = {
  8: { ".eslintrc.json": { root: true, extends: ["airbnb", "plugin:vue/recommended"] } },
  9: flatScript(
    `...require("typescript-eslint").configs.strict, require("eslint-plugin-react").configs.flat.recommended`,
  ),
  10: flatScript(
    `...require("typescript-eslint").configs.strict, ...require("eslint-plugin-vue").configs["flat/recommended"]`,
  ),
};

async function expectSameAnswer([known, future], args, options) {
  const expected = await answerOf(known, args, options);
  expect(expected.isPublic).toBe(false);
  expect(await answerOf(future, args, options)).toEqual({ ...expected, isPublic: true });
  return expected;
}

describe.each(FIXTURES)("the two resolvers on ESLint %s", (version) => {
  const futureProject = changedEslint(version, renaming("./lib/config/flat-config-array.js"));
  const both = (files) => [project(version, files), futureProject(files)];
  const presets = version in REAL_PRESETS ? { "real presets": REAL_PRESETS[version] } : {};

  it.each(Object.entries({ ...FLAT_PROJECTS, ...ESLINTRC_PROJECTS, ...presets }))("agree on %s", async (_, files) => {
    const apps = both(files);
    const config = Object.keys(files)[0];
    expect(JSON.parse((await expectSameAnswer(apps, ALL_LISTS)).stdout).lists.current).not.toEqual([]);
    await expectSameAnswer(apps, []);
    await expectSameAnswer(apps, ["-c", "--own", "--file", "src/a.js"]);
    await expectSameAnswer(apps, ["-c", config], { program: "eslint-find-rules" });
    const [known, future] = await Promise.all(apps.map(({ dir }) => getRuleFinder(config, { cwd: dir })));
    for (const method of Object.keys(known)) expect(future[method](), method).toEqual(known[method]());
  });

  it("agree on the entries of a package, and check blames none of them", async () => {
    const apps = both({
      "package.json": { name: "eslint-config-app", exports: { ".": "./index.js", "./extra": "./extra.js" } },
      "index.js": `module.exports = [{ plugins: { toy: ${TOY} }, rules: { curly: 2 } }];`,
      "extra.js": 'module.exports = () => [{ files: ["**/*.ts"], rules: { "toy/b": 2, "no-new-object": 2 } }];',
    });
    expect((await expectSameAnswer(apps, ["-u", "-d"])).stdout).toContain("no-new-object");
    const { code, stdout, stderr } = await apps[1].run("check");
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toMatch(/^ESLint \S+ is not supported yet: /u);
  });

  it("both exit 2 on a config that ESLint cannot read at all", async () => {
    for (const app of both(flatScript('{ rules: { semi: 2 } }, { files: "*.js" }'))) {
      const { code, stderr } = await app.run("-c", "eslint.config.js");
      expect(code).toBe(2);
      expect(stderr).toMatch(/Cannot load eslint\.config\.js: .*Key "files"/u);
    }
  });

  it("runs a config's code once, however many rounds of questions it takes", async () => {
    const counting = 'module.exports = () => { require("fs").appendFileSync(`${__dirname}/runs`, "x"); return [{}]; };';
    const app = futureProject({ "eslint.config.js": counting, "a/b/c.js": "" });
    expect((await app.run("-a")).code).toBe(0);
    expect(app.read("runs")).toBe("x");
  });

  it.each([
    ["flat configs", flatLayers(version), "mjs", 25],
    ["large flat configs", largeLayers, "mjs", 4],
    ["eslintrc configs", eslintrcConfigs, "json", 10],
    ["large eslintrc configs", largeLayers.map(asEslintrc), "json", 2],
  ])("agree on random %s", async (_name, configs, extension, runs) => {
    const apps = both();
    let count = 0;
    const property = fc.asyncProperty(configs, async (config) => {
      const name = `config-${count++}.${extension}`;
      for (const app of apps) app.write({ [name]: extension === "json" ? config : flat(config) });
      await expectSameAnswer(apps, ["-c", name, "--format", "json"]);
    });
    await fc.assert(property, seeded(runs, runs));
  });
});

describe.each([8, 9, 10])("ESLint %s", (version) => {
  const files = {
    ...FLAT_PROJECTS["plugins, scopes and ignores"],
    ...script("eslint . --ignore-pattern old/"),
    "legacy.json": { extends: "eslint:recommended", rules: { eqeqeq: [2, "smart"] } },
  };
  const known = project(version, files);
  const root = path.join(known.dir, "node_modules/eslint");
  const [major, minor] = JSON.parse(fs.readFileSync(path.join(root, "package.json")))
    .version.split(".")
    .map(Number);
  const used = Object.keys(INTERNALS).filter((file) => INTERNALS[file].isIn?.({ major, minor }) ?? true);

  it.each([
    ...used.map((file) => [file, renaming(file), `it has no ${file.slice(2)}`]),
    ...["FlatConfigArray", "applyFixes"].map((name) => [name, renamingExport(name), `does not export ${name}`]),
  ])("with %s renamed, gives the same lists and refuses check", async (_name, change, reason) => {
    const future = changedEslint(version, change)(files);
    await expectSameAnswer([known, future], ["-c", "-u", "-d"]);
    await expectSameAnswer([known, future], ["-c", "-u", "-d", "legacy.json"]);
    // This process knows by now that the copy is not supported.
    const { code, stderr } = future.spawn("check");
    expect(code).toBe(2);
    expect(stderr).toMatch(/^ESLint \S+ is not supported yet: /u);
    expect(stderr).toContain(reason);
  });
});

it.each([
  ["has no calculateConfigForFile", renamingExport("calculateConfigForFile")],
  ["has no builtinRules", renamingExport("builtinRules")],
  ["does not load", (root) => fs.rmSync(path.join(root, "lib/linter/linter.js"))],
])("refuses the lists, and does not blame the config, if the public API %s", async (_name, change) => {
  const app = changedEslint(10, numbered("11.0.0"), change)({ "eslint.config.mjs": flat([{ rules: { curly: 2 } }]) });
  const { code, stdout, stderr } = await app.run("-u");
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(/^ESLint 11\.0\.0 is not supported yet: /u);
  expect(stderr).not.toContain("Cannot load");
});

it("refuses an upgrade, and does not report that the config fails to load", async () => {
  const app = changedEslint(10, renaming("./lib/options.js"))({ "eslint.config.mjs": flat([{ rules: { curly: 2 } }]) });
  const { code, stderr } = await app.run("upgrade", "eslint@10");
  expect(code).toBe(2);
  expect(stderr).toMatch(/ESLint \S+ is not supported yet: it has no lib\/options\.js/u);
});

it.each([
  // Options can also be judged through the public `Linter`.
  ["lib/shared/ajv.js", 0, "No problems"],
  ["lib/options.js", 2, "is not supported yet"],
])("does not blame the config if %s exports something else", async (file, code, message) => {
  // ESLint's own files go on using the function, under another name.
  const reshaping = (root) => {
    renaming(`./${file}`)(root);
    fs.writeFileSync(path.join(root, file), "exports.create = () => {};\n");
  };
  const app = changedEslint(
    10,
    reshaping,
  )({
    "package.json": { scripts: { lint: "eslint . --max-warnings 0" } },
    "eslint.config.mjs": 'export default [{ rules: { eqeqeq: ["error", "smart"] } }];\n',
  });
  expect(app.spawnLint()).toEqual([]);
  expect(await app.run("check")).toMatchObject({ code, stderr: expect.stringContaining(message) });
  expect(await app.ids("-c")).toEqual(["eqeqeq"]);
});
