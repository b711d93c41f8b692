import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { catalogEntryOf, inStyleOf } from "../../../src/core/scratch/ranges.ts";
import { project } from "../../support/project.js";

it.each([
  ["^9", "^10"],
  ["~9.1.0", "~10.2.3"],
  ["9.1.0", "10.2.3"],
  ["9.x", "10.x"],
  ["^9 || ^10", "^9 || ^10"],
])("writes a new version in the style of %s", (range, expected) => {
  expect(inStyleOf(range, "10.2.3")).toBe(expected);
});

it.each([
  [{ "pnpm-workspace.yaml": "catalog:\n  eslint: ^9\n" }, ["catalog", "eslint"]],
  [{ "package.json": { workspaces: { catalog: { eslint: "^9" } } } }, ["workspaces", "catalog", "eslint"]],
])("finds the catalog in %j", (files, keys) => {
  const { dir } = project(null, files);
  const member = { data: { devDependencies: { eslint: "catalog:" } } };
  const entry = catalogEntryOf("eslint", member, dir, { textOf: (file) => fs.readFileSync(file, "utf8") });
  expect(entry).toEqual({ file: path.join(dir, Object.keys(files)[0]), keys, range: "^9" });
});
