import { expect, it } from "vitest";
import { flat, project } from "../support/project.js";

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
