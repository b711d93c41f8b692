import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { prune } from "../../../dist/index.js";
import { seeded } from "../../support/arbitraries.js";
import { flat, project } from "../../support/project.js";

const brief = ({ findings }) => findings.map(({ code, rule }) => `${code} ${rule}`);
const layered = (...layers) => ({ "eslint.config.mjs": flat([{ ignores: ["*.mjs"] }, ...layers]) });

describe("prune", () => {
  it("tells needless, broad and unmatched exceptions, and removes the needless", async () => {
    const clean = Object.fromEntries(Array.from({ length: 9 }, (_, at) => [`src/${at}.js`, "f();\n"]));
    const base = { rules: { "no-var": 2, "no-alert": 2, eqeqeq: 2 } };
    const rest = [
      { files: ["src/**"], rules: { "no-alert": 0 } },
      { files: ["gone/**"], rules: { eqeqeq: 0 } },
    ];
    const app = project(10, {
      ...clean,
      "src/bad.js": "alert(1); alert(2);\n",
      "old/a.js": "var a; // eslint-disable-line no-var\n",
      ...layered(base, { files: ["old/**"], rules: { "no-var": 0, eqeqeq: 1 } }, ...rest),
    });
    const result = await app.json("prune");
    expect(brief(result)).toEqual([
      "needless-override no-var",
      "needless-override eqeqeq",
      "broad-override no-alert",
      "unmatched-files null",
    ]);
    expect(result.findings[2].message).toContain("src/bad.js (2)");
    expect(result.code).toBe(1);
    const fixed = await app.json("prune", "--fix");
    expect(app.read("eslint.config.mjs")).toBe(layered(base, ...rest)["eslint.config.mjs"]);
    expect(fixed).toMatchObject({ code: 0, findings: (await app.json("prune")).findings });
    expect(await app.lint()).toEqual([]);
  });

  it.each([
    ["max-params", [2, 3], [2, { max: 5 }], true],
    ["max-params", [2, 3], [2, 2], false],
    ["max-params", [2, 3], [1, 2], false],
    ["max-len", [2, 80], [2, { code: 120, ignoreUrls: true }], true],
    ["no-restricted-globals", [2, "a", "b"], [2, "a"], true],
    ["no-restricted-globals", [2, "a"], [2, "a", "b"], false],
    ["no-restricted-imports", [2, { paths: ["a", "b"] }], [2, { paths: ["a"] }], true],
    ["no-restricted-imports", [2, { paths: ["a"] }], [2, { paths: ["a"], patterns: ["b"] }], false],
    ["no-restricted-properties", [2, { object: "a", property: "b" }], [2, { object: "a" }], false],
    ["no-restricted-imports", [2, { patterns: ["a/*", "!a/b"] }], [2, { patterns: ["a/*"] }], false],
    ["new-cap", 2, [2, { capIsNew: false }], true],
    ["no-console", 2, [2, { allow: ["warn"] }], true],
    ["no-console", [2, { allow: ["warn", "log"] }], [2, { allow: ["warn"] }], false],
    ["no-unused-vars", 2, [2, { argsIgnorePattern: "^_" }], false],
    ["no-unused-vars", 2, [2, { args: "all" }], false],
    ["eqeqeq", 2, [2, "smart"], true],
    ["quotes", [2, "double"], [2, "single"], false],
    ["yoda", 1, 2, false],
  ])("%s from %j to %j is an exception: %s", async (rule, inherited, own, isException) => {
    const app = project(10, {
      "a/a.js": "f();\n",
      ...layered({ rules: { [rule]: inherited } }, { files: ["a/**"], rules: { [rule]: own } }),
    });
    expect(brief(await prune({ cwd: app.dir }))).toEqual(isException ? [`needless-override ${rule}`] : []);
  });

  it("keeps an off that avoids a conflict, and sees through a spread", async () => {
    const app = project(9, {
      ".prettierrc": "{}",
      "a.ts": "export const a = 1;\n",
      "eslint.config.mjs": `import js from "@eslint/js"; import ts from "typescript-eslint";
export default [{ rules: { ...js.configs.recommended.rules, semi: 2, "no-debugger": "off" } },
  { files: ["**/*.ts"], ...ts.configs.base, rules: { "no-unused-vars": 0, "@typescript-eslint/no-unused-vars": 2, semi: 0 } }];`,
    });
    expect(brief(await app.json("prune"))).toEqual(["needless-override no-debugger"]);
  });

  it("keeps a plugin's options whose direction is unknown, and what a condition decides", async () => {
    const app = project(10, {
      "a/a.js": "f();\n",
      "eslint.config.mjs": `import vue from "eslint-plugin-vue"; import imports from "eslint-plugin-import";
export default [{ plugins: { vue, import: imports }, rules: { "vue/no-bare-strings-in-template": 2, "import/no-cycle": [2, { maxDepth: 1 }], "no-alert": 1, yoda: 2 } },
  { files: ["a/**"], rules: { "vue/no-bare-strings-in-template": [2, { allowlist: ["x"] }], "import/no-cycle": [2, { maxDepth: 9 }], "no-alert": process.env.NEVER_SET ? 2 : 0 } },
  ...(process.env.NEVER_SET ? [] : [{ rules: { yoda: 0 } }]),
  { rules: { curly: 2 } }, ...(process.env.NEVER_SET ? [{ rules: { curly: 1 } }] : []), { files: ["a/**"], rules: { curly: 2 } }];`,
    });
    expect([...(await app.json("prune")).findings, ...(await app.json("check")).findings]).toEqual([]);
  });

  it("leaves what it cannot prove", async () => {
    const files = {
      "a/x.js": "f();",
      "a/sub/y.js": "f();",
      ...layered({ rules: { "no-var": 2 } }, { files: ["a/**"], rules: { "no-var": 0 } }),
    };
    const app = project(10, files);
    expect(await app.json("prune", "a/sub", "--fix")).toMatchObject({
      findings: [],
      edits: [],
      unproved: [{ rule: "no-var", reason: "a/x.js is outside the given paths" }],
    });
    app.write({ "a/z.js": "(" });
    expect(await app.json("prune", "--fix")).toMatchObject({
      code: 0,
      edits: [],
      stderr: expect.stringMatching(/unproved.*a\/z\.js could not be linted/u),
    });
  });

  it("reads code blocks", async () => {
    const app = project(10, {
      "a.md": "```js\nalert(1);\n```\n",
      "eslint.config.mjs": `import markdown from "@eslint/markdown";
export default [{ rules: { "no-alert": 2, "no-var": 2 } }, ...markdown.configs.processor, { files: ["**/*.md/*.js"], rules: { "no-alert": 0, "no-var": 0 } }];`,
    });
    expect(brief(await app.json("prune"))).toEqual(["needless-override no-var"]);
  });

  it("covers a root config over its extends, nested configs, and the extensions of the lint script", async () => {
    const app = project(8, {
      "package.json": { scripts: { lint: "eslint --ext .js,.jsx ." } },
      ".eslintrc.json": {
        root: true,
        extends: "eslint:recommended",
        rules: { "no-empty": 0, "no-debugger": 0, "no-octal": 0 },
      },
      "a/.eslintrc.json": { rules: { "no-undef": 0, "no-with": 0 } },
      "a/x.js": "if (f) {}\n",
      "y.jsx": "debugger;\n",
    });
    expect((await app.json("prune", "--fix")).fixed.map(({ file, rule }) => `${file} ${rule}`)).toEqual([
      ".eslintrc.json no-octal",
      "a/.eslintrc.json no-with",
    ]);
    expect(await app.lint("--ext", ".js,.jsx")).toEqual([]);
  });

  it("restores the config if the lint would change", async () => {
    const config = layered({ rules: { "no-var": 2 } }, { files: ["a/**"], rules: { "no-var": 0 } })[
      "eslint.config.mjs"
    ].replace('"*.mjs"', '"none"');
    const text = `/* eslint local/long: 2 */\n${config.replace("export default [", 'const long = { create: (context) => ({ Program: (node) => void (context.sourceCode.text.includes("a/" + "**") || context.report({ node, message: "short" })) }) };\nexport default [{ plugins: { local: { rules: { long } } } },')}`;
    const app = project(10, { "a/x.js": "f();", "eslint.config.mjs": text });
    expect(await app.run("prune", "--fix")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("undone, since ESLint would report 1 new error of local/long"),
    });
    expect(app.read("eslint.config.mjs")).toBe(text);
  });

  it("does not call a shareable config's layers unmatched", async () => {
    const app = project(10, {
      "package.json": { name: "eslint-config-x" },
      "a.js": "",
      ...layered({ files: ["**/*.vue"], rules: {} }),
    });
    expect((await app.json("prune")).findings).toEqual([]);
  });
});

describe.each([
  ["flat", 10],
  ["eslintrc", 8],
])("beside the slow method, on random %s projects", (format, version) => {
  const VIOLATIONS = { "no-alert": "alert(1);", "no-debugger": "debugger;", "no-eval": "eval(a);" };
  const RULES = Object.keys(VIOLATIONS);
  const FILES = ["a/x.js", "a/x.test.js", "a/b/x.js", "b/x.js", "b/x.test.js", "x.js"];
  const line = fc
    .tuple(fc.constantFrom(...Object.values(VIOLATIONS)), fc.constantFrom("", "", " // eslint-disable-line"))
    .map((parts) => parts.join(""));
  const contents = fc.array(fc.array(line, { maxLength: 1 }), { minLength: FILES.length, maxLength: FILES.length });
  const override = fc.record({
    files: fc.constantFrom(["a/**"], ["b/**"], ["**/*.test.js"], ["**/b/*.js"]),
    rules: fc.dictionary(fc.constantFrom(...RULES), fc.constantFrom("off", "off", "warn"), {
      minKeys: 1,
      noNullPrototype: true,
    }),
  });
  const base = { rules: Object.fromEntries(RULES.map((rule) => [rule, "error"])) };
  const RANK = { off: 0, warn: 1, error: 2 };

  it("removes the same exceptions", async () => {
    let removals = 0;
    const property = fc.asyncProperty(
      contents,
      fc.array(override, { minLength: 1, maxLength: 4 }),
      async (lines, overrides) => {
        const configOf = (layers) =>
          format === "flat" ? [{ ignores: ["*.mjs"] }, base, ...layers] : { root: true, ...base, overrides: layers };
        const [name, text] =
          format === "flat"
            ? ["eslint.config.mjs", flat(configOf(overrides))]
            : [".eslintrc.json", configOf(overrides)];
        const app = project(version, {
          [name]: text,
          ...Object.fromEntries(FILES.map((file, at) => [file, lines[at].join("\n")])),
        });
        const eslintOf = (layers) =>
          app.eslint(
            format,
            format === "flat"
              ? { overrideConfigFile: true, overrideConfig: configOf(layers) }
              : { useEslintrc: false, baseConfig: configOf(layers) },
          );
        const levelsOf = (layers, rule) =>
          Promise.all(
            FILES.map(async (file) => (await eslintOf(layers).calculateConfigForFile(file)).rules[rule][0]),
          ).then((levels) => levels.map((level) => RANK[level] ?? level));

        // Remove one setting, run ESLint, and keep the removal if it only made rules stricter and found nothing.
        let current = structuredClone(overrides);
        const expected = [];
        for (let before = -1; before < expected.length;) {
          before = expected.length;
          for (const rule of RULES) {
            for (const at of current.keys()) {
              const without = structuredClone(current);
              if (!(rule in without[at].rules)) continue;
              delete without[at].rules[rule];
              const was = await levelsOf(current, rule);
              const is = await levelsOf(without, rule);
              const governed = FILES.filter((_file, index) => is[index] !== was[index]);
              if (governed.length === 0 || is.some((level, index) => level < was[index])) continue;
              const results = await eslintOf(without).lintFiles(governed);
              if (results.some(({ messages }) => messages.some(({ ruleId }) => ruleId === rule))) continue;
              expected.push(`${at} ${rule}`);
              current = without;
            }
          }
        }

        const configLines = app.read(name).split("\n");
        const found = (await prune({ cwd: app.dir })).findings.filter(({ code }) => code === "needless-override");
        const layerAt = (number) => configLines.slice(0, number).filter((each) => each.includes('"files"')).length - 1;
        // A "warn" after an "off" tightens wherever the two could overlap, also where no file is yet. So it stays.
        const tightens = (rule) =>
          overrides.some(
            (layer, at) =>
              layer.rules[rule] === "warn" && overrides.slice(0, at).some((earlier) => earlier.rules[rule] === "off"),
          );
        const comparable = (keys) => keys.filter((key) => !tightens(key.split(" ")[1])).sort();
        expect(comparable(found.map(({ rule, line: number }) => `${layerAt(number)} ${rule}`))).toEqual(
          comparable(expected),
        );
        removals += found.length;
      },
    );
    await fc.assert(property, seeded(30));
    expect(removals).toBeGreaterThan(15);
  });
});
