import path from "node:path";
import { expect, it } from "vitest";
import { RepairStep } from "../../../src/commands/upgrade/repair/step.ts";
import { suppressWithComments } from "../../../src/commands/upgrade/repair/steps/disable-comments.ts";
import { resolveAll } from "../../../src/core/config/index.ts";
import { createContext } from "../../../src/core/util/index.ts";
import { flat, project } from "../../support/project.js";

const DIRECTIVE = "eslint-disable-next-line no-eval";
const COMMENT = `${DIRECTIVE} -- Reported since the upgrade.`;

/** Suppresses the problems of `no-eval`, and returns the new text, or `null` if they are left for the config. */
async function suppress(code, otherRules = {}, otherFiles = {}) {
  const languageOptions = { parserOptions: { ecmaFeatures: { jsx: true } } };
  const app = project(10, {
    "eslint.config.mjs": flat([{ files: ["a.js"], languageOptions, rules: { "no-eval": 2, ...otherRules } }]),
    "a.js": code,
    ...otherFiles,
  });
  const context = createContext({ cwd: app.dir, onNote() {} });
  const [config] = await resolveAll([], {}, context);
  const [{ messages }] = JSON.parse((await app.runEslint("a.js", "-f", "json")).stdout);
  const linted = { file: path.join(app.dir, "a.js"), config, command: { args: [] } };
  const problems = [{ linted, rule: "no-eval", messages, newCount: messages.length }];
  const left = suppressWithComments(problems, () => false, new RepairStep("code", { history: [] }, context));
  if (left.length > 0) {
    expect(app.read("a.js")).toBe(code);
    return null;
  }
  expect(await app.lint()).toEqual([]);
  return app.read("a.js");
}

it.each([
  [
    "each line",
    "eval(eval(a));\nif (a)\n\teval(a);\n",
    `// ${COMMENT}\neval(eval(a));\nif (a)\n\t// ${COMMENT}\n\teval(a);\n`,
  ],
  ["a file with a BOM and CRLF", "\uFEFFeval(a);\r\n", `\uFEFF// ${COMMENT}\r\neval(a);\r\n`],
  ["a child in JSX", "<p>\n  {eval(a)}\n</p>;\n", `<p>\n  {/* ${COMMENT} */}\n  {eval(a)}\n</p>;\n`],
  [
    "the end of a block",
    "if (a) {\n    b();\n} else eval(a);\n",
    `if (a) {\n    b();\n    // ${COMMENT}\n} else eval(a);\n`,
  ],
])("puts a comment above %s", async (_name, before, after) => {
  expect(await suppress(before)).toBe(after);
});

it("adds the rule to a directive that is there already", async () => {
  const code = "// eslint-disable-next-line no-alert -- Why\nalert(eval(a));\n";
  expect(await suppress(code, { "no-alert": 2 })).toBe(code.replace("no-alert", "no-eval, no-alert"));
});

it("does not edit a file that git ignores", async () => {
  expect(await suppress("eval(a);\n", {}, { ".gitignore": "a.js\n" })).toBeNull();
});

it("leaves out the description if another rule would report it", async () => {
  expect(await suppress("eval(a);\n", { "max-len": [2, 50] })).toBe(`// ${DIRECTIVE}\neval(a);\n`);
});

it.each([
  ["in a template literal", "`\n${eval(a)}`;\n"],
  ["between lines of JSX text", "<p>\n  one\n  two {eval(a)}\n</p>;\n"],
  ["below a comment for TypeScript in JSX", "<p>\n  {/* @ts-expect-error */}\n  {eval(a)}\n</p>;\n"],
  ["in a generated file", "// @generated\neval(a);\n"],
  ["if there are many", "eval(a);\n".repeat(21)],
])("leaves the problems to the config %s", async (_name, code) => {
  expect(await suppress(code)).toBeNull();
});

it("disables the rule in the whole file if a comment turns it on and the config therefore cannot turn it off", async () => {
  const code = "/* eslint no-eval: 2 */\n`\n${eval(a)}`;\n";
  expect(await suppress(code)).toBe(`/* eslint-disable no-eval -- Reported since the upgrade. */\n${code}`);
});
