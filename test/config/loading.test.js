import { describe, expect, it } from "vitest";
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
