import { expect, it } from "vitest";
import { check } from "../../dist/index.js";
import { flat } from "../support/project.js";
import { installedProject } from "../support/upgrade.js";

const findings = async (app) => (await check({ cwd: app.dir })).findings;
const eslintCode = (app, ...args) => app.exec("node_modules/eslint/bin/eslint.js", args).code;

it("says that ESLint lacks jiti for a TypeScript config, though we have one", async () => {
  const manifest = (lint) => ({ "package.json": { scripts: { lint }, devDependencies: { eslint: "10.17.0" } } });
  const app = installedProject({ ...manifest("eslint ."), "eslint.config.ts": flat([{ rules: { yoda: 2 } }]) });
  app.install("npm install");
  expect(eslintCode(app, ".")).toBe(2);
  expect(await findings(app)).toMatchObject([{ code: "cannot-lint", message: expect.stringContaining("jiti") }]);
  app.write(manifest("bunx --bun eslint ."));
  expect(await findings(app)).toEqual([]);
});
