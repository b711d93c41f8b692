import { describe, expect, it } from "vitest";
import { project } from "../../support/project.js";

/** Neither rule says that it needs types. */
const CONFIG = `import ts from "typescript-eslint";
const rule = (create) => ({ meta: { fixable: "code", schema: [] }, create });
const rules = {
  "no-string-call": rule((context) => ({
    'CallExpression[callee.name="String"]'(node) {
      const { program, esTreeNodeToTSNodeMap } = context.sourceCode.parserServices;
      const checker = program?.getTypeChecker();
      const type = checker?.typeToString(checker.getTypeAtLocation(esTreeNodeToTSNodeMap.get(node.arguments[0])));
      const fix = (fixer) => fixer.replaceText(node, context.sourceCode.getText(node.arguments[0]));
      if (type === "string") context.report({ node, message: "It is a string.", fix });
    },
  })),
  "no-unused-import": rule((context) => ({
    ImportDeclaration(node) {
      if (context.sourceCode.getDeclaredVariables(node).every(({ references }) => references.length === 0))
        context.report({ node, message: "It is unused.", fix: (fixer) => fixer.remove(node) });
    },
  })),
};
export default [
  { ignores: ["eslint.config.mjs"] },
  {
    files: ["**/*.{ts,tsx}"],
    plugins: { local: { rules } },
    languageOptions: { parser: ts.parser, parserOptions: { projectService: true } },
  },
];
`;

async function fixed(files, rule) {
  const compilerOptions = { strict: true, lib: ["es2022"], types: [], jsx: "react-jsx" };
  const app = project(9, {
    "eslint.config.mjs": CONFIG,
    "tsconfig.json": { compilerOptions, include: ["src"] },
    ...files,
  });
  const { adopted } = await app.json("suggest", "--write", "--fix", "--force", "--rule", rule);
  expect(adopted).toEqual([rule]);
  return app;
}

describe("fixes in a project with type information", () => {
  it("gives types to a rule that uses them without saying so", async () => {
    const app = await fixed(
      { "src/a.ts": "export const f = (a: string) => String(a) + String(1);\n" },
      "local/no-string-call",
    );
    expect(app.read("src/a.ts")).toBe("export const f = (a: string) => a + String(1);\n");
  });

  it("follows the tsconfig in whether JSX uses React", async () => {
    const app = await fixed(
      { "src/a.tsx": 'import React from "react";\nexport const a = <p />;\n' },
      "local/no-unused-import",
    );
    expect(app.read("src/a.tsx")).toBe("export const a = <p />;\n");
  });

  it("leaves a file alone that no tsconfig holds", async () => {
    const text = "export const a = { ['b']: 1 };\n";
    const app = await fixed({ "src/a.ts": text, "outside.ts": text }, "no-useless-computed-key");
    expect(app.read("src/a.ts")).toBe("export const a = { 'b': 1 };\n");
    expect(app.read("outside.ts")).toBe(text);
  });
});
