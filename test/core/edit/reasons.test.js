import { expect, it } from "vitest";
import { check } from "../../../dist/index.js";
import { flat, project } from "../../support/project.js";

it("says what it did, and why it left what the findings say to remove", async () => {
  const app = project(10, {
    "eslint.config.mjs": `export default [
  { rules: { "no-var": "error", eqeqeq: "error", yoda: "error" } },
  { files: ["a/**"], rules: { "no-var": "error" } },
  {
    files: ["b/**"],
    rules: {
      // Comparisons
      eqeqeq: "error",
      curly: "error",
      "gone/rule": "off",
    },
  },
];`,
  });
  const { stderr } = await app.run("check", "--fix");
  expect(stderr).toContain(
    'Fixed eslint.config.mjs:3:31: Removed "no-var", which repeated what eslint.config.mjs:2 sets.',
  );
  expect(stderr).toMatch(
    /--fix did not change eslint\.config\.mjs:\d+:7, because the comment above it may be about the next/u,
  );
  expect(stderr).toMatch(
    /--fix did not change eslint\.config\.mjs:\d+:7, because the rule may exist in a plugin that is not loaded/u,
  );
  expect(stderr).not.toContain("Remove it");
});

it.each([
  ["no-warn-comments", /Did you mean "no-warning-comments"/u, false],
  ["no-warring-contents", /^(?!.*Did you mean)/u, true],
])("removes an off of %s only if it offers no other rule", async (rule, message, isRemoved) => {
  const layers = [
    { rules: { "no-warning-comments": "error" } },
    { files: ["t/**"], rules: { yoda: 2, [rule]: "off" } },
  ];
  const app = project(10, { "eslint.config.mjs": flat(layers) });
  expect((await app.json("check")).findings).toMatchObject([
    { message: expect.stringMatching(message), fixable: isRemoved },
  ]);
});

const SPREAD = `import js from "@eslint/js";
export default [{ ...js.configs.recommended, rules: { eqeqeq: "error", "no-debugger": "error" } }];
`;

it("fixes a lost spread that the code passes, and then removes the repeat", async () => {
  const app = project(10, { "eslint.config.mjs": SPREAD, "a.js": "export const a = 1;\n" });
  expect(await app.json("check", "--fix")).toMatchObject({
    findings: [],
    fixed: [{ code: "lost-setting" }, { code: "redundant" }],
  });
  expect(app.read("eslint.config.mjs")).toContain('rules: { ...js.configs.recommended.rules, eqeqeq: "error" }');
  expect(await app.lint()).toEqual([]);
});

it("counts what the rules of a lost spread would find, and shows its progress", async () => {
  const app = project(10, { "eslint.config.mjs": SPREAD, "a.js": "b(c);\n" });
  const steps = [];
  const { findings, edits } = await check({ cwd: app.dir, fix: true, onProgress: (each) => steps.push(each) });
  expect(findings).toMatchObject([{ leftBecause: "the restored rules would report 2 problems" }]);
  expect(edits).toEqual([]);
  expect(steps.at(-1)).toMatchObject({ done: 2, total: 2 });
});

it.each([
  ["valid-jsdoc", "the rule is on, and you need to choose its replacement"],
  ["no-debuger", "the name may be a typo for another rule"],
  ["gone/rule", "the rule may exist in a plugin that is not loaded"],
])("says why it leaves %s, which is on and does not exist", async (rule, reason) => {
  const app = project(10, { "eslint.config.mjs": flat([{ rules: { [rule]: "error" } }]) });
  expect((await app.run("check", "--fix")).stderr).toContain(`, because ${reason}.`);
});
