import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { REMOVED_METHODS } from "../../../src/core/knowledge/index.ts";
import { RuleProber } from "../../../src/core/lint/index.ts";
import { resolveAll } from "../../../src/core/config/index.ts";
import { createContext } from "../../../src/core/util/index.ts";
import { project } from "../../support/project.js";

function methodsOf(object) {
  const names = [];
  for (let owner = object; owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
    names.push(...Object.getOwnPropertyNames(owner).filter((name) => typeof object[name] === "function"));
  return names;
}

function methodsIn(version) {
  const { Linter } = createRequire(`${project(version, {}).dir}/`)("eslint");
  const methods = {};
  const create = (context) => {
    Object.assign(methods, { context: methodsOf(context), sourceCode: methodsOf(context.sourceCode) });
    return {};
  };
  new Linter({ configType: "flat" }).verify("", [
    { plugins: { a: { rules: { b: { create } } } }, rules: { "a/b": 2 } },
  ]);
  return methods;
}

it.each(["context", "sourceCode"])("lists the methods of %s that ESLint 8 has and ESLint 10 lacks", (receiver) => {
  const [before, after] = [8, 10].map((version) => methodsIn(version)[receiver]);
  expect(REMOVED_METHODS[receiver]).toEqual(before.filter((name) => !after.includes(name)).sort());
});

// A suspect rule runs on every file, so a false suspicion can make `check` ten times slower.
it.each([
  ["const sourceCode = context.getSourceCode(); use(sourceCode);", true],
  ["sourceCode.isSpaceBetweenTokens(a, b);", true],
  ["const { sourceCode = context.getSourceCode(), filename } = context;", false],
  ['throw new Error("Use context.on() instead.");', false],
  ["sourceCode.getParent(node);", false],
])("a rule with `%s` is suspect: %s", async (code, isSuspect) => {
  const create = `(context) => ({ DebuggerStatement() { ${code} } })`;
  const app = project(10, {
    "eslint.config.mjs": `export default [{ plugins: { a: { rules: { b: { create: ${create} } } } } }];`,
  });
  const [config] = await resolveAll([], {}, createContext({ cwd: app.dir, onNote() {} }));
  const rule = { id: "a/b", original: config.rules.get("a/b").original, options: [] };
  const { suspects } = new RuleProber(config.opened).probe(`${app.dir}/a.js`, ["a;"], [rule]);
  expect(suspects.has("a/b")).toBe(isSuspect);
});
