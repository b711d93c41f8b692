import { expect, it } from "vitest";
import { check } from "../../../dist/index.js";
import { project } from "../../support/project.js";

// Each case follows a piece of advice to the letter. ESLint must report the same lines afterwards, and check nothing.
const HEAD = `import js from "@eslint/js";
import ts from "typescript-eslint";
import stylistic from "@stylistic/eslint-plugin";
const plugins = { "@typescript-eslint": ts.plugin, "@stylistic": stylistic };
`;
const CODE =
  'import "left";\nimport "right";\nvar idle = [1, 2,];\nObject = new Object();\ndebugger;\nexport const f = (a) => 1;\n';
const withLayers = (...layers) =>
  project(9, {
    "eslint.config.mjs": `${HEAD}export default [{ ignores: ["*.mjs"] }, { plugins }, ${layers.map((rules) => `{ rules: ${JSON.stringify(rules)} }`).join(",\n")}];`,
    "a.js": CODE,
  });
const findings = async (app) => (await check({ cwd: app.dir })).findings;
const reports = async (app) => {
  const [{ messages }] = JSON.parse((await app.runEslint("a.js", "-f", "json")).stdout);
  return [...new Set(messages.filter(({ severity }) => severity === 2).map(({ line }) => line))];
};

const UNUSED = "@typescript-eslint/no-unused-vars";
const DANGLE = "@stylistic/comma-dangle";

it.each([
  ["Remove it.", [{ "no-var": 2 }, { "no-var": 2 }], [{ "no-var": 2 }]],
  ["Remove this setting, or move it", [{ "no-var": 1 }, { "no-var": 2 }], [{ "no-var": 2 }]],
  ["delete this setting", [{ "no-var": 2, "valid-jsdoc": 0 }], [{ "no-var": 2 }]],
  ['Rename it to "no-object-constructor"', [{ "no-new-object": 2 }], [{ "no-object-constructor": 2 }]],
  ["Remove the deprecated rule", [{ "no-native-reassign": 2, "no-global-assign": 2 }], [{ "no-global-assign": 2 }]],
  [
    `set "${DANGLE}" to ["error", "never"]`,
    [{ [DANGLE]: [1, { arrays: "ignore" }] }, { "comma-dangle": [2, "never"] }],
    [{ [DANGLE]: [2, "never"] }],
  ],
  [
    'which replaces it. Turn "no-unused-vars" off',
    [{ "no-unused-vars": 2, [UNUSED]: 2 }],
    [{ "no-unused-vars": 0, [UNUSED]: 2 }],
  ],
  [
    `set "${UNUSED}" to ["error", { "args": "all" }] for the same files. Then turn`,
    [{ "no-unused-vars": [2, { args: "all" }], [UNUSED]: [2, { args: "none" }] }],
    [{ "no-unused-vars": 0, [UNUSED]: [2, { args: "all" }] }],
  ],
  [
    'Merge "right" into the list of "no-restricted-imports"',
    [{ "no-restricted-imports": [2, "left"], "@typescript-eslint/no-restricted-imports": [2, "right"] }],
    [{ "no-restricted-imports": [2, "left", "right"] }],
  ],
])("%s", async (advice, before, after) => {
  const [app, followed] = [withLayers(...before), withLayers(...after)];
  expect(await findings(app)).toMatchObject([{ message: expect.stringContaining(advice) }]);
  expect((await reports(app)).length).toBeGreaterThan(0);
  expect([await reports(followed), await findings(followed)]).toEqual([await reports(app), []]);
});

it("says only to remove a deprecated rule that Prettier makes needless, and keeps its level", async () => {
  const app = project(9, {
    ".prettierrc": "{}",
    "eslint.config.mjs":
      'import prettier from "eslint-config-prettier";\nexport default [prettier, { rules: { "new-parens": 2 } }];\n',
  });
  const { findings: found, stderr } = await app.json("check");
  expect(found).toMatchObject([
    { severity: "error", also: ["conflict"], message: expect.stringContaining("Remove it.") },
  ]);
  expect(found[0].message + stderr).not.toMatch(/rename|install/iu);
});

it("does not call the repeat of an invalid setting a line to remove", async () => {
  const found = await findings(withLayers({ eqeqeq: [2, "often"] }, { eqeqeq: [2, "often"] }));
  expect(found.map(({ code }) => code)).toContain("invalid-options");
  expect(found.map(({ message }) => message).join()).not.toContain("Remove it.");
});
