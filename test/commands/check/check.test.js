import fs from "node:fs";
import path from "node:path";
import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import { check } from "../../../dist/index.js";
import { flat, project, ROOT, VERSIONS } from "../../support/project.js";

const brief = ({ findings }) => findings.map(({ code, rule, line }) => `${line} ${code} ${rule}`);
const messages = async (app, code) =>
  (await check({ cwd: app.dir })).findings.filter((finding) => finding.code === code).map(({ message }) => message);

const FAULTY = `import js from "@eslint/js"; import ts from "typescript-eslint"; import prettier from "eslint-config-prettier";
export default [js.configs.recommended, { files: ["**/*.ts"], plugins: { "@typescript-eslint": ts.plugin }, rules: { "@typescript-eslint/no-shadow": 2 } }, {
  rules: {
    "no-consle": "off",
    "@typescript-eslint/array-type": "error",
    "@typescript-eslint/no-namespace": "off",
    yoda: ["off", "laways"],
    radix: "eror",
    "no-new-object": "warn",
    "no-debugger": 2,
    "no-alert": "off",
    quotes: ["error", "single"],
    "no-var": "warn",
    "no-var": "error",
    "no-shadow": "error",
  },
}, prettier];`;

describe("check", () => {
  const app = project(10, { "eslint.config.mjs": FAULTY });

  it("reports every mistake in one run, each on its line", async () => {
    const result = await app.json("check");
    expect(brief(result)).toEqual([
      "4 unknown-rule no-consle",
      "5 unknown-rule @typescript-eslint/array-type",
      "7 invalid-options yoda",
      "8 invalid-options radix",
      "9 deprecated no-new-object",
      "10 redundant no-debugger",
      "12 shadowed quotes",
      "13 shadowed no-var",
      "15 conflict no-shadow",
    ]);
    expect(result.findings[0]).toMatchObject({
      severity: "error",
      file: "eslint.config.mjs",
      column: 5,
      fixable: false,
      message: expect.stringContaining('"no-console"'),
    });
    expect(result.findings[2].message).toContain('"laways" is not one of "always", "never"');
    expect(result.code).toBe(1);
    expect((await app.run("check")).stdout).toMatch(
      /^ {2}10:5 +warning +"no-debugger" repeats what @eslint\/js sets\. Remove it\. +redundant$[^]*✖ 9 problems \(5 errors, 4 warnings\)/mu,
    );
  });

  it("takes severities, exclusions and a limit on warnings", async () => {
    const lenient = ["check", "--severity", "unknown-rule=off,invalid-options=warn", "--exclude", "no-new-*"];
    expect((await app.run(...lenient)).code).toBe(0);
    expect((await app.run(...lenient, "--max-warnings", "6")).code).toBe(0);
    expect((await app.run(...lenient, "--max-warnings", "5")).code).toBe(1);
    const stored = project(10, {
      "eslint.config.mjs": flat([{}]),
      "package.json": { "find-rules": { check: { severity: { unused: "error" }, exclude: ["[a-x]*"] } } },
    });
    expect(await stored.json("check")).toMatchObject({
      code: 1,
      findings: [{ code: "unused", rule: "yoda", line: null }],
    });
  });

  it("writes annotations, Markdown and valid SARIF", async () => {
    expect((await app.run("check", "-f", "github")).stdout).toContain(
      '::warning file=eslint.config.mjs,line=10,col=5,title=find-rules redundant::"no-debugger" repeats',
    );
    expect((await app.run("check", "-f", "markdown")).stdout).toContain(
      "| `eslint.config.mjs:10:5` | warning | `redundant` |",
    );
    const schema = JSON.parse(
      fs.readFileSync(path.join(ROOT, "node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json"), "utf8"),
    );
    const validate = new Ajv({ schemaId: "auto", validateSchema: false }).compile(schema);
    const sarif = JSON.parse((await app.run("check", "-f", "sarif", "--severity", "unused=warn")).stdout);
    expect(validate(sarif), JSON.stringify(validate.errors)).toBe(true);
    expect(sarif.runs[0].results.length).toBeGreaterThan(9);
    expect(validate({ ...sarif, runs: [{}] })).toBe(false);
  });
});

describe.each(VERSIONS)("invalid options on ESLint %i", (version) => {
  const ENTRIES = [
    ["semi", [2, "laways"], '"laways" is not one of "never", "always"'],
    ["no-empty", [2, { allowEmptyCach: true }], '"allowEmptyCach" is not an option. Did you mean "allowEmptyCatch"?'],
    ["max-depth", [2, "deep"], '"deep" is not an integer, or an object'],
    ["no-var", [2, true], "it takes no options"],
    ["eqeqeq", [2, "always", { null: "no" }], 'in null, "no" is not one of "always", "never", "ignore"'],
    ["no-console", [2, { allow: [] }], "in allow, [] should NOT have fewer than 1 items"],
    ["max-len", [2, 100, { ignoreUrls: true }]],
    ["curly", "ERROR", '"ERROR" is not one of'],
  ];

  it.each(ENTRIES)("judges %s as ESLint does", async (rule, entry, words) => {
    const layers = [{ rules: { [rule]: entry } }];
    const app = project(version, { "eslint.config.mjs": flat(layers) });
    const isRefused = await app
      .eslint("flat", { overrideConfigFile: true, overrideConfig: layers })
      .calculateConfigForFile("a.js")
      .then(
        () => false,
        () => true,
      );
    expect(isRefused).toBe(words !== undefined);
    expect(await messages(app, "invalid-options")).toEqual(isRefused ? [expect.stringContaining(words)] : []);
  });
});

it("gives advice that keeps a check on", async () => {
  const rules = {
    "no-new-object": 2,
    "no-object-constructor": 0,
    "@typescript-eslint/indent": 2,
    semi: 2,
    "no-loss-of-precision": 2,
    "@typescript-eslint/no-loss-of-precision": 2,
  };
  const { findings } = await check({
    cwd: project(8, { ".eslintrc.json": { plugins: ["@typescript-eslint"], rules } }).dir,
  });
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringContaining('"no-object-constructor" is set to "off"; turn that on'),
    expect.stringContaining('Use "@stylistic/indent"'),
    expect.stringContaining('Rename it to "@stylistic/semi"'),
    expect.stringContaining('"no-loss-of-precision" is on already'),
  ]);
});

describe("what is no finding", () => {
  const imports = `import js from "@eslint/js"; import ts from "typescript-eslint"; import vue from "eslint-plugin-vue";
import stylistic from "@stylistic/eslint-plugin"; import prettier from "eslint-config-prettier"; import markdown from "@eslint/markdown";`;

  it.each([9, 10])("passes the usual presets on ESLint %i", async (version) => {
    const app = project(version, {
      ".editorconfig":
        "root = true\n[*]\nindent_style = space\nindent_size = 2\nend_of_line = lf\ninsert_final_newline = true\n[*.md]\nindent_size = 4\n",
      "styled.mjs": `${imports} export default [js.configs.recommended, ...ts.configs.strict, ...vue.configs["flat/recommended"], stylistic.configs.recommended, ...markdown.configs.processor];`,
      "pretty/tsconfig.json": { compilerOptions: { allowJs: true } },
      "pretty/.prettierrc": "singleQuote: true\n",
      "pretty/eslint.config.mjs": `${imports} export default [js.configs.recommended, ...ts.configs.strictTypeChecked, { languageOptions: { parserOptions: { projectService: true, parser: ts.parser } } }, ...vue.configs["flat/recommended"], prettier];`,
    });
    expect(
      brief(await app.json("check", "styled.mjs", "pretty")).filter(
        (finding) => !finding.startsWith("null deprecated"),
      ),
    ).toEqual([]);
  });

  it("only warns of airbnb's deprecated rules", async () => {
    const { findings, code } = await project(8, { ".eslintrc.json": { extends: ["airbnb", "airbnb/hooks"] } }).json(
      "check",
    );
    expect([code, ...new Set(findings.map((finding) => `${finding.severity} ${finding.code}`))]).toEqual([
      0,
      "warning deprecated",
    ]);
  });
});

describe("dead settings", () => {
  const PRETTIER = 'import prettier from "eslint-config-prettier/flat";\n';
  const bans = (...paths) => ({ rules: { "no-restricted-imports": [2, { paths }] } });

  it.each([
    [`${PRETTIER}export default [{ rules: { curly: 1 } }, prettier];`, "must come after eslint-config-prettier"],
    [
      `${PRETTIER}export default [{ rules: { curly: 1, ...prettier.rules } }];`,
      "must come after eslint-config-prettier",
    ],
    [flat([bans("a", { name: "b", message: "no" }, "c"), bans("c")]), '"a", "b" are not banned. Merge'],
  ])("keeps what the author wanted, and says how to get it back: %#", async (config, advice) => {
    expect(await check({ cwd: project(10, { "eslint.config.mjs": config }).dir, fix: true })).toMatchObject({
      edits: [],
      findings: [{ code: "shadowed", fixable: false, message: expect.stringContaining(advice) }],
    });
  });

  it("removes a list of bans that the later one holds", async () => {
    const app = project(10, { "eslint.config.mjs": flat([bans("a"), bans("a", "b")]) });
    await check({ cwd: app.dir, fix: true });
    expect(app.read("eslint.config.mjs")).toBe(flat([bans("a", "b")]));
  });

  it("finds a repeat of a parent directory's config, and keeps a parent's setting that one child replaces", async () => {
    const app = project(8, {
      ".eslintrc.json": { root: true, rules: { curly: 2, yoda: 2 } },
      "a/.eslintrc.json": { rules: { curly: "error", yoda: 0 } },
    });
    expect((await check({ cwd: app.dir })).findings).toMatchObject([
      { code: "redundant", rule: "curly", file: "a/.eslintrc.json", line: 3 },
    ]);
    expect(brief(await check({ cwd: app.dir, config: "a" }))).toEqual(["3 redundant curly"]);
  });

  it("leaves an imported file alone if something outside the audit uses it", async () => {
    const files = {
      "base.mjs": flat([{ rules: { yoda: 2 } }]),
      "eslint.config.mjs": 'import base from "./base.mjs";\nexport default [...base, { rules: { yoda: 0 } }];',
    };
    expect(brief(await check({ cwd: project(9, files).dir }))).toEqual(["4 shadowed yoda"]);
    const other = 'export { default } from "../base.mjs";';
    expect(brief(await check({ cwd: project(9, { ...files, "a/eslint.config.mjs": other }).dir }))).toEqual([]);
    const shareable = {
      ...files,
      "package.json": { name: "eslint-config-x", main: "index.mjs" },
      "index.mjs": files["eslint.config.mjs"],
      "react/index.mjs": other,
    };
    expect(brief(await check({ cwd: project(9, shareable).dir }))).toEqual([]);
  });

  it("judges computed settings together, since one piece of code may make them all", async () => {
    const config =
      'const off = () => Object.fromEntries([["yoda", 0]]);\nexport default [{ rules: { yoda: 2 } }, { files: ["a/**"], rules: off() }, { files: ["a/b/**"], rules: off() }];';
    expect(brief(await check({ cwd: project(10, { "eslint.config.mjs": config }).dir }))).toEqual([]);
  });

  it("knows what a key hides in its own object", async () => {
    const app = project(10, {
      "eslint.config.mjs": `import js from "@eslint/js";
export default [{ rules: { "no-empty": "off", "no-octal": "off" } }, { rules: {
  "no-octal": "warn", ...js.configs.recommended.rules,
  "no-empty": "off",
  "no-debugger": "error" } }];`,
    });
    expect(brief(await check({ cwd: app.dir }))).toEqual([
      "2 shadowed no-empty",
      "2 shadowed no-octal",
      "3 shadowed no-octal",
      "5 redundant no-debugger",
    ]);
  });

  it("leaves alone what a published config or a function in files may need", async () => {
    const app = project(10, {
      "package.json": { name: "eslint-config-x", main: "index.mjs" },
      "index.mjs": flat([{ rules: { curly: 2 } }]),
      "eslint.config.mjs": `import own from "./index.mjs";
export default [...own, { rules: { curly: 0, yoda: 2 } }, { files: [(file) => file.includes("rare")], rules: { yoda: 0 } }, { files: ["a/**"], rules: { yoda: 2 } }];`,
    });
    expect(brief(await check({ cwd: app.dir, config: "eslint.config.mjs" }))).toEqual([]);
  });
});

describe("conflicts", () => {
  const config = (rules) =>
    `import style from "@stylistic/eslint-plugin"; export default [{ plugins: { "@stylistic": style }, rules: ${JSON.stringify(rules)} }];`;

  it.each([
    [
      { "@stylistic/indent": [2, "tab"], "@stylistic/no-tabs": 2 },
      {},
      /wants tabs and "@stylistic\/no-tabs" .* wants spaces/u,
    ],
    [
      { "@stylistic/indent": [2, 4] },
      { ".editorconfig": "[*.js]\nindent_style = space\nindent_size = 2" },
      /4 spaces and \.editorconfig wants 2 spaces/u,
    ],
    [
      { "@stylistic/linebreak-style": 2 },
      { ".editorconfig": "[*]\nend_of_line = crlf" },
      /LF and \.editorconfig wants CRLF/u,
    ],
    [
      { "@stylistic/eol-last": [2, "never"] },
      { ".editorconfig": "[*]\ninsert_final_newline = true" },
      /no final newline/u,
    ],
    [
      { "@stylistic/quotes": [2, "single"] },
      { ".prettierrc": "{}" },
      /single quotes and \.prettierrc wants double quotes/u,
    ],
    [
      { "@stylistic/semi": [2, "always"] },
      { "prettier.config.mjs": "export default { semi: false };" },
      /prettier\.config\.mjs wants no semicolons/u,
    ],
    [
      { "@stylistic/max-len": [2, { code: 80 }] },
      { ".prettierrc.toml": "printWidth = 100" },
      /80 columns and \.prettierrc\.toml wants 100 columns/u,
    ],
    [
      { "@stylistic/max-len": [2, 120], "@stylistic/semi": [2, "never"] },
      { "package.json": { prettier: { overrides: [{ files: "*.{js,mjs,cjs}", options: { semi: false } }] } } },
    ],
  ])("judges %j beside %j", async (rules, files, message) => {
    expect(await messages(project(9, { ...files, "eslint.config.mjs": config(rules) }), "conflict")).toEqual(
      message ? [expect.stringMatching(message)] : [],
    );
  });
});
