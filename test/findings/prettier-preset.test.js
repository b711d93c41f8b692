import path from "node:path";
import { describe, expect, it } from "vitest";
import { check } from "../../dist/index.js";
import { project } from "../support/project.js";

const conflicts = async (app) =>
  (await check({ cwd: app.dir, severity: { "cannot-lint": "off" } })).findings.filter(({ code, also = [] }) =>
    [code, ...also].includes("conflict"),
  );
const rulesIn = async (app) => (await conflicts(app)).map(({ rule }) => rule).sort();

/** The rules for which the real command fails. */
function askCommand(app, file, isFlat = true) {
  const cli = path.join(app.dir, "node_modules/eslint-config-prettier/bin/cli.js");
  const { stderr } = app.exec(cli, [file], { env: { ESLINT_USE_FLAT_CONFIG: String(isFlat) } });
  const failing = stderr.split(/^(?=The following)/mu).filter((part) => part.includes("might conflict"));
  return failing.flatMap((part) => part.match(/(?<=^- ).*/gmu)).sort();
}

const config = (rules, layers = "prettier") => `import prettier from "eslint-config-prettier/flat";
import style from "@stylistic/eslint-plugin"; import vue from "eslint-plugin-vue";
export default [{ files: ["**/*.vue"] }, ${layers}, { plugins: { "@stylistic": style, vue }, rules: ${JSON.stringify(rules)} }];`;

describe("eslint-config-prettier's command", () => {
  it.each([
    [{ "@stylistic/semi": 2, "@stylistic/comma-dangle": 1, "wrap-regex": 2, "vue/html-quotes": 2, yoda: 2 }, 4],
    [
      { curly: [2, "multi-line"], "no-confusing-arrow": 2, "no-tabs": 2, "vue/html-self-closing": 2, "new-parens": 0 },
      4,
    ],
    [
      {
        curly: [2, "all"],
        "no-confusing-arrow": [2, { allowParens: false }],
        "no-tabs": [2, { allowIndentationTabs: true }],
        "vue/html-self-closing": [2, { html: { void: "any" } }],
        "no-unexpected-multiline": 2,
        quotes: [2, "double"],
        "dot-location": 2,
      },
      1,
    ],
  ])("and check agree on %j", async (rules, count) => {
    const app = project(9, { ".prettierrc": {}, "eslint.config.mjs": config(rules) });
    const expected = askCommand(app, "a.vue");
    expect(expected).toHaveLength(count);
    expect(await rulesIn(app)).toEqual(expected);
  });

  it("and check agree on a preset that comes after it, which folds into one line", async () => {
    const app = project(8, {
      ".prettierrc": { singleQuote: true },
      ".eslintrc.json": { root: true, extends: ["prettier", "airbnb-base"] },
    });
    const expected = askCommand(app, "a.js", false);
    expect(expected.length).toBeGreaterThan(40);
    expect(await rulesIn(app)).toEqual(expected);
    expect((await app.run("check")).stdout.match(/conflict$/gmu)).toHaveLength(1);
  });
});

it.each([
  ["no sign of Prettier", {}, "{}", 0],
  ["only the preset", {}, "prettier", 1],
  ["only a config of Prettier", { ".prettierrc": {} }, "{}", 1],
  ["files that Prettier ignores", { ".prettierrc": {}, ".prettierignore": "*" }, "prettier", 0],
])("with %s", async (_name, files, layers, count) => {
  const app = project(10, { ...files, "eslint.config.mjs": config({ "@stylistic/arrow-parens": 2 }, layers) });
  expect(await conflicts(app)).toHaveLength(count);
});

it("reports a rule that disagrees with Prettier's settings once", async () => {
  const app = project(10, { ".prettierrc": {}, "eslint.config.mjs": config({ "@stylistic/semi": [2, "never"] }) });
  expect(await conflicts(app)).toMatchObject([{ message: expect.stringContaining(".prettierrc wants semicolons") }]);
});

it("reports fixes that undo each other, until the cure is applied", async () => {
  const app = (option) =>
    project(10, {
      "eslint.config.mjs": config(
        { "@stylistic/padded-blocks": [2, "never"], "lines-around-comment": [2, option] },
        "{}",
      ),
    });
  expect(await conflicts(app({}))).toMatchObject([
    { message: expect.stringMatching(/undo each other.*allowBlockStart/u) },
  ]);
  expect(await conflicts(app({ allowBlockStart: true }))).toEqual([]);
});
