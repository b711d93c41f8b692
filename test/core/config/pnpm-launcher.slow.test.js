import { expect, it } from "vitest";
import { MANAGERS, runManager } from "../../support/managers.js";
import { project } from "../../support/project.js";

it("finds the plugins that only pnpm's launcher makes ESLint find", async () => {
  const devDependencies = { eslint: "8.57.1", "typescript-eslint": "8.0.0", typescript: "5.5.4" };
  const app = project(null, {
    "package.json": { name: "app", devDependencies },
    ".eslintrc.json": { root: true, plugins: ["@typescript-eslint"], rules: { "no-var": 2 } },
    "a.js": "",
  });
  expect(runManager(MANAGERS.pnpm, app.dir, ...MANAGERS.pnpm.install).code).toBe(0);
  expect(() => app.spawnLint()).toThrow("couldn't find the plugin");
  expect(runManager(MANAGERS.pnpm, app.dir, "exec", "eslint", ".").code).toBe(0);
  const rule = "@typescript-eslint/array-type";
  expect((await app.json("-u", "--rule", rule, "--write")).declared).toEqual([rule]);
});
