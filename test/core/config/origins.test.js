import { describe, expect, it } from "vitest";
import { explain, lists } from "../../../dist/index.js";
import { project } from "../../support/project.js";

/** Each setting of a rule: `file:line:column` if it is own, else its package. */
async function originsOf(app, rule, config) {
  const { settings } = await explain({ cwd: app.dir, rule, config });
  return settings.map(({ own, file, line, column, package: owner }) => (own ? `${file}:${line}:${column}` : owner));
}
const ownRules = async (app) => (await lists({ cwd: app.dir, own: true })).lists.rules.map(({ id }) => id);

describe("flat configs", () => {
  it("has one own setting beside a spread preset", async () => {
    const app = project(10, {
      "eslint.config.mjs":
        'import js from "@eslint/js";\nexport default [{ rules: { ...js.configs.recommended.rules, eqeqeq: "error" } }];',
    });
    expect(await ownRules(app)).toEqual(["eqeqeq"]);
    expect(await originsOf(app, "eqeqeq")).toEqual(["eslint.config.mjs:2:61"]);
    expect(await originsOf(app, "no-debugger")).toEqual(["@eslint/js"]);
  });

  it("follows variables, imports, helpers and TypeScript, and tells equal layers apart", async () => {
    const app = project(10, {
      "rules.ts": 'export const shared = {\n  "no-var": "error",\n} as const;',
      "more.json": '{\n  "no-var": "error"\n}',
      "eslint.config.ts": `import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";
import { shared } from "./rules.js";
import more from "./more.json";
const LEVEL = "error";
function scoped(glob: string) {
  return { files: [glob], rules: { "no-var": LEVEL } };
}
export default defineConfig(
  { rules: { "no-var": "error" } },
  { rules: { "no-var": "error" } },
  { extends: [tseslint.configs.recommended], rules: { ...shared } },
  scoped("a/**"),
  { rules: more },
);`,
    });
    expect(await originsOf(app, "no-var")).toEqual([
      "eslint.config.ts:10:14",
      "eslint.config.ts:11:14",
      "typescript-eslint",
      "rules.ts:2:3",
      "eslint.config.ts:7:36",
      "more.json:2:3",
    ]);
  });

  it("gives no line for what is computed, and none that could be wrong", async () => {
    const app = project(9, {
      "eslint.config.cjs": `const stylistic = require("@stylistic/eslint-plugin");
const unusedLayer = { rules: { curly: "warn" } };
const changed = { rules: { curly: "off", yoda: "off" } };
changed.rules.curly = "error";
module.exports = [
  stylistic.configs.customize({ semi: true }),
  { rules: Object.fromEntries(["curly"].map((id) => [id, "warn"])) },
  changed,
  process.env.NEVER_SET ? { rules: { yoda: "warn" } } : { rules: { yoda: "warn" } },
];`,
    });
    expect(await originsOf(app, "curly")).toEqual(["eslint.config.cjs:null:null", "eslint.config.cjs:null:null"]);
    expect(await originsOf(app, "yoda")).toEqual(["eslint.config.cjs:3:42", "eslint.config.cjs:null:null"]);
    expect(await originsOf(app, "@stylistic/semi")).toEqual(["@stylistic/eslint-plugin"]);
  });

  it("follows a helper's arguments, and keeps a preset inherited when code adds to it", async () => {
    const app = project(10, {
      "eslint.config.mjs": `import js from "@eslint/js";
const only = (files, rules) => ({ files, rules });
const rules = { ...js.configs.recommended.rules };
rules.curly = "error";
export default [{ rules }, only(["a/**"], { yoda: 1 }),
  only(["b/**"], { yoda: 1 })];`,
    });
    expect(await ownRules(app)).toEqual(["curly", "yoda"]);
    expect(await originsOf(app, "yoda")).toEqual(["eslint.config.mjs:5:45", "eslint.config.mjs:6:20"]);
  });

  it("keeps the lines of the keys beside a computed one", async () => {
    const app = project(10, { "eslint.config.mjs": 'export default [{ rules: { yoda: 2, ["no-" + "var"]: 2 } }];' });
    expect([await originsOf(app, "yoda"), await originsOf(app, "no-var")]).toEqual([
      ["eslint.config.mjs:1:28"],
      ["eslint.config.mjs:null:null"],
    ]);
  });

  it("keeps the package of layers that are mapped, named in extends or translated", async () => {
    const app = project(9, {
      "eslint.config.mjs": `import js from "@eslint/js"; import tseslint from "typescript-eslint";
import { defineConfig } from "eslint/config"; import { FlatCompat } from "@eslint/eslintrc";
export default defineConfig([
  { plugins: { js }, extends: ["js/recommended"] },
  ...tseslint.configs.recommended.map((layer) => ({ ...layer, files: ["**/*.ts"] })),
  ...new FlatCompat({ baseDirectory: import.meta.dirname }).extends("prettier"),
  { rules: { "no-unexpected-multiline": "warn" } },
]);`,
    });
    expect(await ownRules(app)).toEqual(["no-unexpected-multiline"]);
    expect(await originsOf(app, "no-unexpected-multiline")).toEqual([
      "@eslint/js",
      "eslint-config-prettier",
      "eslint.config.mjs:7:14",
    ]);
    expect(await originsOf(app, "no-unused-vars")).toEqual(["@eslint/js", "typescript-eslint"]);
  });
});

describe.each([8, 10])("eslintrc on ESLint %i", (version) => {
  it("gives lines in JSON, YAML, package.json and JavaScript, and the chain of what is inherited", async () => {
    const app = project(version, {
      "package.json":
        '{\n  "eslintConfig": {\n    "extends": ["airbnb-base", "./a.yml"],\n    "rules": { "semi": 1 }\n  }\n}',
      "a.yml": "extends: ./b.js\nrules: &common\n  semi: 0\noverrides:\n  - files: '*.ts'\n    rules: *common\n",
      "b.js":
        'const rules = { semi: "off" };\nmodule.exports = {\n  rules,\n  overrides: [{ files: "x/**", rules: { semi: "off" } }],\n};',
    });
    expect(await originsOf(app, "semi")).toEqual([
      "eslint-config-airbnb-base",
      "b.js:1:17",
      "b.js:4:41",
      "a.yml:3:3",
      "a.yml:3:3",
      "package.json:4:16",
    ]);
    const { settings, effective } = await explain({ cwd: app.dir, rule: "semi" });
    expect(settings[0].extends[0]).toBe("eslint-config-airbnb-base");
    expect(effective).toEqual([{ files: ["**/*"], value: ["warn", "always"], winner: 5, optionsFrom: 0 }]);
  });
});

describe("FlatCompat", () => {
  const script = (data) => `module.exports = ${JSON.stringify(data)};`;
  const PACKAGES = {
    "node_modules/eslint-config-top/index.js": script({ extends: ["./part.json", "deep"], rules: { yoda: 1 } }),
    "node_modules/eslint-config-top/part.json": { overrides: [{ files: "*.js", rules: { yoda: [2, "always"] } }] },
    "node_modules/eslint-config-top/node_modules/eslint-config-deep/index.js": script({ rules: { yoda: 0 } }),
    "node_modules/@team/eslint-config/strict.js": script({ rules: { yoda: 1 } }),
    "node_modules/eslint-plugin-kit/index.js": script({ configs: { all: { rules: { yoda: 2 } } } }),
    "base.json": { extends: "plugin:kit/all", rules: { yoda: "warn" } },
  };
  const TOP = ["eslint-config-top", "eslint-config-deep", "eslint-config-top"];
  const OWN = expect.stringMatching(/^eslint\.config\.mjs:3:/u);

  it.each([
    ['compat.extends("top", "@team/eslint-config/strict")', [...TOP, "@team/eslint-config"]],
    ['[...compat.extends("top"), ...compat.extends("plugin:kit/all", "top")]', [...TOP, "eslint-plugin-kit", ...TOP]],
    ['compat.config({ extends: ["plugin:kit/all", "top"], rules: { yoda: 1 } })', ["eslint-plugin-kit", ...TOP, OWN]],
    [
      'compat.config({ overrides: [{ files: "*.js", extends: ["top", "plugin:kit/all"], rules: { yoda: 1 } }] })',
      [...TOP, "eslint-plugin-kit", OWN],
    ],
    [
      '[...fixupConfigRules(compat.extends("plugin:kit/all", "top")).map((layer) => ({ ...layer, files: ["*.js"] })), { rules: { yoda: 1 } }]',
      ["eslint-plugin-kit", ...TOP, OWN],
    ],
    ['compat.extends("./base.json", "top")', ["eslint-plugin-kit", "eslint.config.mjs:null:null", ...TOP]],
  ])("names the packages of %s", async (code, expected) => {
    const app = project(9, {
      "eslint.config.mjs": `import { FlatCompat } from "@eslint/eslintrc"; import { fixupConfigRules } from "@eslint/compat";
const compat = new FlatCompat({ baseDirectory: import.meta.dirname });
export default ${code};`,
    });
    app.write(PACKAGES);
    expect(await originsOf(app, "yoda")).toEqual(expected);
  });

  it("follows airbnb into its base", async () => {
    const app = project(8, {
      "eslint.config.mjs": `import { FlatCompat } from "@eslint/eslintrc";
export default new FlatCompat({ baseDirectory: import.meta.dirname }).extends("airbnb", "airbnb/hooks", "plugin:react/jsx-runtime", "prettier");`,
    });
    expect(await originsOf(app, "semi")).toEqual(["eslint-config-airbnb-base", "eslint-config-prettier"]);
    expect(await originsOf(app, "react/jsx-uses-react")).toEqual(["eslint-config-airbnb", "eslint-plugin-react"]);
    expect(await ownRules(app)).toEqual([]);
  });
});

it("traces past a package's preset that throws when it is looked at", async () => {
  const app = project(10, {
    "eslint.config.mjs":
      'import { configs, make } from "house";\nexport default [make(configs.lazy), { rules: { yoda: 2 } }];',
    "node_modules/house/index.js":
      "exports.configs = { lazy: new Proxy({}, { ownKeys() { throw new Error('Wrap it.'); } }) };\nexports.make = () => ({ rules: { yoda: 1 } });",
  });
  expect((await app.json("explain", "yoda")).settings).toMatchObject([{ package: "house" }, { line: 2 }]);
});

it("does not judge a setting that a package's function lays over its own rules", async () => {
  const app = project(10, {
    "a.js": "",
    "eslint.config.mjs":
      'import house from "house";\nexport default house({ rules: { yoda: "off", curly: "error" } });',
    "node_modules/house/index.js":
      "module.exports = ({ rules }) => [{ rules: { yoda: 2, curly: 2 } }, { rules: { yoda: 0, curly: 1, radix: 2, ...rules } }];",
  });
  expect((await app.json("prune")).findings).toEqual([]);
  expect((await app.json("check")).findings).toEqual([]);
});
