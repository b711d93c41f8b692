import path from "node:path";
import { describe, expect, it } from "vitest";
import { findEslint } from "../../../src/core/eslint/installation.ts";
import { optionErrors } from "../../../src/core/eslint/options.ts";
import { pluginRules } from "../../../src/core/eslint/rules.ts";
import { BAN_LISTS } from "../../../src/core/knowledge/bans.ts";
import { nameOf, sourceOf } from "../../../src/core/knowledge/lookup.ts";
import {
  ALIASES,
  convertToSuccessorOptions,
  DIFFERENCES,
  NEAREST_OPTIONS,
} from "../../../src/core/knowledge/successors.ts";
import { ROOT, VERSIONS } from "../../support/project.js";
import { lint, pluginOf, requireIn, ruleIn } from "./real-rules.js";

const PACKAGE = "@stylistic/eslint-plugin";
const ruleOf = (id, version) => ruleIn(sourceOf(nameOf(id)), nameOf(id).name, version);
const places = (id, version, options, code) => lint(ruleOf(id, version), options, code).map(({ place }) => place);

const TERNARY = "a\n  ? f({\n    x,\n  })\n  : g({\n    y,\n  });";
const MOVED = [
  [
    "comma-dangle",
    [{ arrays: "always" }],
    { code: "enum A { a, } [a];", parser: requireIn(9)("typescript-eslint").parser },
  ],
  ["dot-location", [], "a\n.b; a.\nb;"],
  ["eol-last", ["unix"], "a;"],
  ["eol-last", ["windows"], "a;"],
  ["indent", [], "switch (a) {\ncase 1:\n  b;\n}"],
  ["indent", [2, { MemberExpression: 1 }], "a =\n      b;\nswitch (a) {\n  case 1:\n}"],
  ["indent", [2, { offsetTernaryExpressions: true }], `${TERNARY}\n a;`],
  ["line-comment-position", [{ applyDefaultPatterns: false }], "a; // jshint x"],
  ["no-mixed-spaces-and-tabs", [true], "\t a;\n \tb;"],
  ["no-multi-spaces", [], "x = {a:   1}; y =\t\t1; z =  1;"],
  ["no-multi-spaces", [{ exceptions: { VariableDeclarator: true } }], "x = {a:   1}; var y  = 1; z =  1;"],
  ["object-property-newline", [{ allowMultiplePropertiesPerLine: true }], "x = {a, b}; y = {a, b,\nc};"],
  ["quotes", ["single", "avoid-escape"], `a("'", "b");`],
  ["quotes", ["single", { allowTemplateLiterals: true }], 'a(`a`, "b");'],
  ["quotes", ["single", { allowTemplateLiterals: false }], "a(`a`);"],
  ["space-before-function-paren", [], "try {} catch(e) {} function f() {}"],
  ["space-before-function-paren", ["never"], "try {} catch (e) {} function f () {} x = async () => 1;"],
];

describe("options that are carried to @stylistic", () => {
  it("has a sample for each rule", () => {
    expect([...new Set(MOVED.map(([name]) => name))]).toEqual(Object.keys(DIFFERENCES));
  });

  it.each(MOVED)("%s %j reports the same places in each version, and would not unchanged", (name, options, code) => {
    const id = `@stylistic/${name}`;
    const isNeeded = VERSIONS.map((version) => {
      const eslint = findEslint([path.join(ROOT, `fixtures/eslint${version}`)]);
      const rule = pluginRules("@stylistic", pluginOf(PACKAGE, version)).get(id);
      const accepts = (some) => optionErrors(rule, some, eslint).length === 0;
      const before = places(name, version, options, code);
      expect(before).not.toEqual([]);
      expect(
        places(id, version, convertToSuccessorOptions(name, { id, package: PACKAGE }, options, accepts), code),
      ).toEqual(before);
      return !accepts(options) || String(places(id, version, options, code)) !== String(before);
    });
    expect(isNeeded).toContain(true);
  });
});

const ALIASED = {
  "func-call-spacing": [[], "f (); g();"],
  "id-blacklist": [["a"], "let a, b;"],
  "no-native-reassign": [[], "Object = 1; a = 1;"],
  "no-negated-in-lhs": [[], "!a in b; !(a in b);"],
  "no-new-object": [[], "new Object(); new A();"],
  "no-new-symbol": [[], "new Symbol(); Symbol();"],
  "no-spaced-func": [[], "f (); g();"],
};

it.each(Object.entries(ALIASES))("%s reports what %s does", (name, alias) => {
  const [options, code] = ALIASED[name];
  const successor = alias in pluginOf("eslint", 10).rules ? alias : `@stylistic/${alias}`;
  expect(lint(ruleOf(name, 10), options, code)).toHaveLength(1);
  expect(lint(ruleOf(successor, 10), options, code)).toHaveLength(1);
});

it.each(Object.entries(NEAREST_OPTIONS))("the options that are advised for %s find its problem", (name, options) => {
  const code = 'function f() {\n"use strict";\n"x";\nlet a;\nlet b;\ng();\nreturn;\n}';
  expect(places(name, 10, [], code)).toHaveLength(1);
  expect(places("@stylistic/padding-line-between-statements", 10, options, code)).toHaveLength(1);
});

const BANS = {
  "id-blacklist": [(name) => name, "let a;"],
  "id-denylist": [(name) => name, "let a;"],
  "no-restricted-exports": [(name) => ({ restrictedNamedExports: [name] }), "export let a;"],
  "no-restricted-globals": [(name) => name, "a;"],
  "no-restricted-imports": [(name) => name, 'import "a";'],
  "no-restricted-modules": [(name) => name, 'require("a");'],
  "no-restricted-properties": [(property) => ({ property }), "x.a;"],
  "no-restricted-syntax": [(name) => `Identifier[name=${name}]`, "a;"],
  "no-restricted-types": [(name) => ({ types: { [name]: true } }), "let x: a;"],
  "no-restricted-paths": [
    (name) => ({ zones: [{ target: ".", from: name === "a" ? "./bin" : "./src" }] }),
    'import "./bin/find-rules.js";',
  ],
  "forbid-component-props": [(name) => ({ forbid: [name] }), "<X a />;"],
  "forbid-dom-props": [(name) => ({ forbid: [name] }), "<p a />;"],
  "forbid-elements": [(name) => ({ forbid: [name] }), "<a />;"],
};

it.each(BAN_LISTS)("%s bans what its options list, and nothing else", (id) => {
  const [ban, code] = BANS[nameOf(id).name];
  const sample = id.startsWith("vue/") ? { code: "<template>{{ a }}</template>", file: "a.vue" } : code;
  expect(places(id, 8, [ban("a")], sample)).toHaveLength(1);
  expect(places(id, 8, [ban("b")], sample)).toEqual([]);
});
