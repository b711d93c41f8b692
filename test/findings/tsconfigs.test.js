import { expect, it } from "vitest";
import { project } from "../support/project.js";

const found = async (app) => (await app.json("check")).findings.filter(({ code }) => code === "cannot-lint");
const unparsed = async (app) =>
  (await app.lint()).flatMap((line) => (line.endsWith(" null 2") ? line.split(" ")[0] : []));
const typed = (options) => ({
  "eslint.config.mjs": `import ts from "typescript-eslint";
export default [{ files: ["**/*.ts"], languageOptions: { parser: ts.parser, parserOptions: ${JSON.stringify(options)} } }];`,
});
const FILES = {
  "tsconfig.json": { include: ["src"], compilerOptions: { types: [], noLib: true } },
  "src/a.ts": 'import "../shared/b";\n',
  "shared/b.ts": 'import "./c";\n',
  "shared/c.ts": "export {};\n",
  "vite.config.ts": "export default {};\n",
};

it.each([
  { projectService: true },
  { project: true },
  { project: ["./tsconfig*.json"] },
  { project: ["./tsconfig?(.node).json"] },
])("names the files that ESLint refuses with %j, and none that an included file imports", async (options) => {
  const app = project(9, { ...FILES, ...typed(options) });
  expect(await unparsed(app)).toEqual(["vite.config.ts"]);
  expect(await found(app)).toMatchObject([
    { severity: "error", line: 2, message: expect.stringContaining("parse vite.config.ts, which no tsconfig") },
  ]);
});

it.each([
  typed({ projectService: { allowDefaultProject: ["*.ts"] } }),
  {
    ...typed({ projectService: true }),
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.all.json" }] },
    "tsconfig.all.json": { compilerOptions: { composite: true, types: [], noLib: true } },
  },
  {
    ...typed({ project: ["./tsconfig.json", "./gone.json"] }),
    "tsconfig.json": { compilerOptions: { types: [], noLib: true } },
  },
  {
    ...typed({ project: true }),
    "tsconfig.json": { include: ["src", "*.ts"], compilerOptions: { types: ["./types/env"], noLib: true } },
    "types/env.d.ts": '/// <reference types="./more" />\n',
    "types/more.d.ts": "export {};\n",
  },
])("finds nothing once a cure is taken", async (cure) => {
  const app = project(9, { ...FILES, ...cure });
  expect([await unparsed(app), await found(app)]).toEqual([[], []]);
});

it.each([
  [typed({ project: "./tsconfig.eslint.json" }), "tsconfig.eslint.json does not exist"],
  [{ ...typed({ project: true }), "tsconfig.json": { extends: "./gone.json" } }, "TypeScript refuses tsconfig.json"],
  [typed({ projectService: { allowDefaultProject: ["*.ts", "src/a.ts"] } }), "src/a.ts, which both"],
])("finds what else leaves a file without types: %#", async (more, words) => {
  const app = project(9, { ...FILES, ...more });
  expect(await unparsed(app)).toContain("src/a.ts");
  expect(await found(app)).toMatchObject([{ severity: "error", message: expect.stringContaining(words) }]);
});

it.each([
  ["npm run lint --workspaces", "warning"],
  ["eslint .", "error"],
])("finds configs among which typescript-eslint cannot choose a root, with the script %s", async (lint, severity) => {
  const member = (name, more = "") => ({
    [`${name}/package.json`]: { name, scripts: { lint: "eslint ." } },
    [`${name}/a.ts`]: "export {};\n",
    [`${name}/eslint.config.mjs`]: `import ts from "typescript-eslint";\nexport default [ts.configs.base, { files: ["*.ts"], ${more} }];`,
  });
  const root = {
    "package.json": { workspaces: ["a", "b"], scripts: { lint } },
    "eslint.config.mjs": "export default [{}];",
  };
  const app = project(10, { ...root, ...member("a"), ...member("b") });
  expect(await unparsed(app)).toContain("a/a.ts");
  expect(await found(app)).toMatchObject([
    { file: "a/eslint.config.mjs", severity },
    { file: "b/eslint.config.mjs", severity },
  ]);
  const cure = "}, { languageOptions: { parserOptions: { tsconfigRootDir: import.meta.dirname } }";
  app.write({ ...member("a", cure), ...member("b", cure) });
  expect([await unparsed(app), await found(app)]).toEqual([[], []]);
});

it("only warns of a tsconfig that a framework has yet to write", async () => {
  const generated = { ".gitignore": "/.kit\n", "tsconfig.json": { extends: "./.kit/tsconfig.json" } };
  expect(await found(project(9, { ...FILES, ...typed({ project: true }), ...generated }))).toMatchObject([
    { severity: "warning" },
  ]);
});

it("asks for no tsconfig where a component's script goes to another parser", async () => {
  const app = project(9, {
    "tsconfig.json": { include: ["src"], compilerOptions: { types: [], noLib: true } },
    "src/a.ts": "",
    "Plain.vue": "<script>\nexport default {};\n</script>\n",
    "Typed.vue": '<script lang="ts">\nexport default {};\n</script>\n',
    "eslint.config.mjs": `import ts from "typescript-eslint";
import vue from "eslint-plugin-vue";
const parserOptions = { parser: { js: "espree", ts: ts.parser }, project: true, extraFileExtensions: [".vue"] };
export default [...vue.configs["flat/base"], { files: ["*.vue"], languageOptions: { parserOptions } }];`,
  });
  expect(await unparsed(app)).toEqual(["Typed.vue"]);
  expect(await found(app)).toMatchObject([{ message: expect.stringContaining("parse Typed.vue, which") }]);
});
