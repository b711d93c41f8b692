import { testFinding } from "../support/finding-cases.js";

const NESTED = {
  ".eslintrc.json": { root: true, rules: { curly: 2, yoda: 2 } },
  "a/.eslintrc.json": { rules: { curly: "error", yoda: 0 } },
};

testFinding("redundant", {
  alone: true,
  valid: [
    { name: "a first off", config: [{ rules: { yoda: 0 } }] },
    {
      name: "computed settings, since one piece of code may make them all",
      config:
        'const off = () => Object.fromEntries([["yoda", 0]]);\nexport default [{ rules: { yoda: 2 } }, { files: ["a/**"], rules: off() }, { files: ["a/b/**"], rules: off() }];',
    },
  ],
  invalid: [
    {
      name: "the same value twice",
      config: [{ rules: { yoda: 2 } }, { rules: { yoda: 2 } }],
      findings: [{ rule: "yoda", line: 9, severity: "warning", message: "Remove it." }],
      fixed: { config: [{ rules: { yoda: 2 } }] },
    },
    {
      name: "a repeat of a parent directory's config, but not a parent's setting that one child replaces",
      eslint: 8,
      files: NESTED,
      findings: [{ rule: "curly", file: "a/.eslintrc.json", line: 3 }],
    },
    {
      name: "such a repeat when only the child is checked",
      eslint: 8,
      files: NESTED,
      args: ["a"],
      findings: [{ rule: "curly", line: 3 }],
    },
  ],
});
