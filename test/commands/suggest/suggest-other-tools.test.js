import { expect, it } from "vitest";
import { suggest } from "../../../dist/index.js";
import { withOxlint } from "../../support/oxlint.js";
import { flat, project } from "../../support/project.js";

it("leaves layout to a Prettier that only a folder configures", async () => {
  const app = project(10, { "eslint.config.mjs": flat([{}]), "web/a.js": "f();\n" });
  const suggested = async () =>
    (await suggest({ cwd: app.dir, rule: ["eol-last"], include: ["deprecated"] })).suggestions.length;
  expect(await suggested()).toBe(1);
  app.write({ "web/.prettierrc": {} });
  expect(await suggested()).toBe(0);
});

it("does not offer what oxlint runs", async () => {
  const app = withOxlint({ "eslint.config.js": "export default [{}];", ".oxlintrc.json": { rules: { "no-var": 2 } } });
  const { suggestions } = await app.json("suggest", "--rule", "no-var,no-debugger,no-alert");
  expect(suggestions.map(({ rule }) => rule)).toEqual(["no-alert"]);
  expect((await app.json("suggest", "--best")).presets).toEqual([]);
});
