import { expect, it } from "vitest";
import { nameOf, sourceOf } from "../../../src/core/knowledge/lookup.ts";
import { TYPESCRIPT_SYNTAX_RULES } from "../../../src/core/knowledge/subjects.ts";
import {
  BANS_NEWER_FORM,
  CATCHES_BUGS,
  CHECKED_BY_TYPESCRIPT,
  MATTERS_OF_TASTE,
  MISREADS_TYPESCRIPT,
  NEED_TYPESCRIPT_VERSION,
} from "../../../src/core/knowledge/recommendations.ts";
import { lint, pluginOf, requireIn, ruleIn } from "./real-rules.js";

const ruleWithId = (id) => ruleIn(sourceOf(nameOf(id)), nameOf(id).name);

const SCOPED = {
  "@angular-eslint": "@angular-eslint/eslint-plugin",
  "@angular-eslint/template": "@angular-eslint/eslint-plugin-template",
  "@next/next": "@next/eslint-plugin-next",
};

function isReal(id) {
  const { plugin, name } = nameOf(id);
  const packageName = sourceOf({ plugin, name })?.package ?? SCOPED[plugin] ?? `eslint-plugin-${plugin}`;
  return Object.hasOwn(pluginOf(packageName, plugin === null || plugin === "vue" ? 9 : undefined).rules, name);
}

it("names only real rules", () => {
  const taste = Object.entries(MATTERS_OF_TASTE).flatMap(([plugin, names]) =>
    names.map((name) => (plugin === "eslint" ? name : `${plugin}/${name}`)),
  );
  expect([...CATCHES_BUGS, ...CHECKED_BY_TYPESCRIPT, ...taste].filter((id) => !isReal(id))).toEqual([]);
  expect(taste.filter((id) => CATCHES_BUGS.includes(id))).toEqual([]);
  const isKnown = (name) => isReal(`@typescript-eslint/${name}`) || isReal(`@stylistic/${name}`);
  expect(TYPESCRIPT_SYNTAX_RULES.filter((name) => !isKnown(name))).toEqual([]);
});

it("leaves to TypeScript the core rules that typescript-eslint does", () => {
  const [{ rules }] = pluginOf("@typescript-eslint/eslint-plugin").configs["eslint-recommended"].overrides;
  const off = Object.keys(rules).filter((id) => rules[id] === "off");
  expect(CHECKED_BY_TYPESCRIPT.filter((id) => !id.includes("/")).sort()).toEqual(off.sort());
});

it.each(MISREADS_TYPESCRIPT)("%s reports sound TypeScript", (id) => {
  const code = "function f(): void; function f(a?: NodeJS.Timeout) {} class A { m(): void; m() {} }";
  expect(lint(ruleWithId(id), [], { code, parser: requireIn(8)("@typescript-eslint/parser") })).not.toEqual([]);
});

it.each(NEED_TYPESCRIPT_VERSION)("%s reports sound TypeScript, more than the plugin's version", (id) => {
  const code = `export const id = 1; export type Pick = (id: number) => Later; export interface Later {}
export function f(): void; export function f() { return 1; }
export class A { constructor(private b: number) {} m(): void; m() { return 1; } }`;
  const sample = { code, parser: requireIn(8)("@typescript-eslint/parser") };
  const count = (each) => lint(ruleWithId(each), [], sample).length;
  expect(count(id)).toBeGreaterThan(count(`@typescript-eslint/${id}`));
});

const NEWER = {
  "logical-assignment-operators": "a ||= 1;",
  "object-shorthand": "f({ a });",
  "operator-assignment": "a += 1;",
  "@typescript-eslint/consistent-type-assertions": ["f(a as B);", "assertionStyle"],
  "@typescript-eslint/consistent-type-imports": ['import type { A } from "a"; let a: A;', "prefer"],
  "react/jsx-fragments": "<></>;",
  "react/prefer-es6-class": "class A extends React.Component { render() { return null; } }",
  "vue/object-shorthand": [{ file: "a.vue", code: '<template><p :a="{ b }" /></template>' }],
};

it.each(Object.entries(BANS_NEWER_FORM))("%s bans the newer form with %s, and not by default", (id, value) => {
  const [sample, key] = [NEWER[id]].flat();
  expect(lint(ruleWithId(id), [], sample)).toEqual([]);
  expect(lint(ruleWithId(id), [key ? { [key]: value } : value], sample)).not.toEqual([]);
});
