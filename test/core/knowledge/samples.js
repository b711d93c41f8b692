const script = (code) => ({ code, sourceType: "script" });
export const vue = (code) => ({ code, file: "Sample.vue" });
const times = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join("");

/** For each rule with a default or an order, code on which the values of those options differ. */
export const SAMPLES = {
  "array-bracket-spacing": "[1]; [ 1 ];",
  "arrow-body-style": "() => 1; () => { return 1; }; () => { a(); };",
  "arrow-parens": "a => 1; (a) => 1;",
  "ban-ts-comment": "// @ts-nocheck\n// @ts-check\n// @ts-ignore\n// @ts-expect-error\na;",
  "block-spacing": "{a;} { a; }",
  "brace-style": "if (a) {\n} else {\n}\nif (a) {\n}\nelse {\n}",
  camelcase: "const a_b = { c_d: 1 };",
  "comma-dangle": "[1,]; [1]; [\n1,\n]; [\n1\n];",
  "comma-style": "[1,\n2\n,3];",
  complexity: times(30, () => "() => {") + times(30, () => "a && b;") + times(30, () => "}"),
  "computed-property-spacing": "a[b]; a[ b ];",
  curly: "if (a) b;\nif (a)\nb;\nif (a) { b; }",
  "dot-location": "a.\nb\n.c;",
  "eol-last": "a;",
  eqeqeq: "a == b; a == null; typeof a == 'b';",
  "func-call-spacing": "a(); a ();",
  "func-names": "const a = function () {}; b(function () {}, function c() {});",
  "func-style": "function a() {} const b = function () {};",
  "function-paren-newline": "a(\nb\n); a(b,\nc); a(b); a(\nb, c\n); a(\nb, c);",
  "implicit-arrow-linebreak": "() => 1; () =>\n1;",
  indent: "{\na;\n}",
  "init-declarations": "let a; let b = 1;",
  "jsx-quotes": `<a b="c" d='e' />;`,
  "linebreak-style": "a;\nb;\r\n",
  "lines-between-class-members": "class A { a() {}\nb() {}\n\nc() {} }",
  "max-classes-per-file": "class A {} class B {} class C {}",
  "max-depth": times(9, () => "if (a) {") + times(9, () => "}"),
  "max-len": `\t${times(50, () => "a;")}`,
  "max-lines": times(310, () => "a;\n"),
  "max-lines-per-function": `function a() {${times(60, () => "b;\n")}}`,
  "max-nested-callbacks": times(15, () => "a(() => {") + times(15, () => "})"),
  "max-params": "function a(b, c, d, e, f, g) {}",
  "max-statements": `function a() {${times(15, () => "b;")}}`,
  "multiline-ternary": "a ? b : c; a\n? b\n: c;",
  "new-cap": "new a(); B(); new c.d();",
  "new-parens": "new A; new A();",
  "no-cond-assign": "if (a = b); if ((a = b));",
  "no-extra-parens": "a = (b); c = (function () {});",
  "no-extraneous-dependencies": {
    code: 'import "vitest"; import "prettier"; import "eslint";',
    manifest: {
      devDependencies: { vitest: "*" },
      optionalDependencies: { prettier: "*" },
      peerDependencies: { eslint: "*" },
    },
  },
  "no-implicit-coercion": "a = !!b; a = +b; a = '' + b;",
  "no-inner-declarations": script("if (a) { var b; function c() {} }"),
  "no-multiple-empty-lines": "a;\n\n\n\n\n\nb;",
  "no-param-reassign": "function a(b) { b = 1; b.c = 1; }",
  "no-redeclare": script("var Object; var a; var a;"),
  "no-return-assign": "() => { return a = b; }; () => { return (a = b); };",
  "no-shadow": "function a() { let b, c, Object; } let b; function c() {}",
  "no-unused-vars": script("var a; function b(c, d, e) { d; const { f, ...g } = d; try { g; } catch (h) {} } b();"),
  "no-use-before-define": "function a() { b(); new C(); d; } function b() {} class C {} let d;",
  "object-curly-spacing": "a = {b}; a = { b };",
  "object-shorthand": "a = { b: b, c, d: function () {}, e() {} };",
  "one-var": "let a; b; let c, d;",
  "operator-assignment": "a = a + 1; a += 1;",
  "padded-blocks": "{\na;\n}\n{\n\na;\n\n}",
  "prefer-const": "let { a, b } = c; a = 1;",
  "quote-props": "a = { b: 1 }; a = { 'b': 1 };",
  quotes: "a = ['b', \"c\", `d`];",
  radix: "parseInt(a); parseInt(a, 10);",
  "rest-spread-spacing": "[...a, ... b];",
  semi: "a;\nb",
  "semi-style": "a;\nb\n;c",
  "sort-keys": "a = { b, c, a };",
  "space-before-blocks": "if (a){} if (a) {}",
  "space-before-function-paren": "function a() {} function b () {}",
  "space-in-parens": "a(b); a( b );",
  "spaced-comment": "//a\n// b",
  strict: [script("function a() {}"), { code: "function a() {}", sourceType: "commonjs" }],
  "template-curly-spacing": "`${a}${ b }`;",
  "template-tag-spacing": "a``; a ``;",
  "unicode-bom": "a;",
  "wrap-iife": "(function () {})(); (function () {}());",
  yoda: "if (a === 1 || 1 === a);",
};

/** Old spellings of a value, which eol-last still takes. */
export const SYNONYMS = { always: ["unix", "windows"] };

/** Where an option's key is not in the first object. */
export const OPTIONS_BEFORE = { eqeqeq: ["always"] };

const TEMPLATE = vue(
  '<template><p a="b"><b><i>{{ a?.b }}</i></b></p></template>\n<script>\nexport default { name: "Other", props: ["a", "b"] };\n</script>',
);

/** For each rule that needs options: some, and code that they object to. */
export const NEEDED_OPTIONS = {
  "id-blacklist": [["a"], "let a;"],
  "id-denylist": [["a"], "let a;"],
  "id-match": [["^b$"], "let a;"],
  "no-restricted-exports": [[{ restrictedNamedExports: ["a"] }], "export let a;"],
  "no-restricted-globals": [["a"], "a;"],
  "no-restricted-imports": [["a"], "import 'a';"],
  "no-restricted-modules": [["a"], "require('a');"],
  "no-restricted-properties": [[{ object: "a" }], "a.b;"],
  "no-restricted-syntax": [["Identifier"], "a;"],
  "padding-line-between-statements": [[{ blankLine: "always", prev: "*", next: "*" }], "a;\nb;"],
  "import/enforce-node-protocol-usage": [["always"], "import 'fs';"],
  "import/no-restricted-paths": [[{ zones: [{ target: ".", from: "scripts" }] }], "import './scripts/build.js';"],
  "import/no-unused-modules": [[{ missingExports: true }], "a;"],
  "react/boolean-prop-naming": [
    [{ rule: "^is" }],
    "function A() { return <a />; } A.propTypes = { on: PropTypes.bool };",
  ],
  "react/forbid-dom-props": [[{ forbid: ["id"] }], "<a id='b' />;"],
  "react/forbid-elements": [[{ forbid: ["a"] }], "<a />;"],
  "unicorn/string-content": [[{ patterns: { a: "b" } }], "c = 'a';"],
  "vue/block-lang": [[{ script: { lang: "ts" } }], TEMPLATE],
  "vue/match-component-file-name": [[{ extensions: ["vue"] }], TEMPLATE],
  "vue/max-lines-per-block": [[{ script: 1 }], vue("<script>\na;\nb;\n</script>")],
  "vue/max-props": [[{ maxProps: 1 }], TEMPLATE],
  "vue/max-template-depth": [[{ maxDepth: 1 }], TEMPLATE],
  "vue/no-unsupported-features": [[{ version: "^2.5.0" }], vue("<template><A v-slot:a /></template>")],
};

/** For each helper, code with a variable that only it shows to be used. */
export const HELPED = {
  "react/jsx-uses-react": "import React from 'react'; <a />;",
  "react/jsx-uses-vars": "import A from 'a'; <A />;",
  "vue/jsx-uses-vars": "import A from 'a'; <A />;",
};

const indented = (write) =>
  Object.fromEntries(
    Object.entries({ tabs: "\t", "2 spaces": "  ", "4 spaces": "    " }).map(([wants, unit]) => [wants, write(unit)]),
  );
const inScript = (code) => vue(`<script>\n${code}\n</script>`);
const lines = (wrap) => ({ "80 columns": wrap("a".repeat(80)), "100 columns": wrap("a".repeat(100)) });

/** For each kind of style: options to try, and code in each style. Some rules need code of their own. */
export const STYLES = {
  indent: {
    options: [[], [2], [4], ["tab"]],
    code: indented((unit) => `{\n${unit}a;\n}`),
    "indent-binary-ops": indented((unit) => `a = b +\n${unit}c;`),
    "jsx-indent": indented((unit) => `<a>\n${unit}<b />\n</a>;`),
    "jsx-indent-props": indented((unit) => `<a\n${unit}b\n/>;`),
    "vue/script-indent": indented((unit) => inScript(`{\n${unit}a;\n}`)),
    "vue/html-indent": indented((unit) => vue(`<template>\n${unit}<a />\n</template>`)),
  },
  "no-tabs": { options: [[]], code: { spaces: "  a;", tabs: "\ta;" } },
  "line-endings": { options: [[], ["unix"], ["windows"]], code: { LF: "a;\n", CRLF: "a;\r\n" } },
  quotes: {
    options: [[], ["single"], ["double"], ["backtick"]],
    code: { "single quotes": "a('b');", "double quotes": 'a("b");', backticks: "a(`b`);" },
  },
  "jsx-quotes": {
    options: [[], ["prefer-single"], ["prefer-double"]],
    code: { "single quotes": "<a b='c' />;", "double quotes": '<a b="c" />;' },
  },
  semicolons: { options: [[], ["always"], ["never"]], code: { semicolons: "a();", "no semicolons": "a()" } },
  "final-newline": {
    options: [[], ["always"], ["never"]],
    code: { "a final newline": "a;\n", "no final newline": "a;" },
  },
  "line-length": { options: [[], [100], [{ code: 100 }]], code: lines(String), "vue/max-len": lines(inScript) },
};
