import { describe, expect, it } from "vitest";
import { check } from "../../dist/index.js";
import { flat, project } from "../support/project.js";

// Each of these leaves the lint green, or red for a reason that nobody sees.
const findings = async (app) => (await check({ cwd: app.dir })).findings;
const saying = (words) => expect.stringContaining(words);

describe("an environment's name as a global", () => {
  const withGlobals = (globals, code) =>
    project(9, {
      "eslint.config.mjs": flat([{ languageOptions: { globals }, rules: { "no-undef": 2 } }]),
      "a.js": code,
    });

  it.each([
    ["node", "process.exit();", "`process` is not defined in a.js"],
    ["jest", "describe();", "...globals.jest"],
    ["es2021", "", "...globals.es2021"],
  ])("%s is found", async (name, code, words) => {
    expect(await findings(withGlobals({ [name]: true }, code))).toMatchObject([
      { code: "ineffective-setting", severity: "warning", line: 5, message: saying(words) },
    ]);
  });

  it("is none where the code uses just that variable", async () => {
    expect(await findings(withGlobals({ browser: true }, "browser.open();"))).toEqual([]);
  });
});

it("finds that import/no-cycle follows no .ts file, and its cure works", async () => {
  const withSettings = (more) =>
    project(8, {
      ".eslintrc.json": {
        root: true,
        plugins: ["import"],
        settings: { "import/resolver": { node: { extensions: [".ts"] } }, ...more },
        overrides: [{ files: "*.ts", parser: "@typescript-eslint/parser", rules: { "import/no-cycle": 2 } }],
      },
      "a.ts": 'import { b } from "./b";\nexport const a = () => b;\n',
      "b.ts": 'import { a } from "./a";\nexport const b = () => a;\n',
    });
  const [app, cured] = [withSettings({}), withSettings({ "import/extensions": [".ts"] })];
  expect([await app.lint(), await findings(app)]).toMatchObject([
    [],
    [{ rule: "import/no-cycle", message: saying("2 files") }],
  ]);
  expect([(await cured.lint()).length, await findings(cured)]).toEqual([2, []]);
});

describe("a preset that a later one undoes", () => {
  const JSX = { "A.jsx": "export const A = () => <p />;\n" };
  const inFlat = (...names) =>
    project(9, {
      ...JSX,
      "eslint.config.mjs": `import react from "eslint-plugin-react";
export default [{ files: ["*.jsx"], settings: { react: { version: "19" } } },
${names.map((name) => `  react.configs.flat["${name}"],`).join("\n")}
];`,
    });
  const inEslintrc = (...names) =>
    project(8, {
      "A.js": JSX["A.jsx"],
      ".eslintrc.json": {
        root: true,
        extends: names.map((name) => `plugin:react/${name}`),
        parserOptions: { sourceType: "module", ecmaVersion: "latest" },
        settings: { react: { version: "19" } },
      },
    });

  it.each([
    [inFlat, 3],
    [inEslintrc, 4],
  ])("is named at its line, and its cure works: %#", async (withPresets, line) => {
    const [app, cured] = [withPresets("jsx-runtime", "recommended"), withPresets("recommended", "jsx-runtime")];
    expect(await app.lint()).toHaveLength(1);
    expect(await findings(app)).toMatchObject([
      {
        code: "lost-setting",
        line,
        message: expect.stringMatching(/jsx-runtime.* turns off .*recommended.* on again/u),
      },
    ]);
    expect([await cured.lint(), await findings(cured)]).toEqual([[], []]);
  });
});

it.each([true, false])("finds linted output, and not what git tracks; in a repository: %s", async (hasGit) => {
  const files = {
    ".gitignore": "node_modules\nsite/\n.next\nlocal.js\n",
    "site/a/b.js": "",
    "site/c.js": "",
    ".next/d.js": "",
  };
  const withLayer = (layer) => {
    const app = project(9, { ...files, "local.js": "", "eslint.config.mjs": flat([layer]) });
    if (hasGit) app.git("init");
    return app;
  };
  expect(await findings(withLayer({}))).toMatchObject([
    { code: "linted-output", severity: "warning", message: saying("site/ (2 files), .next/ (1 file)") },
  ]);
  expect(await findings(withLayer({ ignores: ["site/", ".next/"] }))).toEqual([]);
});

it("finds a package that the config imports by luck", async () => {
  const declaring = (...names) =>
    project(9, {
      "package.json": { devDependencies: Object.fromEntries(names.map((name) => [name, "*"])) },
      "eslint.config.mjs": 'import "node:fs";\nimport js from "@eslint/js";\nexport default [js.configs.recommended];',
    });
  expect(await findings(declaring("eslint"))).toMatchObject([
    { code: "undeclared-package", line: 2, column: 16, message: saying("npm install --save-dev @eslint/js@9.39.5") },
  ]);
  expect(await findings(declaring("eslint", "@eslint/js"))).toEqual([]);
});

it("finds such a package behind require too", async () => {
  const app = project(9, {
    "package.json": { devDependencies: { eslint: "*" } },
    "eslint.config.js": 'module.exports = [require("@eslint/js").configs.recommended];',
  });
  expect(await findings(app)).toMatchObject([{ code: "undeclared-package" }]);
});

it("takes no directory for output because git ignores its only file", async () => {
  const app = project(9, {
    ".gitignore": "node_modules\n*.local.js\n",
    "config/db.local.js": "",
    "eslint.config.mjs": flat([{}]),
  });
  app.git("init");
  expect(await findings(app)).toEqual([]);
});
