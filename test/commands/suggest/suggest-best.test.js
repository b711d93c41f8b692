import { describe, expect, it } from "vitest";
import { suggest } from "../../../dist/index.js";
import { flat, project } from "../../support/project.js";

const times = (count, line) => Array.from({ length: count }, (_, at) => `${line.replaceAll("#", at)}\n`).join("");
const adoptBest = (app, more) => suggest({ cwd: app.dir, best: true, write: true, ...more });
const configFor = (app, file, format = "flat") => app.eslint(format).calculateConfigForFile(file);
const rulesOf = ({ suggestions }) => suggestions.map(({ rule }) => rule);

describe("what is called free", () => {
  it("takes five places to show an option, and none bans the newer form", async () => {
    const app = project(10, { "eslint.config.mjs": flat([{ ignores: ["*.mjs"] }, { rules: {} }]) });
    const valuesWith = async (count) => {
      app.write({ "a.js": times(count, "if (1 === a#) f({ a: a });") });
      const { suggestions } = await suggest({ cwd: app.dir, rule: ["yoda", "object-shorthand"] });
      return Object.fromEntries(suggestions.map(({ rule, value }) => [rule, value]));
    };
    expect(await valuesWith(4)).toEqual({ yoda: ["error"], "object-shorthand": ["error"] });
    expect(await valuesWith(5)).toEqual({ yoda: ["error", "always"], "object-shorthand": ["error"] });
  });

  it("leaves out a rule until a file has its syntax", async () => {
    const app = project(10, {
      "a.js": "f();\n",
      "eslint.config.mjs": `import style from "@stylistic/eslint-plugin";
export default [{ plugins: { style }, languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } }];`,
    });
    const found = async () => rulesOf(await suggest({ cwd: app.dir, rule: ["style/jsx-quotes"] }));
    expect(await found()).toEqual([]);
    app.write({ "a.js": 'f(<a b="c" />);\n' });
    expect(await found()).toEqual(["style/jsx-quotes"]);
  });
});

describe("the summary", () => {
  it.each(["list", "markdown"])("fits one screen, best first (%s)", async (format) => {
    const app = project(10, { "eslint.config.mjs": flat([{}]), "a.js": "export const a = (b) => b === b;\n" });
    const { stdout } = await app.run("suggest", "-f", format);
    expect(stdout.split("\n").length).toBeLessThanOrEqual(50);
    expect(stdout).toMatch(/eslint:recommended.*no-self-compare.*a\.js:1:25.*array-callback-return.*--best --write/su);
    expect(stdout).not.toContain("no-ternary");
  });
});

describe("--best --write", () => {
  it.each([
    ["eslint.config.mjs", "export default", 'import js from "@eslint/js";'],
    ["eslint.config.ts", "export default", 'import js from "@eslint/js";'],
    ["eslint.config.cjs", "module.exports =", 'const js = require("@eslint/js");'],
  ])("imports a preset in %s, before the project's decisions", async (name, head, line) => {
    const app = project(10, {
      [name]: `${head} [\n  { ignores: ["eslint.*"] },\n  { rules: { "no-debugger": "off" } },\n];\n`,
      "a.js": "debugger;\nif (Math.PI) {}\n",
    });
    const result = await adoptBest(app);
    expect(result.presets).toMatchObject([{ violations: 1, off: [{ rule: "no-empty", reason: "violated" }] }]);
    expect(result.adoptedPresets).toEqual(["eslint:recommended"]);
    expect(result.adopted.length).toBeLessThanOrEqual(15);
    expect(app.read(name)).toContain(line);
    expect(app.read(name)).not.toContain("no-dupe-keys");
    const { rules } = await configFor(app, "a.js");
    expect(["no-debugger", "no-empty", "no-dupe-keys"].map((id) => rules[id][0])).toEqual([0, 0, 2]);
  });

  it("takes only the rules of a plugin's preset, where the plugin is loaded", async () => {
    const app = project(10, {
      "eslint.config.mjs":
        'import ts from "typescript-eslint";\n\nexport default [\n  { ...ts.configs.base, files: ["src/**/*.ts"] },\n];\n',
      "src/a.ts": "export const a: any = 1;\n",
    });
    const { adoptedPresets } = await adoptBest(app, { core: false });
    expect(adoptedPresets).toEqual(["@typescript-eslint/recommended"]);
    expect(app.read("eslint.config.mjs").match(/^import/gmu)).toHaveLength(1);
    const { rules } = await configFor(app, "src/a.ts");
    expect(["no-explicit-any", "no-namespace"].map((name) => rules[`@typescript-eslint/${name}`][0])).toEqual([0, 2]);
    expect(await configFor(app, "other.ts")).toBeUndefined();
  });

  it("extends presets in eslintrc, but none that would change the parsing", async () => {
    const config = (parserOptions) => `root: true
plugins: [react]
extends:
  - prettier
settings: { react: { version: "19" } }
parserOptions: ${JSON.stringify({ ecmaVersion: 2022, sourceType: "module", ...parserOptions })}
`;
    const app = project(8, { ".eslintrc.yml": config({}), "a.js": 'export { default } from "react";\n' });
    expect((await suggest({ cwd: app.dir, best: true })).presets).toMatchObject([{ name: "eslint:recommended" }]);
    app.write({ ".eslintrc.yml": config({ ecmaFeatures: { jsx: true } }), "a.js": "export const a = <p />;\n" });
    expect((await adoptBest(app)).adoptedPresets).toEqual(["eslint:recommended", "react/recommended"]);
    const { rules } = await configFor(app, "a.js", "eslintrc");
    expect([rules["react/react-in-jsx-scope"], rules["react/jsx-key"]]).toEqual([["off"], [2]]);
  });
});
