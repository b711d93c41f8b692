import { testFinding } from "../support/finding-cases.js";

const withGlobal = (name) => [{ languageOptions: { globals: { [name]: true } }, rules: { "no-undef": 2 } }];
const withImportSettings = (more) => ({
  ".eslintrc.json": {
    root: true,
    plugins: ["import"],
    settings: { "import/resolver": { node: { extensions: [".ts"] } }, ...more },
    overrides: [{ files: "*.ts", parser: "@typescript-eslint/parser", rules: { "import/no-cycle": 2 } }],
  },
});
const underTwoNames = (option) => `import stylistic from "@stylistic/eslint-plugin";
export default [{ plugins: { a: stylistic, b: stylistic }, rules: { "a/eol-last": [2, "always"], "a/semi": 2, "b/eol-last": [2, "${option}"] } }];`;

testFinding("ineffective-setting", {
  eslint: 9,
  alone: true,
  valid: [
    {
      name: "an environment's name that the code uses as a variable",
      config: withGlobal("browser"),
      files: { "a.js": "browser.open();" },
    },
    {
      name: "a plugin's second name, under which a rule has other options",
      config: underTwoNames("never"),
      alone: false,
    },
  ],
  invalid: [
    ...[
      ["node", "process.exit();", "`process` is not defined in a.js"],
      ["jest", "describe();", "...globals.jest"],
      ["es2021", "", "...globals.es2021"],
    ].map(([name, code, message]) => ({
      name: `the environment ${name} as a global`,
      config: withGlobal(name),
      files: { "a.js": code },
      findings: [{ severity: "warning", line: 5, message }],
    })),
    {
      name: "import/no-cycle on .ts files that it does not follow",
      eslint: 8,
      files: {
        ...withImportSettings({}),
        "a.ts": 'import { b } from "./b";\nexport const a = () => b;\n',
        "b.ts": 'import { a } from "./a";\nexport const b = () => a;\n',
      },
      lint: [],
      findings: [{ rule: "import/no-cycle", message: "2 files" }],
      fixed: {
        files: withImportSettings({ "import/extensions": [".ts"] }),
        lint: ["a.ts import/no-cycle 2", "b.ts import/no-cycle 2"],
      },
    },
    {
      name: "a plugin's second name, under which a rule runs alike",
      config: underTwoNames("always"),
      findings: [{ severity: "warning" }],
    },
  ],
});
