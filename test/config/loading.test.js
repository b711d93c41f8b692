import { describe, expect, it } from "vitest";
import { MANAGERS, runManager } from "../support/managers.js";
import { project } from "../support/project.js";

const REPEATED = 'export default [{ rules: { "no-var": "error" } }, { rules: { "no-var": "error" } }];';

describe.each([
  ["reads workerData in a thread", "if (!threads.isMainThread) void threads.workerData.mod;"],
  ["refuses any thread", 'if (!threads.isMainThread) throw new Error("Module did not self-register");'],
  ["changes directory", 'process.chdir("src"); fs.readFileSync("a.js"); process.chdir("..");'],
])("a config that %s", (_, code) => {
  const opening = `import fs from "node:fs";\nimport threads from "node:worker_threads";\n${code}\n`;
  const create = () => project(10, { "eslint.config.mjs": opening + REPEATED, "src/a.js": "", "src/b.js": "" });

  it("is edited", () => {
    const app = create();
    expect(app.lint()).toEqual([]);
    expect(app.json("check", "--fix").fixed).toMatchObject([{ code: "redundant", rule: "no-var" }]);
    expect(app.read("eslint.config.mjs").match(/no-var/gu)).toHaveLength(1);
  });

  it("is tried by several workers", () => {
    const { suggestions, skipped } = create().json("suggest", "--rule", "no-eval", "--concurrency", "3", "--write");
    expect([suggestions.map(({ rule }) => rule), skipped]).toEqual([["no-eval"], []]);
  });
});

it.each([
  [8, ".eslintrc.json", { root: true, plugins: ["html"], rules: { "no-debugger": 2 } }],
  [
    10,
    "eslint.config.mjs",
    'import html from "eslint-plugin-html";\nexport default [{ files: ["**/*.html"], plugins: { html }, rules: { "no-debugger": 2 } }];',
  ],
])("loads the linter before a plugin that patches it, on ESLint %i", (version, name, config) => {
  const app = project(version, { [name]: config, "a.js": "", "a.html": "<script>debugger;</script>" });
  expect(app.lint("a.html")).toEqual(["a.html no-debugger 2"]);
  expect(app.run("check", name)).toMatchObject({ code: 0, stderr: "No problems.\n" });
  expect(app.ids("-c")).toEqual(["no-debugger"]);
});

it("finds the plugins that only pnpm's launcher makes ESLint find", () => {
  const devDependencies = { eslint: "8.57.1", "typescript-eslint": "8.0.0", typescript: "5.5.4" };
  const app = project(null, {
    "package.json": { name: "app", devDependencies },
    ".eslintrc.json": { root: true, plugins: ["@typescript-eslint"], rules: { "no-var": 2 } },
    "a.js": "",
  });
  expect(runManager(MANAGERS.pnpm, app.dir, ...MANAGERS.pnpm.install).code).toBe(0);
  expect(() => app.lint()).toThrow("couldn't find the plugin");
  expect(runManager(MANAGERS.pnpm, app.dir, "exec", "eslint", ".").code).toBe(0);
  const rule = "@typescript-eslint/array-type";
  expect(app.json("-u", "--rule", rule, "--write").declared).toEqual([rule]);
});
