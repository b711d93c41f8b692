import { createRequire } from "node:module";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { explain, explainFile, lists } from "../../../dist/index.js";
import { VALUE_FLAGS } from "../../../src/core/eslint/invocation.ts";
import { flat, project, ROOT, VERSIONS } from "../../support/project.js";

const withScript = (version, lint, files) => project(version, { "package.json": { scripts: { lint } }, ...files });
const valueOf = async (app, rule, more = {}) =>
  (await explain({ cwd: path.join(app.dir, more.cwd ?? ""), rule, file: more.file })).effective[0].value;

/** The files in which the project's own lint script finds a `debugger`, and those that `explain` calls linted. */
async function debuggers(app, args, names) {
  const eslint = app.exec("node_modules/eslint/bin/eslint.js", [...args, "--rule", "no-debugger: 2", "-f", "json"]);
  const reported = JSON.parse(eslint.stdout).filter(({ errorCount }) => errorCount > 0);
  const ours = [];
  for (const file of names) if ((await explainFile({ cwd: app.dir, file })).linted) ours.push(file);
  return { ours: ours.sort(), eslints: reported.map(({ filePath }) => path.relative(app.dir, filePath)).sort() };
}

describe("the config that ESLint reads", () => {
  it.each(VERSIONS)("is a flat one above, before a nearer eslintrc file, on ESLint %i", async (version) => {
    const app = project(version, {
      "eslint.config.mjs": flat([{ rules: { yoda: "error" } }]),
      "pkg/package.json": {},
      "pkg/.eslintrc.json": { rules: { yoda: "off" } },
    });
    expect(await valueOf(app, "yoda", { cwd: "pkg" })).toEqual(["error"]);
  });

  it("is no TypeScript file on ESLint 8", async () => {
    const app = project(8, { "eslint.config.ts": flat([{ rules: { yoda: "off" } }]) });
    await expect(lists({ cwd: app.dir })).rejects.toThrow(/does not read eslint\.config\.ts/u);
    app.write({ ".eslintrc.json": { root: true, rules: { yoda: "error" } } });
    expect(await valueOf(app, "yoda")).toEqual(["error"]);
  });

  it("follows ESLINT_USE_FLAT_CONFIG and --flag in the script", async () => {
    const files = {
      "eslint.config.mjs": flat([{ rules: { yoda: "error" } }]),
      ".eslintrc.json": { root: true, rules: { yoda: "warn" } },
      "sub/eslint.config.mjs": flat([{ rules: { yoda: "off" } }]),
    };
    expect(await valueOf(withScript(9, "cross-env ESLINT_USE_FLAT_CONFIG=false eslint .", files), "yoda")).toEqual([
      "warn",
    ]);
    const flagged = withScript(9, "eslint --flag v10_config_lookup_from_file", files);
    expect(await valueOf(flagged, "yoda", { file: "sub/a.js" })).toEqual(["off"]);
  });

  it.each(VERSIONS)("is the flat one of --config, whose globs start at the project, on ESLint %i", async (version) => {
    const app = withScript(version, "ESLINT_USE_FLAT_CONFIG=true eslint -c tools/lint.mjs", {
      "eslint.config.mjs": flat([{ rules: { yoda: "error" } }]),
      "tools/lint.mjs": flat([{ files: ["src/*.js"], rules: { yoda: "warn" } }]),
    });
    expect(await valueOf(app, "yoda", { file: "src/a.js" })).toEqual(["warn"]);
    expect((await app.run("-c")).stderr).toMatch(/^Read tools\/lint\.mjs .* Following the "lint" script\.$/mu);
    expect((await app.run("-c", "-v")).stderr).toMatch(
      /^Read tools\/lint\.mjs .* Following the "lint" script: .*--config tools\/lint\.mjs\./u,
    );
    expect((await explain({ cwd: app.dir, config: "eslint.config.mjs", rule: "yoda" })).effective[0].value).toEqual([
      "error",
    ]);
  });

  it.each([
    ["-c strict.json", { overrideConfigFile: "strict.json" }],
    ["-c .eslintrc.json", { overrideConfigFile: ".eslintrc.json" }],
    ["--no-eslintrc -c strict.json", { overrideConfigFile: "strict.json", useEslintrc: false }],
  ])("puts the eslintrc file of %s after the cascade", async (args, options) => {
    const app = withScript(8, `eslint ${args} .`, {
      ".eslintrc.json": { root: true, rules: { yoda: 1, semi: 1 } },
      "strict.json": { rules: { yoda: 2 } },
      "sub/.eslintrc.json": { rules: { yoda: 0, curly: 1 } },
    });
    for (const file of ["a.js", "sub/a.js"]) {
      const { rules } = await app.eslint("eslintrc", options).calculateConfigForFile(file);
      const { current } = (await lists({ cwd: app.dir, current: true, file })).lists;
      const severities = Object.entries(rules).map(([id, [level]]) => [id, ["off", "warn", "error"][level]]);
      expect(Object.fromEntries(current.map(({ id, status }) => [id, status]))).toEqual(Object.fromEntries(severities));
    }
  });
});

describe("the lint script's files", () => {
  const names = ["a.js", "a.jsx", "src/b.js", "src/b.jsx", "src/gen/c.js", "dist/d.js", "old/e.js"];
  const sources = { ...Object.fromEntries(names.map((name) => [name, "debugger;\n"])), ".gitignore": "dist\n" };

  it.each([
    [["."]],
    [["--ignore-path", ".gitignore", "."]],
    [["--ignore-pattern", "gen/", "--cache", "src", "a.jsx"]],
    [["--ext", ".jsx", "."]],
    [["src/**/*.{js,jsx}"]],
    [["--no-ignore", "--ext=js,jsx", "old", "src"]],
  ])("are ESLint's under eslintrc: %j", async (args) => {
    const app = withScript(8, `eslint ${args.map((word) => `'${word}'`).join(" ")}`, {
      ...sources,
      ".eslintrc.json": { root: true },
      ".eslintignore": "old\n",
    });
    const { ours, eslints } = await debuggers(app, args, names);
    expect(ours).toEqual(eslints);
  });

  it.each([[["src", "a.js"]], [["--ignore-pattern", "src/gen/", "--ext", "jsx"]], [["--no-ignore"]]])(
    "are ESLint's under flat config: %j",
    async (args) => {
      const app = withScript(10, `eslint ${args.join(" ")}`, {
        ...sources,
        "eslint.config.mjs": flat([{ ignores: ["old/"] }]),
      });
      const { ours, eslints } = await debuggers(app, args, names);
      expect(ours).toEqual(eslints);
    },
  );
});

it("takes rules from --rulesdir, and plugins from --resolve-plugins-relative-to", async () => {
  const rule = "{ create: (context) => ({ Program: (node) => context.report({ node, message: 'x' }) }) }";
  const app = withScript(8, "eslint --rulesdir rules --resolve-plugins-relative-to tools src", {
    ".eslintrc.json": { root: true, plugins: ["far"], rules: { mine: "error" } },
    "rules/mine.js": `module.exports = ${rule};`,
    "rules/spare.js": `module.exports = ${rule};`,
    "tools/node_modules/eslint-plugin-far/index.js": `module.exports = { rules: { away: ${rule} } };`,
    "src/a.js": "",
  });
  expect((await app.json("check")).findings).toEqual([]);
  expect(await app.ids("-u", "--no-core")).toEqual(["far/away", "spare"]);
  expect((await app.json("suggest", "--rule", "spare", "--counts")).suggestions).toMatchObject([{ violations: 1 }]);
});

it("says so when ESLint rejects the script, and when scripts disagree", async () => {
  const app = withScript(9, "eslint --ignore-path .gitignore .", { "eslint.config.mjs": flat([{}]) });
  expect((await app.run("-c")).stderr).toContain(
    "rejects the \"lint\" script, so its flags are ignored: Invalid option '--ignore-path'",
  );
  app.write({ "package.json": { scripts: { docs: "eslint -c docs.mjs", lint: "eslint ." } } });
  expect((await app.run("-c", "-v")).stderr).toMatch(/^Read eslint\.config\.mjs .*"lint".* differently in "docs"/u);
});

it.each(VERSIONS)("knows which flags of ESLint %i take a value", (version) => {
  const parser = createRequire(import.meta.url)(`${ROOT}/fixtures/eslint${version}/node_modules/eslint/lib/options.js`);
  const help = [true, false].map((isFlat) => parser(isFlat).generateHelp({ showHidden: true })).join("\n");
  const valued = [...help.matchAll(/^ +(?:-\w, )?--([\w-]+) [^ ]/gmu)].map(([, name]) => name);
  expect(valued.length).toBeGreaterThan(15);
  expect(VALUE_FLAGS).toEqual(expect.arrayContaining(valued));
});
