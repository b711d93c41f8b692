import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { project, ROOT } from "../../support/project.js";

const plugin = (...names) =>
  `const rule = { meta: { schema: [] }, create: () => ({}) };\nmodule.exports = { rules: { ${names.map((name) => `${name}: rule`)} } };\n`;

/** A shared config that brings its own plugin, as Next.js's and Create React App's do. */
function patched(version, more) {
  const app = project(version, {
    "package.json": { scripts: { lint: "ESLINT_USE_FLAT_CONFIG=false eslint ." } },
    ".eslintrc.json": { root: true, extends: "house", rules: { "house/b": "off" } },
    "a.js": "",
    "node_modules/eslint-config-house/package.json": { name: "eslint-config-house" },
    "node_modules/eslint-config-house/index.js":
      'require("@rushstack/eslint-patch/modern-module-resolution");\nmodule.exports = { plugins: ["house"], rules: { "house/a": 2 } };',
    "node_modules/eslint-config-house/node_modules/eslint-plugin-house/index.js": plugin("a", "b", "c"),
    ...more,
  });
  const scope = "node_modules/eslint-config-house/node_modules/@rushstack";
  fs.symlinkSync(path.join(ROOT, "fixtures/eslint9/node_modules/@rushstack"), path.join(app.dir, scope));
  return app;
}

describe.each([8, 9])("with @rushstack/eslint-patch on ESLint %i", (version) => {
  it.each([
    ["only the config has the plugin", {}],
    ["another version is hoisted", { "node_modules/eslint-plugin-house/index.js": plugin("old") }],
  ])("takes the plugin that ESLint takes where %s", (_name, more) => {
    const app = patched(version, more);
    expect(app.spawnLint()).toEqual([]);
    // The patch changes ESLint's modules for good, and only where it is loaded first.
    const unused = "\nunused rules\n\nhouse/c\n";
    expect(app.spawn("-u", "--no-core").stdout).toBe(unused);
    expect(app.spawn("-u", "--no-core", ".eslintrc.json").stdout).toBe(unused);
    expect(app.spawn("check")).toMatchObject({ code: 0, stdout: "" });
  });
});

it("does not find a plugin for a project's config that ESLint would not find", async () => {
  const app = project(8, {
    ".eslintrc.json": { root: true, plugins: ["house"] },
    "pkg/a.js": "",
    "pkg/node_modules/eslint-plugin-house/index.js": plugin("a"),
  });
  expect(app.exec("../node_modules/eslint/bin/eslint.js", ["."], { cwd: "pkg" }).code).toBe(2);
  const { code, stderr } = await app.execute(["-u"], { cwd: "pkg" });
  expect([code, stderr]).toEqual([2, expect.stringContaining("eslint-plugin-house is not installed")]);
});

it("takes no tool for the plugin that goes by its name", async () => {
  const app = project(9, {
    "node_modules/vitest/package.json": { name: "vitest", version: "4.0.0" },
    "eslint.config.mjs": `import vitest from "@vitest/eslint-plugin";
export default [{ plugins: { vitest }, rules: { "vitest/valid-title": [2, { mustMatch: "(" }] } }];`,
  });
  expect((await app.run("check")).stdout).toContain("(@vitest/eslint-plugin 1.");
});
