import { testFinding } from "../support/finding-cases.js";

const inheriting = (rules) => ({
  ".eslintrc.json": { root: true, extends: "house", rules },
  "node_modules/eslint-config-house/package.json": { name: "eslint-config-house" },
  "node_modules/eslint-config-house/index.js": "module.exports = { rules: { vanished: 2 } };",
  "a.js": "",
});

testFinding("unknown-rule", {
  alone: true,
  valid: [{ name: "a core rule", config: [{ rules: { "no-console": 2 } }] }],
  invalid: [
    {
      name: "a misspelt rule",
      config: [{ rules: { "no-consol": 2 } }],
      eslintExit: 2,
      findings: [{ rule: "no-consol", line: 4, severity: "error", message: '"no-console"' }],
    },
    {
      name: "a rule that a dependency turns on",
      eslint: 8,
      files: inheriting({}),
      findings: [{ message: "Turn it off in your config" }],
      fixed: { files: inheriting({ vanished: 0 }), lint: [] },
    },
    {
      name: "an off that does nothing",
      eslint: 9,
      config: [{ rules: { "nobody/rule": 0, "require-jsdoc": 0 } }],
      findings: [
        { rule: "nobody/rule", message: "Turning it off does nothing" },
        { rule: "require-jsdoc", message: "Turning it off does nothing" },
      ],
    },
    {
      name: "a removed rule, with its successor of today",
      config: [{ rules: { "space-after-keywords": 2 } }],
      findings: [{ message: 'Use "@stylistic/keyword-spacing"' }],
    },
  ],
});
