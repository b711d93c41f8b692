import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { prune } from "../../dist/index.js";
import { NAMING_OPTIONS } from "../../src/core/knowledge/naming.ts";
import { seeded } from "../support/arbitraries.js";
import { testFinding } from "../support/finding-cases.js";
import { flat, project } from "../support/project.js";

const layered = (...layers) => ({ "eslint.config.mjs": flat([{ ignores: ["*.mjs"] }, ...layers]) });

const changing = (rule, inherited, own) => ({
  name: `${rule} from ${JSON.stringify(inherited)} to ${JSON.stringify(own)}`,
  files: {
    "a/a.js": "f();\n",
    ...layered({ rules: { [rule]: inherited } }, { files: ["a/**"], rules: { [rule]: own } }),
  },
});
const turningOff = (rule, file) => ({
  name: `an off of ${rule} for ${file}`,
  files: { [file]: "", ...layered({ files: [file], rules: { [rule]: 2 } }, { rules: { [rule]: 0 } }) },
});
const withOptions = (rule, options) => ({
  name: `${rule} with ${JSON.stringify(options)}`,
  files: { "a.js": "", ...layered({ rules: { [rule]: 2 } }, { rules: { [rule]: [2, options] } }) },
});
const offEverywhere = (rule) => ({
  config: [{ rules: { [rule]: "error" } }, { files: ["**/*.js"], rules: { [rule]: "off" } }],
  files: Object.fromEntries([..."abcdefgh", "old"].map((name) => [`src/${name}.js`, ""])),
});
const reported = (build, rule, ...rest) => ({ ...build(rule, ...rest), findings: [{ rule }] });

testFinding("needless-override", {
  alone: true,
  valid: [
    // These are no laxer than what they inherit, or not known to be.
    changing("max-params", [2, 3], [2, 2]),
    changing("max-params", [2, 3], [1, 2]),
    changing("no-restricted-globals", [2, "a"], [2, "a", "b"]),
    changing("no-restricted-imports", [2, { paths: ["a"] }], [2, { paths: ["a"], patterns: ["b"] }]),
    changing("no-restricted-properties", [2, { object: "a", property: "b" }], [2, { object: "a" }]),
    changing("no-restricted-imports", [2, { patterns: ["a/*", "!a/b"] }], [2, { patterns: ["a/*"] }]),
    changing("no-console", [2, { allow: ["warn", "log"] }], [2, { allow: ["warn"] }]),
    changing("no-unused-vars", 2, [2, { args: "all" }]),
    changing("quotes", [2, "double"], [2, "single"]),
    changing("yoda", 1, 2),
    // These are naming conventions.
    changing("no-unused-vars", 2, [2, { argsIgnorePattern: "^_" }]),
    withOptions("no-unused-vars", { varsIgnorePattern: "^_", ignoreRestSiblings: true }),
    withOptions("camelcase", { allow: ["^UNSAFE_"] }),
    withOptions("id-length", { exceptions: ["_"] }),
    // TypeScript makes this check itself.
    turningOff("no-undef", "a.ts"),
    { name: "an opt-out of a rule of style for all files", ...offEverywhere("func-style") },
  ],
  invalid: [
    reported(changing, "max-params", [2, 3], [2, { max: 5 }]),
    reported(changing, "max-len", [2, 80], [2, { code: 120, ignoreUrls: true }]),
    reported(changing, "no-restricted-globals", [2, "a", "b"], [2, "a"]),
    reported(changing, "no-restricted-imports", [2, { paths: ["a", "b"] }], [2, { paths: ["a"] }]),
    reported(changing, "new-cap", 2, [2, { capIsNew: false }]),
    reported(changing, "no-console", 2, [2, { allow: ["warn"] }]),
    reported(changing, "eqeqeq", 2, [2, "smart"]),
    reported(withOptions, "no-unused-vars", { ignoreRestSiblings: true }),
    reported(withOptions, "camelcase", { allow: ["old_name"] }),
    reported(turningOff, "no-undef", "a.js"),
    reported(turningOff, "no-debugger", "a.ts"),
    {
      name: "an off of no-console for all files, none of which logs",
      ...offEverywhere("no-console"),
      findings: [{ rule: "no-console" }],
    },
    {
      name: "an off after a spread, but not one that avoids a conflict",
      eslint: 9,
      config: `import js from "@eslint/js"; import ts from "typescript-eslint";
export default [{ rules: { ...js.configs.recommended.rules, semi: 2, "no-debugger": "off" } },
  { files: ["**/*.ts"], ...ts.configs.base, rules: { "no-unused-vars": 0, "@typescript-eslint/no-unused-vars": 2, semi: 0 } }];`,
      files: { ".prettierrc": "{}", "a.ts": "export const a = 1;\n" },
      findings: [{ rule: "no-debugger" }],
    },
    {
      name: "an off that no code block needs",
      config: `import markdown from "@eslint/markdown";
export default [{ rules: { "no-alert": 2, "no-var": 2 } }, ...markdown.configs.processor, { files: ["**/*.md/*.js"], rules: { "no-alert": 0, "no-var": 0 } }];`,
      files: { "a.md": "```js\nalert(1);\n```\n" },
      findings: [{ rule: "no-var" }],
    },
  ],
});

describe("a naming convention", () => {
  it("is an option of a real rule", async () => {
    const { dir } = project(10);
    const { builtinRules } = (await import(`${dir}/node_modules/eslint/lib/unsupported-api.js`)).default;
    const vue = (await import("node:module")).createRequire(`${dir}/a.js`)("eslint-plugin-vue");
    for (const [name, keys] of Object.entries(NAMING_OPTIONS)) {
      const schemas = JSON.stringify([
        builtinRules.get(name).meta.schema,
        (vue.default ?? vue).rules[name]?.meta.schema,
      ]);
      for (const key of keys) expect(schemas).toContain(`"${key}":`);
    }
  });
});

describe("an opt-out", () => {
  it("of a core rule that misreads TypeScript stays, under Vue's parser too", async () => {
    const app = project(9, {
      "eslint.config.mjs": `import ts from "typescript-eslint";
import parser from "vue-eslint-parser";
export default [
  { rules: { "no-unused-vars": "error" } },
  { files: ["**/*.vue"], languageOptions: { parser, parserOptions: { parser: ts.parser } }, rules: { "no-unused-vars": "off" } },
];`,
      "A.vue": '<script lang="ts">\nexport const n: number = 1;\n</script>\n',
    });
    expect(await app.json("prune")).toMatchObject({
      findings: [],
      stderr: expect.stringContaining("@typescript-eslint/no-unused-vars"),
    });
  });
});

describe("bulk suppressions", () => {
  const BULK = "eslint-suppressions.json";
  const count = (number) => ({ count: number });

  it.each([
    [10, 2, 2, true],
    [9, 2, 2, true],
    [10, 2, 1, false],
    [10, 1, 2, false],
    ["9.15", 2, 2, false],
  ])("in ESLint %s, at severity %i, a count of %i hides two violations: %s", async (version, level, number, hides) => {
    const base = { rules: { "no-var": level } };
    const app = project(version, {
      "a.js": "var a; var b;\n",
      [BULK]: { "a.js": { "no-var": count(number) } },
      ...layered(base, { files: ["a.js"], rules: { "no-var": 0 } }),
    });
    const { findings } = await prune({ cwd: app.dir });
    expect(findings.some(({ code }) => code === "needless-override")).toBe(hides);
    app.write(layered(base));
    const args = [`${app.dir}/node_modules/eslint/bin/eslint.js`, [".", "--max-warnings", "0"]];
    expect(app.exec(...args).code === 0).toBe(hides);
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
