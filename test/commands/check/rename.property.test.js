import { inspect } from "node:util";
import fc from "fast-check";
import { expect, it } from "vitest";
import { check } from "../../../dist/index.js";
import { seeded } from "../../support/arbitraries.js";
import { project } from "../../support/project.js";

const OPTIONS = {
  "dot-location": [["property"]],
  "func-call-spacing": [["always"]],
  indent: [[2], [2, { SwitchCase: 1 }]],
  "keyword-spacing": [[{ before: true }]],
  "newline-before-return": [],
  "no-multi-spaces": [[{ ignoreEOLComments: true }]],
  "no-new-object": [],
  quotes: [
    ["single", "avoid-escape"],
    ["single", { allowTemplateLiterals: true }],
  ],
  semi: [["never"]],
  "space-before-function-paren": [["never"]],
};
const ALIASES = { "function-call-spacing": "func-call-spacing", "no-object-constructor": "no-new-object" };
const CODE = [
  "a\n.b;",
  "f ('x', \"'\", `y`);",
  "switch (a) {\ncase 1:\n  b;\n}",
  "try {} catch(e) {}",
  "try {} catch (e) {}",
  "x = {a:   1,  b: new Object()};",
  "x = function () { a(); return }",
  "x =\n      '// eslint-disable-line semi';",
];

const rule = fc.constantFrom(...Object.keys(OPTIONS));
const setting = rule.chain((id) =>
  fc
    .tuple(fc.constantFrom(2, 2, 1, 0), fc.constantFrom([], ...OPTIONS[id]))
    .map(([severity, options]) => [id, options.length > 0 ? [severity, ...options] : severity]),
);
const rules = fc.array(setting, { minLength: 3, maxLength: 8 }).map(Object.fromEntries);
const directive = fc.oneof(
  fc.uniqueArray(rule, { minLength: 1, maxLength: 3 }).map((ids) => `// eslint-disable-next-line ${ids.join(", ")}`),
  fc.tuple(fc.constantFrom("disable", "enable"), rule).map(([label, id]) => `/* eslint-${label} ${id} -- ${id} */`),
  setting.map(([id, entry]) => `/* eslint ${id}: ${JSON.stringify(entry)} */`),
);
const source = fc
  .array(fc.oneof(fc.constantFrom(...CODE), directive), { minLength: 8, maxLength: 14 })
  .map((lines) => `${lines.join("\n")}\n`);

/** What the `eslint` command reports, with each rule under its old name. */
function problemsOf(app) {
  const args = ["src", "-f", "json", "--report-unused-disable-directives"];
  const { stdout, stderr } = app.exec(`${app.dir}/node_modules/eslint/bin/eslint.js`, args);
  if (stdout === "") throw new Error(stderr);
  const describe = ({ ruleId, line, column, severity }) => {
    const name = ruleId?.replace("@stylistic/", "");
    // A problem without a rule stands in a comment, where the names before it have grown.
    return name ? `${line}:${column} ${severity} ${ALIASES[name] ?? name}` : `${line} ${severity}`;
  };
  return JSON.parse(stdout).map(({ messages }) => messages.map(describe).sort());
}

const script = (value) => inspect(value, { depth: null });
const flat = (base, inner) => ({
  "eslint.config.mjs": `export default ${script([{ rules: base }, { files: ["src/in/**"], rules: inner }])};\n`,
});
const eslintrc = (base, inner) => ({
  ".eslintrc.json": { root: true, env: { es2022: true }, rules: base },
  "src/in/.eslintrc.json": { rules: inner },
});

it.each([
  [8, eslintrc],
  [9, flat],
  [10, flat],
])("after check --fix, ESLint %i reports the same problems under the new names", async (version, configOf) => {
  let renamed = 0;
  const property = fc.asyncProperty(rules, rules, source, source, async (base, inner, a, b) => {
    const app = project(version, { ...configOf(base, inner), "src/a.js": a, "src/in/b.js": b });
    const before = problemsOf(app);
    const notes = [];
    const { fixed } = await check({ cwd: app.dir, fix: true, force: true, onNote: (note) => notes.push(note) });
    renamed += fixed.filter(({ code }) => code === "deprecated").length;
    expect(problemsOf(app)).toEqual(before);
    expect(notes.filter((note) => note.includes("undone"))).toEqual([]);
  });
  await fc.assert(property, { ...seeded(1), endOnFailure: true });
  expect(renamed).toBeGreaterThan(0);
});
