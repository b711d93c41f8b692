import fs from "node:fs";
import path from "node:path";
import { expect, it, vi } from "vitest";
import { bin } from "../../support/project.js";
import { committedProject, installedProject, writeUpgrade } from "../../support/upgrade.js";

// Each migration is written and installed, and then judged by the project's own ESLint.

vi.setConfig({ testTimeout: 400_000 });

const committed = (manifest, files) => committedProject({ private: true, ...manifest }, files);
const configOf = (app, file, cwd) => JSON.parse(app.shell(`npx eslint --print-config ${file}`, cwd).stdout);

it("uses flat presets in the order of extends, keeps today's versions, and names the cause of each difference", () => {
  const app = committed(
    {
      scripts: { lint: "eslint src --ext .js,.ts" },
      devDependencies: {
        eslint: "8.57.1",
        "eslint-config-prettier": "10.1.8",
        "eslint-config-ours": "file:./ours",
        "eslint-plugin-unicorn": "56.0.1",
      },
    },
    {
      "ours/package.json": { name: "eslint-config-ours", version: "1.0.0" },
      "ours/index.js": `module.exports = {
        env: { es6: true, node: true },
        overrides: [{ files: "*.ts", env: { node: false } }],
      };`,
      ".eslintrc.json": {
        root: true,
        extends: ["eslint:recommended", "prettier", "plugin:unicorn/recommended", "ours"],
      },
      "src/one.ts": "// eslint-disable-next-line no-new-symbol\nexport const one = Symbol?.name;\n",
    },
  );
  const result = writeUpgrade(app, "eslint@9.33.0", "eslint-plugin-unicorn@60.0.0");
  expect(result, result.stderr).toMatchObject({ code: 0, repaired: { debt: [] } });
  expect(app.read("eslint.config.mjs")).toContain(`
  js.configs.recommended,
  prettier,
  unicorn.configs["flat/recommended"],
  ...compat.extends("ours"),
`);
  const causes = Object.fromEntries(result.repaired.differences.map(({ rule, cause }) => [rule, cause]));
  expect(causes).toMatchObject({
    "no-new-symbol": "eslint 8.57.1 → 9.33.0",
    "unicorn/no-instanceof-array": "eslint-plugin-unicorn 56.0.1 → 60.0.0",
  });
  expect(result.repaired.differences.filter(({ cause }) => cause.includes("migration"))).toMatchObject([
    { rule: null, summary: expect.stringMatching(/^globals: gained/u) },
  ]);
  expect(app.read("src/one.ts")).not.toContain("eslint-disable");

  app.install(result.install);
  expect(app.shell("npm run -s lint")).toMatchObject({ code: 0, stdout: "" });
  // The file is named without `--ext`, as an editor does.
  expect(configOf(app, "src/one.ts")).toMatchObject({
    rules: { "unicorn/no-nested-ternary": [2] },
    // FlatCompat would give 2015 and `true`.
    languageOptions: { ecmaVersion: 2026, parserOptions: { ecmaFeatures: { globalReturn: false } } },
  });
});

it("migrates and repairs a monorepo's shared config once, and declares a plugin at the version in use", () => {
  const member = (name) => ({
    [`${name}/package.json`]: { name, scripts: { lint: "eslint ." }, devDependencies: { "eslint-config-ours": "*" } },
    [`${name}/.eslintrc.json`]: { root: true, extends: "ours" },
    [`${name}/a.js`]: "",
  });
  const app = committed(
    {
      workspaces: ["a", "b", "config"],
      scripts: { lint: "npm run lint -w a -w b" },
      devDependencies: { eslint: "8.57.1" },
    },
    {
      "config/package.json": {
        name: "eslint-config-ours",
        version: "1.0.0",
        private: true,
        main: "index.js",
        dependencies: { "eslint-plugin-promise": "7.1.0" },
      },
      "config/index.js": `module.exports = {
  plugins: ["promise"],
  rules: { "promise/param-names": 2, "valid-jsdoc": 2 },
};\n`,
      ...member("a"),
      ...member("b"),
      "b/.eslintrc.json": { root: true, extends: "ours", rules: { "promise/avoid-new": 2 } },
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result, result.stderr).toMatchObject({ code: 0, repaired: { differences: [] } });
  expect(result.repaired.repairs.filter(({ kind }) => kind === "rule")).toMatchObject([{ file: "config/index.mjs" }]);
  expect(fs.existsSync(path.join(app.dir, "config/index.js"))).toBe(false);
  expect(app.read("a/eslint.config.mjs")).not.toMatch(/compat|valid-jsdoc/u);

  app.install(result.install);
  expect(app.shell("npm run lint").code).toBe(0);
  expect(Object.keys(configOf(app, "a.js", "b").rules)).toEqual(["promise/param-names", "promise/avoid-new"]);
  expect(JSON.parse(app.read("node_modules/eslint-plugin-promise/package.json")).version).toBe("7.1.0");
});

it.each([
  ["lints fewer files", 'module.exports = { ignorePatterns: ["src/b.js"] };', /lint 1 file fewer, such as src\/b\.js/u],
  ["does not load", 'throw new Error("Broken.");', /would not load.*Broken/u],
])("writes nothing if the result %s", (_name, release, reason) => {
  const version = (major, code) => ({
    [`v${major}/package.json`]: { name: "eslint-config-ours", version: `${major}.0.0` },
    [`v${major}/index.js`]: code,
  });
  const app = committed(
    { scripts: { lint: "eslint src" }, devDependencies: { eslint: "8.57.1", "eslint-config-ours": "file:./v1" } },
    {
      ...version(1, "module.exports = {};"),
      ...version(2, release),
      ".eslintrc.json": { root: true, extends: "ours" },
      "src/a.js": "",
      "src/b.js": "",
    },
  );
  // This also checks that the project is untouched.
  const { code, stderr } = app.upgrade(["eslint@9.39.5", "eslint-config-ours@./v2", "--write"]);
  expect(stderr).toMatch(reason);
  expect(code).toBe(2);
});

it("starts from ESLint 8.45, and gets all the packages of the repairs in one install", () => {
  const app = committed(
    {
      scripts: { lint: "eslint . --ignore-path .gitignore" },
      devDependencies: { eslint: "8.45.0", "@eslint/eslintrc": "2.1.0", "eslint-plugin-promise": "7.1.0" },
    },
    {
      ".eslintrc.json": { root: true, extends: "eslint:recommended", plugins: ["promise"], env: { node: true } },
      "a.js": "process.exit();\n",
      "flat/eslint.config.js": "module.exports = [];\n",
    },
  );
  expect(app.exec(bin(), ["-c", "flat/eslint.config.js"])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("too old for a flat config"),
  });
  app.shell("git rm -r flat");
  app.commitAll();

  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result, result.stderr).toMatchObject({ code: 0 });
  expect(JSON.stringify(result.repaired.differences)).not.toContain("could not be compared");
  expect(result.stderr.match(/^Installing .* too\.$/gmu)).toEqual([expect.stringContaining("@eslint/compat")]);
  app.install(result.install);
  expect(app.shell("npm run -s lint")).toMatchObject({ code: 0, stdout: "" });
});

it("wraps the plugins that throw, and turns off the one rule that even then does", () => {
  const app = committed(
    {
      scripts: { lint: "eslint src" },
      devDependencies: { eslint: "8.57.1", "eslint-plugin-unicorn": "48.0.1", "eslint-plugin-node": "11.1.0" },
    },
    {
      ".eslintrc.json": {
        root: true,
        plugins: ["unicorn", "node"],
        rules: { "unicorn/expiring-todo-comments": 2, "node/no-deprecated-api": 2 },
      },
      "src/a.js": "// TODO: Nothing.\n",
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result, result.stderr).toMatchObject({
    code: 0,
    repaired: { gone: [{ rule: "unicorn/expiring-todo-comments" }] },
  });
  expect(result.stderr.match(/^Installing .* too\.$/gmu)).toEqual([expect.stringContaining("@eslint/compat")]);
  expect(app.read("eslint.config.mjs")).toContain("Update eslint-plugin-unicorn to turn it on again.");
  expect(app.read("eslint.config.mjs")).toContain("export default defineConfig([");
  app.install(result.install);
  expect(app.shell("npm run -s lint")).toMatchObject({ code: 0, stdout: "" });
});

it("migrates an Nx workspace although Nx would go on reading eslintrc, and lets Nx give the verdict", () => {
  const app = committed(
    {
      scripts: { lint: "nx workspace-lint; nx run-many -t lint" },
      devDependencies: { eslint: "8.57.1", nx: "20.8.2", "@nx/eslint": "20.8.2" },
    },
    {
      ".gitignore": "node_modules\n.nx\n",
      "nx.json": {},
      ".eslintrc.json": { root: true, ignorePatterns: ["**/*"], rules: { eqeqeq: "error" } },
      "libs/a/project.json": { name: "a", targets: { lint: { executor: "@nx/eslint:lint" } } },
      "libs/a/.eslintrc.json": { extends: ["../../.eslintrc.json"], ignorePatterns: ["!**/*"] },
      "libs/a/a.js": "var a = 1;\n",
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result, result.stderr).toMatchObject({ code: 0 });
  expect(result.stderr).toContain("Running `npm run lint` in the copy");
  app.install(result.install);
  expect(configOf(app, "libs/a/a.js").rules.eqeqeq).toEqual([2]);
});

it("gives each Nx project that is linted from its own directory a config that imports the workspace's", () => {
  const app = committed(
    {
      scripts: { lint: "nx run-many -t lint" },
      devDependencies: { eslint: "8.57.1", nx: "20.8.2", "@nx/eslint": "20.8.2" },
    },
    {
      ".gitignore": "node_modules\n.nx\n",
      "nx.json": { plugins: ["@nx/eslint/plugin"] },
      ".eslintrc.json": {
        root: true,
        ignorePatterns: ["**/*"],
        overrides: [{ files: ["*.js", "*.jsx"], parserOptions: { ecmaVersion: 2020 }, rules: { eqeqeq: "error" } }],
      },
      "libs/a/project.json": { name: "a" },
      "libs/a/.eslintrc.json": { extends: ["../../.eslintrc.json"], ignorePatterns: ["!**/*"], rules: { yoda: 2 } },
      "libs/a/a.jsx": "var a = 1;\n",
      "libs/a/.storybook/main.js": "var a = 1;\n",
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result, result.stderr).toMatchObject({ code: 0, repaired: { gone: [] } });
  expect(result.repaired.warnings).toMatchObject([{ message: expect.stringContaining("config_lookup_from_file") }]);
  expect(app.read("eslint.config.mjs")).not.toContain("libs/a");
  expect(app.read("libs/a/eslint.config.mjs")).toContain("...baseConfig");
  expect(app.read("libs/a/eslint.config.mjs")).not.toMatch(/ecmaVersion|jsx|ignores/iu);
  app.install(result.install);
  for (const file of ["a.jsx", ".storybook/main.js"]) {
    expect(Object.keys(configOf(app, file, "libs/a").rules)).toEqual(["eqeqeq", "yoda"]);
    const fromRoot = configOf(app, `libs/a/${file} --flag v10_config_lookup_from_file`);
    expect(Object.keys(fromRoot.rules)).toEqual(["eqeqeq", "yoda"]);
  }
});

it("merges a project's config into the workspace's if the project takes back what that ignores", () => {
  const app = committed(
    { scripts: { lint: "cd a && eslint ." }, devDependencies: { eslint: "8.57.1" } },
    {
      ".eslintrc.json": { root: true, ignorePatterns: ["dist"], rules: { yoda: 2 } },
      "a/.eslintrc.json": { extends: ["../.eslintrc.json"], ignorePatterns: ["!**/*"] },
      "a/.storybook/main.js": "",
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result, result.stderr).toMatchObject({ code: 0 });
  app.install(result.install);
  expect(Object.keys(configOf(app, ".storybook/main.js", "a").rules)).toEqual(["yoda"]);
});

it.each([
  ["npm has moved out of the config's reach", "", "is installed only for eslint-config-ours"],
  ["loads but does not work under flat config", "legacy-peer-deps=true\n", "reports false problems under flat config"],
])("updates a preset's plugin that %s", (_name, npmrc, reason) => {
  const preset = installedProject({
    "package.json": {
      name: "eslint-config-ours",
      version: "1.0.0",
      dependencies: { "eslint-plugin-import": "2.30.0" },
    },
    "index.js": `module.exports = {
      plugins: ["import"],
      parserOptions: { ecmaVersion: 2020, sourceType: "module" },
      rules: { "import/default": 2 },
    };`,
  });
  preset.install("npm pack");
  const tarball = path.join(preset.dir, "eslint-config-ours-1.0.0.tgz");
  const app = committed(
    { scripts: { lint: "eslint src" }, devDependencies: { eslint: "8.57.1", "eslint-config-ours": `file:${tarball}` } },
    {
      ".npmrc": npmrc,
      ".eslintrc.json": { root: true, extends: "ours" },
      "src/a.js": 'import b from "./b.js";\n',
      "src/b.js": "export default 1;\n",
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result, result.stderr).toMatchObject({ code: 0, repaired: { debt: [] } });
  expect(JSON.stringify(result.repaired.repairs)).toContain(`2.30.0 ${reason}`);
  app.install(result.install);
  expect(app.shell("npm run -s lint")).toMatchObject({ code: 0, stdout: "" });
});

it("keeps what editors and hooks lint outside the script, and names the files that need a look", () => {
  const app = committed(
    {
      scripts: { lint: "eslint src", format: "prettier --ignore-path .eslintignore ." },
      "lint-staged": { "*.{js,jsx}": "eslint" },
      devDependencies: { eslint: "8.57.1" },
    },
    {
      ".eslintrc.json": { root: true, ignorePatterns: [".eslintrc.js"], rules: { "no-undef": 2, "no-new-symbol": 2 } },
      ".eslintignore": "dist\n",
      ".nvmrc": "v18.17.0\n",
      ".node-version": "22\n",
      Dockerfile: "FROM node\nCOPY .eslintrc.json .\n",
      "src/a.js": "",
      "src/b.jsx": "",
      "src/generated.js": "/* eslint-disable */\n// @generated\n",
      "test/.eslintrc.json": { env: { mocha: true }, rules: { "no-new-symbol": 0 } },
      "test/a.js": "describe();\n",
    },
  );
  const result = writeUpgrade(app, "eslint@9.39.5");
  expect(result, result.stderr).toMatchObject({ code: 0, repaired: { gone: [] } });
  expect(result.repaired.differences.filter(({ cause }) => cause.includes("migration"))).toEqual([]);
  expect(result.repaired.warnings.map(({ file }) => file).sort()).toEqual([".nvmrc", "Dockerfile", "package.json"]);
  expect(result.repaired.warnings.at(-1).message).toContain("asks for Node v18.17.0, but eslint needs ^18.18.0");
  expect(app.read("src/generated.js")).toContain("eslint-disable");
  expect(app.read("eslint.config.mjs")).not.toContain(".eslintrc");
  expect(fs.existsSync(path.join(app.dir, "test/.eslintrc.json"))).toBe(false);
  app.install(result.install);
  expect(app.shell("npx eslint test/a.js src/b.jsx")).toMatchObject({ code: 0, stdout: "" });
});

it("renames a directive if the replacement of its rule now reports the same line", () => {
  const app = committed(
    { scripts: { lint: "eslint src" }, devDependencies: { eslint: "8.57.1" } },
    {
      ".eslintrc.json": { root: true, env: { es6: true }, extends: "eslint:recommended" },
      "src/a.js": "// eslint-disable-next-line no-new-symbol -- On purpose.\nnew Symbol();\n",
    },
  );
  expect(writeUpgrade(app, "eslint@9.39.5")).toMatchObject({ code: 0, repaired: { debt: [] } });
  expect(app.read("src/a.js")).toContain("no-new-native-nonconstructor -- On purpose.");
});
