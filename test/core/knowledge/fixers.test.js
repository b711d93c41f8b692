import vm from "node:vm";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import {
  isVettedFixer,
  MORE_THAN_LAYOUT,
  SAFE_FIXERS,
  SAFE_WITHOUT_TYPES,
} from "../../../src/core/knowledge/fixers.ts";
import { OPPOSITE_RULES } from "../../../src/core/knowledge/opposites.ts";
import { fixedBy, metaOf, placesOf, ruleWithId } from "./linting.js";

/** The value of the code's last statement, with its elements as arrays. */
function resultOf(code) {
  const compilerOptions = { jsx: "react", jsxFactory: "h", target: "es2022", module: "commonjs" };
  const { outputText } = ts.transpileModule(code, { fileName: "a.tsx", compilerOptions });
  return JSON.stringify(vm.runInNewContext(outputText, { h: (...all) => all, exports: {} }));
}

/** The codes of the errors that TypeScript reports. */
function typeErrorsOf(code) {
  const options = { strict: true, noLib: true, types: [] };
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (name) => ts.createSourceFile(name, code, "ES2022");
  const program = ts.createProgram(["a.ts"], options, host);
  return program.getSemanticDiagnostics().map((diagnostic) => diagnostic.code);
}

const commentsOf = (code) => code.match(/\/\*.*?\*\/|\/\/.*/gu);
const isVetted = (rule, hasTypes) =>
  isVettedFixer({ ...rule, type: metaOf(rule).type, fixes: metaOf(rule).fixable }, hasTypes);

const KEPT = {
  "arrow-body-style": "const a = () => { /* why */ return { b: 1 }; }; a();",
  curly: "let a = 1; if (a) /* why */ if (!a) a = 2; else a = 3; a;",
  "no-confusing-arrow": "const a = (b) => b ? 1 : /* why */ 2; a(0);",
  "no-else-return": "function a(b) { if (b) { return 1; } else { /* why */ return 2; } } [a(0), a(1)];",
  "no-extra-label": "let a = 0; b: for (;;) { a++; /* why */ break b; } a;",
  "no-extra-semi": "let a = 0;; /* why */ while (a++ < 2); a;",
  "no-floating-decimal": "[.5, /* why */ 2., typeof.5];",
  "no-lonely-if": "let a = 0; if (a) { a = 1; } else { if (!a) { /* why */ a = 2; } } a;",
  "no-unused-labels": "let a = 0; b: for (; a < 2; ) /* why */ a++; a;",
  "no-useless-computed-key": "Object.keys({ ['a']: 1, /* why */ ['__proto__']: 2 });",
  "no-useless-rename": "const { a: a = 2, b: /* why */ b } = { b: 1 }; [a, b];",
  "operator-assignment": "let a = 'a'; a = a + 'b'; /* why */ a = 'c' + a; a;",
  "sort-imports": "import { b, a } from 'a'; import { d, /* why */ c } from 'c'; 1;",
  yoda: "const a = 2; [1 < a, 3 /* why */ <= a];",
  "@typescript-eslint/array-type": "const a: Array<string | number> = [/* why */ 1]; a;",
  "@typescript-eslint/no-extra-non-null-assertion": "const a = [1]; a[0]!! /* why */;",
  "@typescript-eslint/prefer-as-const": "const a = 'b' as /* why */ 'b'; a;",
  "@typescript-eslint/prefer-namespace-keyword": "module A { /* why */ export const b = 1; } A.b;",
  "react/jsx-closing-bracket-location": "<a /* why */\n  b\n  c> d </a>;",
  "react/jsx-curly-spacing": "<a b={ 1 /* why */ } />;",
  "react/jsx-equals-spacing": "<a /* why */ b = 'c' />;",
  "react/jsx-first-prop-new-line": "<a b\n  /* why */ c />;",
  "react/jsx-indent-props": "<a\n b /* why */\n/>;",
  "react/jsx-wrap-multilines": "const a = /* why */ <a>\n b\n</a>; a;",
  "react/self-closing-comp": "[<a /* why */>\n</a>, <a> </a>];",
  "unicorn/no-zero-fractions": "[1.0, /* why */ 1.0.toFixed(1)];",
  "unicorn/number-literal-case": "[0XfF, /* why */ 1E3];",
};

/** For the fixers that may change a type. */
const RETYPED = {
  "dot-notation": "const a = { b: 1 }; /** @type {{ [key: string]: number }} */ const c = a; c['b'];",
  "no-undef-init": "/** @type {unknown} */ let a = undefined; a;",
  "no-unneeded-ternary": "const a = 1 > 2; const b = a ? true : false; b;",
  "no-useless-return": "function a(b) { if (b) return 1; return; } [a(0), a(1)];",
  "prefer-const": "let a = 'b'; a === 'c';",
  "quote-props": "({ 1: 2 });",
  "@stylistic/quote-props": "({ 1: 2 });",
};

/** A plugin that has the rule, code, and the fixed code where running it cannot show the change. */
const CHANGED = {
  "jsx-closing-tag-location": ["react", "<a>\n b </a>;"],
  "jsx-curly-brace-presence": ["@stylistic", "<a>{'b  c'}\n {'d'}</a>;"],
  "jsx-one-expression-per-line": ["react", "<a>b <c /></a>;"],
  "jsx-sort-props": ["@stylistic", "let a = 0; <a c={a++} b={a++} />;"],
  "multiline-comment-style": ["@stylistic", "// @ts-nocheck\n// b\n1;"],
  "no-extra-parens": [null, "const a = /** @type {1} */ (b);", "const a = /** @type {1} */ b;"],
  "spaced-comment": [null, "/// <reference types='a' />\n1;", "// / <reference types='a' />\n1;"],
  "multiline-html-element-content-newline": [
    "vue",
    "<template><p>a\nb</p></template>",
    "<template>\n<p>\na\nb\n</p>\n</template>",
  ],
  "singleline-html-element-content-newline": [
    "vue",
    "<template>\n<p a>b</p>\n</template>",
    "<template>\n<p a>\nb\n</p>\n</template>",
  ],
};

describe("fixers", () => {
  it.each([...SAFE_FIXERS, ...SAFE_WITHOUT_TYPES])("%s keeps the result and the comments", (id) => {
    const code = KEPT[id] ?? RETYPED[id];
    const fixed = fixedBy(ruleWithId(id), [], code);
    expect(fixed).not.toBe(code);
    expect([resultOf(fixed), commentsOf(fixed)]).toEqual([resultOf(code), commentsOf(code)]);
    expect([isVetted(ruleWithId(id), false), isVetted(ruleWithId(id), true)]).toEqual([true, id in KEPT]);
  });

  it("is right that prefer-const can fail a type check", () => {
    const code = RETYPED["prefer-const"];
    expect([typeErrorsOf(code), typeErrorsOf(fixedBy(ruleWithId("prefer-const"), [], code))]).toEqual([[], [2367]]);
  });

  it.each(MORE_THAN_LAYOUT)("%s changes more than layout", (name) => {
    const [plugin, code, expected] = CHANGED[name];
    const rule = ruleWithId(plugin ? `${plugin}/${name}` : name);
    const fixed = fixedBy(rule, [], code);
    if (expected) expect(fixed).toBe(expected);
    else expect([resultOf(fixed), commentsOf(fixed)]).not.toEqual([resultOf(code), commentsOf(code)]);
    expect(isVetted(rule, false)).toBe(false);
  });

  it.each([
    ["semi", true],
    ["@stylistic/comma-dangle", true],
    ["import/newline-after-import", true],
    ["vitest/prefer-todo", false],
    ["vue/define-macros-order", false],
    ["unicorn/switch-case-braces", false],
  ])("believes %s that it is layout: %s", (id, isBelieved) => {
    expect(metaOf(ruleWithId(id)).type).toBe("layout");
    expect(isVetted(ruleWithId(id), true)).toBe(isBelieved);
  });
});

/** By the pair's second rule, or by both: the form that the first accepts, then the one that the second accepts. */
const FORMS = {
  "no-void no-undefined": ["a(undefined);", "a(void 0);"],
  "init-declarations": ["let a;", "let a = undefined;"],
  "@typescript-eslint/init-declarations": ["let a;", "let a = undefined;"],
  "@typescript-eslint/promise-function-async": [
    "function a() { return Promise.resolve(); }",
    "async function a() { return Promise.resolve(); }",
  ],
  "@typescript-eslint/non-nullable-type-assertion-style": ["(a?: string) => a as string;", "(a?: string) => a!;"],
  "import/no-named-export": ["export const a = 1;", "export default 1;"],
  "import/prefer-default-export": ["export const a = 1;", "export default 1;"],
  "jest/no-hooks": ["beforeEach(() => { a(); });", "a();"],
  "unicorn/no-null no-undefined": ["a = undefined;", "a = null;"],
  "unicorn/no-typeof-undefined no-undefined": ["(a) => a === undefined;", "(a) => typeof a === 'undefined';"],
  "no-ternary": ["() => { return a ? 1 : 2; };", "() => { if (a) { return 1; } else { return 2; } };"],
  "vitest/prefer-called-once": ["expect(a).toHaveBeenCalledTimes(1);", "expect(a).toHaveBeenCalledOnce();"],
  "vitest/no-importing-vitest-globals": ["import { it } from 'vitest'; it('a', b);", "it('a', b);"],
  "vitest/prefer-to-be-falsy": ["expect(a).toBe(false);", "expect(a).toBeFalsy();"],
  "vitest/prefer-to-be-truthy": ["expect(a).toBe(true);", "expect(a).toBeTruthy();"],
  "vitest/warn-todo": ["it.todo('a');", "it('a');"],
  "vitest/no-hooks": ["beforeEach(() => { a(); });", "a();"],
};

it.each(OPPOSITE_RULES)("%s and %s each report the other's form", (first, second) => {
  const forms = FORMS[`${first} ${second}`] ?? FORMS[second];
  const reports = (id) => forms.map((code) => placesOf(ruleWithId(id), [], code).length > 0);
  expect([reports(first), reports(second)]).toEqual([
    [false, true],
    [true, false],
  ]);
});
