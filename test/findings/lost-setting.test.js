import { describe, expect, it } from "vitest";
import { check } from "../../dist/index.js";
import { flat, project } from "../support/project.js";

async function found(app, codes = ["lost-setting"]) {
  const { findings } = await check({ cwd: app.dir, severity: { "cannot-lint": "off" } });
  return findings.filter(({ code }) => codes.includes(code)).map(({ message }) => message);
}

describe("a spread", () => {
  const config = (layers) => ({
    "eslint.config.mjs": `import js from "@eslint/js"; import react from "eslint-plugin-react";
const base = js.configs.recommended, jsx = react.configs.flat.recommended, merged = { ...base, rules: { yoda: 2 } };
export default [${layers}];`,
  });

  it("loses the rules that ESLint then lacks", async () => {
    const app = project(9, config('{ ...base, files: ["lib/**"], rules: { yoda: 2 } }'));
    expect(Object.keys((await app.eslint("flat").calculateConfigForFile("lib/a.js")).rules)).toEqual(["yoda"]);
    expect(await found(app)).toEqual([expect.stringMatching(/`rules` from @eslint\/js.* are lost for lib\//u)]);
  });

  it.each([
    ["{ ...base, ...jsx }", "`rules` from @eslint/js"],
    ["{ rules: { yoda: 2 }, ...base }", '"yoda" is lost'],
    ['{ ...merged, files: ["*.js"] }', "`rules` from @eslint/js"],
    ["{ ...jsx, plugins: { js } }", '"react" is lost'],
    ["{ ...jsx, languageOptions: { globals: { a: true } } }", '"parserOptions.ecmaFeatures.jsx" is lost'],
  ])("is reported in %s", async (layers, words) => {
    expect(await found(project(9, config(layers)))).toEqual([expect.stringContaining(words)]);
  });

  it.each([
    "{ ...base, rules: { ...base.rules, yoda: 2 } }",
    "base, { ...base, rules: { yoda: 2 } }",
    "{ ...jsx, rules: {} }",
    "{ ...base, rules: Object.fromEntries(Object.entries(base.rules).slice(1)) }",
    "{ plugins: { react } }, { ...jsx, plugins: { js } }",
    "{ ...jsx, languageOptions: { ...jsx.languageOptions, globals: { a: true } } }",
    '{ ...{ languageOptions: { ecmaVersion: 2020, sourceType: "module" } }, languageOptions: { globals: { a: true } } }',
    "\n// find-rules-keep: only its plugin is wanted\n{ ...jsx, rules: { yoda: 2 } }",
  ])("is no finding in %s", async (layers) => {
    expect(await found(project(9, config(layers)))).toEqual([]);
  });
});

describe("a list of bans", () => {
  const IMPORTS = "no-restricted-imports";
  const app = (rule, first, second, files) =>
    project(10, {
      "eslint.config.mjs": flat([
        { rules: { [rule]: [2, ...first] } },
        { files: ["ui/**"], rules: { [rule]: [2, ...second] } },
      ]),
      ...files,
    });

  it("names what ESLint no longer reports, and where", async () => {
    const code = 'import "a"; import "b";';
    const made = app(IMPORTS, ["a", "b"], [{ paths: [{ name: "b" }, "c"] }], { "x.js": code, "ui/x.js": code });
    expect((await made.lint()).map((line) => line.split(" ")[0])).toEqual(["ui/x.js", "x.js", "x.js"]);
    expect(await found(made)).toEqual([expect.stringMatching(/so "a" is allowed for ui\//u)]);
  });

  it.each([
    ["no-restricted-syntax", ["A, B:matches(C, D)"], [{ selector: "A" }, "E"], '"B:matches(C, D)" is'],
    ["no-restricted-properties", [{ object: "a", property: "b" }], [{ object: "a", property: "c" }], '"a.b" is'],
    [IMPORTS, [{ name: "a", importNames: ["x"] }], [{ name: "a", importNames: ["y"] }], '"a: x" is'],
    [IMPORTS, ["a", "b"], ["a"]],
    [IMPORTS, ["a"], ["a", "b"]],
    [IMPORTS, ["a/x"], [{ patterns: ["a/*"] }]],
    [IMPORTS, [{ name: "a", importNames: ["x"] }], ["a"]],
    [IMPORTS, ["a"], []],
  ])("of %s: %j and then %j", async (rule, first, second, words) => {
    expect(await found(app(rule, first, second))).toEqual(words ? [expect.stringContaining(words)] : []);
  });

  it("is reported once where it is shadowed", async () => {
    const layers = ["a", "b"].map((name) => ({ rules: { [IMPORTS]: [2, name] } }));
    expect(await found(project(10, { "eslint.config.mjs": flat(layers) }), ["lost-setting", "shadowed"])).toHaveLength(
      1,
    );
  });

  it("needs a real file where the globs merely overlap", async () => {
    const layers = ["a", "b"].map((name) => ({ files: [`**/${name}/**`], rules: { [IMPORTS]: [2, name] } }));
    const made = project(10, { "eslint.config.mjs": flat(layers), "a/x.js": "", "b/x.js": "" });
    expect(await found(made)).toEqual([]);
    made.write({ "a/b/x.js": "" });
    expect(await found(made)).toHaveLength(1);
  });
});
