import { expect, it, vi } from "vitest";
import { installedProject } from "../../support/upgrade.js";

// Each trial is held against really running its install command, and then ESLint.

vi.setConfig({ testTimeout: 400_000 });

function npmProject(devDependencies, files, lint = "eslint .") {
  const app = installedProject({ "package.json": { name: "app", scripts: { lint }, devDependencies }, ...files });
  app.install("npm install");
  return app;
}

function expectImpact({ impact }, before, after) {
  const differing = Object.keys({ ...before, ...after }).filter((rule) => before[rule] !== after[rule]);
  expect(differing).not.toEqual([]);
  const counted = impact.filter((each) => each.before !== each.after);
  expect(Object.fromEntries(counted.map((each) => [each.rule, [each.before, each.after]]))).toEqual(
    Object.fromEntries(differing.map((rule) => [rule, [before[rule] ?? 0, after[rule] ?? 0]])),
  );
}

it("ESLint 8 to 9, with an eslintrc file", () => {
  const app = npmProject(
    { eslint: "8.57.1" },
    {
      ".eslintrc.json": { root: true, env: { es2022: true }, rules: { "no-unused-vars": 2, "valid-jsdoc": 2 } },
      "a.js": "try { f(); } catch (error) {}\n",
    },
  );
  const result = app.trial(["eslint@9.39.5"]);
  expect(result).toMatchObject({ code: 1, lint: { before: { verdict: "passes" }, after: { verdict: "fails" } } });
  expect(result.findings).toMatchObject([
    { code: "unknown-rule", rule: "valid-jsdoc", file: ".eslintrc.json", line: 8 },
    { code: "cannot-lint", message: expect.stringContaining("does not read this file") },
  ]);
  expect(result.changes).toContainEqual(expect.objectContaining({ rule: "no-unused-vars", kind: "options" }));
  expect(result.impact).toMatchObject([{ rule: "no-unused-vars", before: 0, after: 1 }]);

  expect(app.shell("npm run lint").code).toBe(0);
  expect(result.commands[1]).toBe("npx @eslint/migrate-config .eslintrc.json");
  app.install(result.commands[0]);
  expect(app.shell("npm run lint")).toMatchObject({ code: 2, stderr: expect.stringContaining("couldn't find") });
  const told = app.shell("npx eslint .", ".", { ESLINT_USE_FLAT_CONFIG: "false" }).stdout;
  expect(told).toMatch(/valid-jsdoc[^]*no-unused-vars/u);
});

it("ESLint 9 to 10, with eslint-plugin-react and eslint-plugin-import", () => {
  const config = (version) => `import js from "@eslint/js";
import imports from "eslint-plugin-import";
import react from "eslint-plugin-react";
export default [
  js.configs.recommended,
  { files: ["**/*.jsx"], plugins: { react }, settings: { react: { version: "${version}" } },
    rules: { "react/display-name": 2, "react/jsx-key": 2 } },
  { files: ["src/**"], plugins: { import: imports }, rules: { "import/first": 2, "import/no-default-export": ${version === "detect" ? 2 : 0} } },
];\n`;
  const app = npmProject(
    { eslint: "9.39.5", "@eslint/js": "9.39.5", "eslint-plugin-react": "7.37.5", "eslint-plugin-import": "2.32.0" },
    {
      "eslint.config.mjs": config("detect"),
      "src/a.js": "/* eslint-env node */\nlet unset;\nexport const a = unset;\n",
      "src/b.jsx": "export const b = 1;\n",
    },
  );
  const result = app.trial(["eslint@10.17.0", "@eslint/js@10.0.1"]);
  expect(result).toMatchObject({ code: 1, verdict: "fails" });
  expect(result.blockers).toMatchObject([
    { package: "eslint-plugin-import", version: "2.32.0", rules: { throwing: ["import/no-default-export"] } },
    { package: "eslint-plugin-react", range: expect.stringContaining("^9.7"), peerVersion: "10.17.0" },
  ]);
  expect(result.blockers[1].rules).toEqual({
    enabled: ["react/display-name", "react/jsx-key"],
    throwing: ["react/display-name"],
  });
  expect(result.findings.map(({ rule, file, line }) => [rule, file, line])).toEqual([
    ["react/display-name", "eslint.config.mjs", 7],
    ["import/no-default-export", "eslint.config.mjs", 8],
    [null, "src/a.js", 1],
  ]);
  expect(result.changes.filter(({ kind }) => kind === "added")).toHaveLength(3);

  const before = app.counts();
  app.follow(result);
  expect(app.shell("npm run lint").code).toBe(2);
  // Without what was said to throw, ESLint runs, and reports what was counted.
  app.write({ "eslint.config.mjs": config("19") });
  const { null: comments, ...after } = app.counts();
  expectImpact(result, before, { ...after, "(eslint-env comment)": comments });
});

it("typescript-eslint 7 to 8, with types", () => {
  const app = npmProject(
    { eslint: "8.57.1", typescript: "5.5.4", "typescript-eslint": "7.18.0" },
    {
      "eslint.config.mjs": `import ts from "typescript-eslint";
export default ts.config({ ignores: ["*.mjs"] }, ...ts.configs.recommendedTypeChecked,
  { languageOptions: { parserOptions: { project: "./tsconfig.json" } } });\n`,
      "tsconfig.json": { compilerOptions: { strict: true, lib: ["es5"], types: [] } },
      "a.ts":
        'export interface Empty {}\nexport function fail(a: boolean): void {\n  a && fail(a);\n  throw "no";\n}\n',
    },
  );
  const result = app.trial(["typescript-eslint@8.76.0"]);
  expect(result.packages).toEqual([{ name: "typescript-eslint", before: "7.18.0", after: "8.76.0" }]);
  expect(result.changes).toContainEqual(
    expect.objectContaining({ rule: "@typescript-eslint/ban-types", kind: "gone" }),
  );
  expect(result.setup).toEqual([]);

  const before = app.counts();
  app.follow(result);
  const after = app.counts();
  expectImpact(result, before, after);
  expect(result.lint.after.errors).toBe(Object.values(after).reduce((a, b) => a + b));
  expect(result.code).toBe(app.shell("npm run lint").code);
});

it("a patch release that changes nothing, in a project without a lockfile", () => {
  const app = npmProject(
    { eslint: "9.39.4" },
    { ".npmrc": "package-lock=false\n", "eslint.config.mjs": "export default [{ rules: { eqeqeq: 2 } }];\n" },
  );
  const result = app.trial(["eslint@9.39.5"]);
  expect(result).toMatchObject({
    code: 0,
    verdict: "passes",
    packages: [{ name: "eslint", before: "9.39.4", after: "9.39.5" }],
    blockers: [],
    findings: [],
    setup: [],
    changes: [],
    impact: [],
    commands: ["npm install --save-dev --save-exact eslint@9.39.5", "find-rules check --fix"],
  });
  app.follow(result);
  expect(app.shell("npm run lint").code).toBe(0);
});
