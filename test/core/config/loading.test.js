import { describe, expect, it } from "vitest";
import { project } from "../../support/project.js";

const REPEATED = 'export default [{ rules: { "no-var": "error" } }, { rules: { "no-var": "error" } }];';

describe.each([
  ["reads workerData in a thread", "if (!threads.isMainThread) void threads.workerData.mod;"],
  ["refuses any thread", 'if (!threads.isMainThread) throw new Error("Module did not self-register");'],
  ["changes directory", 'process.chdir("src"); fs.readFileSync("a.js"); process.chdir("..");'],
])("a config that %s", (_, code) => {
  const opening = `import fs from "node:fs";\nimport threads from "node:worker_threads";\n${code}\n`;
  const create = () => project(10, { "eslint.config.mjs": opening + REPEATED, "src/a.js": "", "src/b.js": "" });

  it("is edited", async () => {
    const app = create();
    expect(await app.lint()).toEqual([]);
    expect((await app.json("check", "--fix")).fixed).toMatchObject([{ code: "redundant", rule: "no-var" }]);
    expect(app.read("eslint.config.mjs").match(/no-var/gu)).toHaveLength(1);
  });

  it("is tried by several workers", async () => {
    const { suggestions, skipped } = await create().json(
      "suggest",
      "--rule",
      "no-eval",
      "--concurrency",
      "3",
      "--write",
    );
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
])("loads the linter before a plugin that patches it, on ESLint %i", async (version, name, config) => {
  const app = project(version, { [name]: config, "a.js": "", "a.html": "<script>debugger;</script>" });
  expect(app.spawnLint("a.html")).toEqual(["a.html no-debugger 2"]);
  // The subject is the order in which a new process loads its modules.
  expect(app.spawn("check", name)).toMatchObject({ code: 0, stderr: "No problems.\n" });
  expect(app.spawn("-c").stdout).toBe("\ncurrent rules\n\nno-debugger\n");
});
