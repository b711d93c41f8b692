import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { UNDECLARED_DEFAULTS } from "../../../src/core/knowledge/questions.ts";
import { flat, project, ROOT } from "../../support/project.js";

const brief = ({ changes }) =>
  changes.map(({ rule, kind, files, before, after }) => [kind, rule, files, before, after]);

describe("diff", () => {
  it("reports each kind of change in its scope", async () => {
    const app = project(10, {
      "a.mjs": flat([{ rules: { curly: 2, eqeqeq: 2, yoda: 2 } }, { files: ["**/*.ts"] }]),
      "b.mjs": flat([
        { rules: { curly: [2, "multi"], eqeqeq: 2, radix: 1 } },
        { files: ["**/*.ts"], rules: { eqeqeq: 1 } },
      ]),
    });
    const result = await app.json("diff", "a.mjs", "b.mjs");
    expect(brief(result)).toEqual([
      ["added", "radix", ["**/*"], null, ["warn"]],
      ["removed", "yoda", ["**/*"], ["error"], null],
      ["severity", "eqeqeq", ["**/*.ts"], ["error"], ["warn"]],
      ["options", "curly", ["**/*"], ["error"], ["error", "multi"]],
    ]);
    expect(result.code).toBe(1);
    expect((await app.run("diff", "a.mjs", "b.mjs", "-f", "markdown")).stdout).toContain(
      "| `eqeqeq` | `**/*.ts` | `error → warn` |",
    );
  });

  it.each([8, 9, 10])("takes spellings and written-out defaults as equal on ESLint %i", async (version) => {
    const app = project(version, {
      "a.mjs": flat([
        {
          rules: {
            curly: 2,
            semi: "error",
            "no-empty": ["error"],
            "no-unused-vars": 1,
            camelcase: [2, {}],
            "max-depth": 2,
            "max-len": [2, 80],
          },
        },
      ]),
      "b.mjs": flat([
        {
          rules: {
            curly: ["error", "all"],
            semi: [2, "always"],
            "no-empty": [2, { allowEmptyCatch: false }],
            "no-unused-vars": [1, { args: "after-used" }],
            camelcase: 2,
            "max-depth": [2, { max: 4 }],
            "max-len": 2,
          },
        },
      ]),
    });
    expect(await app.run("diff", "a.mjs", "b.mjs")).toMatchObject({ code: 0, stdout: "" });
  });

  it.each([9, 10])("shows no change for a faithful migration on ESLint %i", async (version) => {
    const app = project(version, {
      ".eslintrc.json": {
        extends: "eslint:recommended",
        ignorePatterns: ["dist"],
        overrides: [
          { files: "*.ts", excludedFiles: "*.d.ts", extends: "plugin:@typescript-eslint/recommended" },
          { files: ["test/**", "*.spec.*"], rules: { "no-empty": 0 } },
        ],
      },
      "eslint.config.mjs": `import js from "@eslint/js"; import ts from "typescript-eslint"; import { defineConfig } from "eslint/config";
export default defineConfig({ ignores: ["**/dist"] }, js.configs.recommended,
  { files: ["**/*.ts"], ignores: ["**/*.d.ts"], extends: [ts.configs.recommended] }, { files: ["test/**", "**/*.spec.*"], rules: { "no-empty": "off" } });`,
    });
    expect(await app.json("diff", ".eslintrc.json", "eslint.config.mjs")).toMatchObject({
      code: 0,
      setup: [],
      changes: [],
    });
  });

  it("knows the defaults that ESLint's rules do not declare", async () => {
    const app = project(8);
    const files = ["cli-engine/cli-engine.js", "rules/indent.js", "rules/utils/ast-utils.js"].map((file) =>
      app.read(`node_modules/eslint/lib/${file}`),
    );
    const lint = async (entryOf) => {
      const rules = Object.fromEntries([...UNDECLARED_DEFAULTS].map(([id, options]) => [id, entryOf(options)]));
      const eslint = app.eslint("eslintrc", {
        useEslintrc: false,
        allowInlineConfig: false,
        baseConfig: { parserOptions: { ecmaVersion: 2022 }, rules },
      });
      return (await Promise.all(files.map((text) => eslint.lintText(text)))).flatMap(([{ messages }]) => messages);
    };
    const byDefault = await lint(() => 2);
    expect(byDefault.length).toBeGreaterThan(500);
    expect(await lint((options) => [2, ...structuredClone(options)])).toEqual(byDefault);
  });
});

describe("snapshots", () => {
  const CONFIG = `module.exports = [{ rules: { "no-new-symbol": 2, "valid-jsdoc": 0, "no-restricted-modules": [0, __dirname + "/x"] } }, { files: ["**/*.ts"], rules: { semi: 1 } }];`;
  const FIXTURE = fs.readFileSync(path.join(ROOT, "fixtures/snapshot-v1.json"), "utf8");

  it("is the same in any checkout, with no absolute path", async () => {
    const [a, b] = [project(8, { "eslint.config.js": CONFIG }), project(8, { "eslint.config.js": CONFIG })];
    const { stdout } = await a.run("snapshot");
    expect((await b.run("snapshot")).stdout).toBe(stdout);
    expect(stdout).toContain('"<root>/x"');
  });

  it("opens version 1, and shows what an upgrade from ESLint 8 did", async () => {
    expect((await project(8, { "eslint.config.js": CONFIG, "old.json": FIXTURE }).run("diff", "old.json")).code).toBe(
      0,
    );
    const app = project(9, { "eslint.config.js": CONFIG, "old.json": FIXTURE });
    expect(brief(await app.json("diff", "old.json")).map(([kind, rule]) => `${kind} ${rule}`)).toEqual(
      expect.arrayContaining(["available no-useless-assignment", "deprecated no-new-symbol", "gone valid-jsdoc"]),
    );
    expect(await app.ids("-u", "--since", "old.json")).toEqual([
      "no-unassigned-vars",
      "no-useless-assignment",
      "preserve-caught-error",
    ]);
    expect(await app.ids("-d", "--since", "old.json")).toEqual(["no-new-symbol"]);
  });

  it("reads what PowerShell or an editor saved", async () => {
    const saved = `\uFEFF${FIXTURE.replaceAll("\n", "\r\n")}`;
    for (const bytes of [Buffer.from(saved), Buffer.from(saved, "utf16le"), Buffer.from(saved, "utf16le").swap16()]) {
      expect(
        (
          await project(8, { "eslint.config.js": CONFIG, "old.json": bytes }).run(
            "diff",
            "old.json",
            "eslint.config.js",
          )
        ).code,
      ).toBe(0);
    }
  });

  it.each([
    ["cut short", FIXTURE.slice(0, 900), /old\.json is damaged: it is not valid JSON/u],
    [
      "edited wrongly",
      FIXTURE.replace('"warn"', '"loud"'),
      /old\.json is damaged: \/configs\/0\/layers\/1\/rules\/semi/u,
    ],
    [
      "in a legacy code page",
      Buffer.from(FIXTURE.replace("<root>/x", "é"), "latin1"),
      /old\.json is neither UTF-8 nor UTF-16/u,
    ],
    ["newer", FIXTURE.replace('"version": 1', '"version": 3'), /old\.json has version 3.*newer find-rules/u],
  ])("refuses one that is %s", async (_name, text, message) => {
    const app = project(8, { "eslint.config.js": CONFIG, "old.json": text });
    for (const args of [
      ["diff", "old.json", "eslint.config.js"],
      ["-u", "--since", "old.json"],
    ]) {
      expect(await app.run(...args)).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
    }
  });

  it("records a function's answers, and each config of a monorepo", async () => {
    const config = (level) =>
      `export default [{ files: [(file) => file.endsWith(".ts")], rules: { semi: ${level} } }];`;
    const app = project(10, { "eslint.config.mjs": flat([{}]), "a/eslint.config.mjs": config(1) });
    await app.run("snapshot", "-o", "old.json");
    expect((await app.run("diff", "old.json")).code).toBe(0);
    expect((await app.execute(["diff", "../old.json"], { cwd: "a" })).code).toBe(0);
    expect((await app.execute(["-u", "--since", "../old.json"], { cwd: "a" })).code).toBe(0);
    app.write({ "a/eslint.config.mjs": config(2) });
    expect((await app.json("diff", "old.json")).changes).toMatchObject([
      { config: "a/eslint.config.mjs", rule: "semi", kind: "severity" },
    ]);
  });
});
