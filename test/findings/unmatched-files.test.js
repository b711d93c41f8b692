import { testFinding } from "../support/finding-cases.js";
import { flat } from "../support/project.js";

const layered = (...layers) => ({ "eslint.config.mjs": flat([{ ignores: ["*.mjs"] }, ...layers]) });
const layer = { files: ["e2e/**/*.js"], rules: { eqeqeq: 2 } };
const ignoring = (item) =>
  `import { globalIgnores } from "eslint/config";\nexport default [\n  { ignores: ["x/"] },\n  ${item},\n  ${JSON.stringify(layer)},\n];\n`;
const FILES = { "a.js": "", "e2e/deep/t.js": "" };
const ignoredBy = (pattern) => [{ message: `e2e/deep/t.js is ignored by ${pattern}.` }];

testFinding("unmatched-files", {
  alone: true,
  valid: [
    { name: "a layer that matches a file", config: [layer], files: FILES },
    {
      name: "a shareable config's layer",
      files: {
        "package.json": { name: "eslint-config-x" },
        "a.js": "",
        ...layered({ files: ["**/*.vue"], rules: {} }),
      },
    },
    {
      name: "a shareable config's layer that sets a rule",
      config: [layer],
      files: { "package.json": { name: "eslint-config-x" }, "a.js": "" },
    },
  ],
  invalid: [
    {
      name: "a layer whose files are gone",
      config: [layer],
      files: { "a.js": "" },
      findings: [{ severity: "warning", message: "No file matches e2e/**/*.js." }],
    },
    {
      name: "files in the global ignores",
      config: ignoring('{ ignores: ["y/", "e2e/"] }'),
      files: FILES,
      findings: ignoredBy('"e2e/" at eslint.config.mjs:4'),
    },
    {
      name: "files in globalIgnores()",
      config: ignoring('globalIgnores(["e2e/**"])'),
      files: FILES,
      findings: ignoredBy('"e2e/**" at eslint.config.mjs:4'),
    },
    {
      name: "files in ignorePatterns",
      eslint: 8,
      files: { ...FILES, ".eslintrc.json": { ignorePatterns: ["e2e"], overrides: [layer] } },
      findings: ignoredBy('"e2e" at .eslintrc.json:3'),
    },
    {
      name: "files in .eslintignore",
      eslint: 8,
      files: { ...FILES, ".eslintrc.json": { overrides: [layer] }, ".eslintignore": "e2e\n" },
      findings: ignoredBy('"e2e" at .eslintignore:1'),
    },
  ],
});
