import { expect, it } from "vitest";
import { project } from "../support/project.js";

it("offers no rule under a plugin's second name, which check reports", () => {
  const app = project(9, {
    "eslint.config.mjs": `import ts from "typescript-eslint";
export default [...ts.configs.recommended, { plugins: { tsPlugin: ts.plugin } }];`,
    "a.ts":
      "// eslint-disable-next-line @typescript-eslint/no-unused-vars\nconst spare = 1;\nexport const total = 2;\n",
  });
  expect(app.json("check").findings).toMatchObject([{ code: "ineffective-setting", line: 2 }]);
  expect(app.run("suggest", "--best", "-f", "json").stdout).not.toContain("tsPlugin");
});

it("writes before a closing eslint-config-prettier, without descriptions, and says for which files", () => {
  const app = project(9, {
    "tsconfig.json": { compilerOptions: { strict: true }, include: ["typed"] },
    "eslint.config.mjs": `import ts from "typescript-eslint";
import prettier from "eslint-config-prettier";
export default [
  ...ts.configs.recommended,
  { files: ["typed/**/*.ts"], languageOptions: { parserOptions: { projectService: true } } },
  // keep this one last
  prettier,
];
`,
    "typed/a.ts": "export const a = 1;\n",
    "src/b.ts": "export const b = async () => await 1;\n",
  });
  expect(app.run("suggest", "--best", "--write").stdout).toMatch(/await-thenable +free +for typed\/\*\*\/\*\.ts/u);
  const text = app.read("eslint.config.mjs");
  expect(text).toMatch(/no-self-compare[^]*\n {2}\/\/ keep this one last\n {2}prettier,\n\];\n$/u);
  expect(text).not.toContain("// Disallow");
});

it("gives a plugin's rules their share of the best", () => {
  const app = project(9, {
    "eslint.config.mjs": `import js from "@eslint/js";
import vue from "eslint-plugin-vue";
export default [js.configs.recommended, ...vue.configs["flat/recommended"]];`,
    "src/AppTitle.vue":
      '<script setup>\nconst title = "a";\n</script>\n\n<template>\n  <h1>{{ title }}</h1>\n</template>\n',
  });
  const best = app.json("suggest", "--best").suggestions.map(({ rule }) => rule);
  expect(best.filter((rule) => rule.startsWith("vue/")).length).toBeGreaterThan(3);
  expect(best).toContain("array-callback-return");
});

it("describes a rule in a config that describes its own", () => {
  const rules = '    // No Yoda\n    yoda: "error",\n    // No with\n    "no-with": "error",\n';
  const app = project(10, { "eslint.config.mjs": `export default [{\n  rules: {\n${rules}  },\n}];\n` });
  expect(app.run("suggest", "--rule", "no-var", "--dry-run").stdout).toContain("// Require `let` or `const`");
});

it("adds to the arguments of a Vue app's config, and leaves the preset that the app chose", () => {
  const head = `import vue from "eslint-plugin-vue";
import prettier from "eslint-config-prettier/flat";
import { defineConfigWithVueTs, vueTsConfigs } from "@vue/eslint-config-typescript";

export default defineConfigWithVueTs(
  ...vue.configs["flat/essential"],
  vueTsConfigs.recommended,
`;
  const app = project(9, {
    "eslint.config.mjs": `${head}  prettier,\n);\n`,
    "src/AppTitle.vue":
      '<script setup lang="ts">\nconst title = "a";\n</script>\n<template><h1>{{ title }}</h1></template>\n',
  });
  expect(app.run("suggest", "--best", "--write").code).toBe(0);
  const text = app.read("eslint.config.mjs");
  expect(text).toMatch(/vue\/no-undef-properties[^]*\n {2}prettier,\n\);\n$/u);
  expect(text).not.toContain("flat/recommended");
  expect(text).not.toContain("export default [");
});
