import { describe, expect, it } from "vitest";
import { flat, project } from "../support/project.js";

const NO_VAR = { rules: { "no-var": "error" } };

describe("a file outside the lint script", () => {
  const files = {
    "package.json": { scripts: { lint: "eslint src" } },
    "eslint.config.mjs": flat([NO_VAR, { files: ["**/*.js"], rules: { "no-var": "off" } }]),
    "src/a.js": "export const a = 1;\n",
    "tools/b.js": "var b = 1;\nexport const c = b == 2;\n",
  };

  it("keeps the exception that it needs, and holds back a rule that it breaks", () => {
    const app = project(10, files);
    expect(app.json("prune", "--fix").edits).toEqual([]);
    expect(app.json("suggest", "--rule", "eqeqeq", "--write").adopted).toEqual([]);
    expect(app.lint()).toEqual([]);
  });

  it("does neither if git ignores it", () => {
    const app = project(10, { ...files, ".gitignore": "tools\nnode_modules\n" });
    app.git("init");
    expect(app.json("prune", "--fix").fixed).toMatchObject([{ rule: "no-var" }]);
  });

  it("is linted with its own nested config", () => {
    const app = project(8, {
      "package.json": { scripts: { lint: "eslint src" } },
      ".eslintrc.json": { root: true },
      "src/a.js": "",
      "tools/.eslintrc.json": { env: { es2022: true } },
      "tools/b.js": "const b = 1 == 2;\n",
    });
    expect(app.json("suggest", "--rule", "eqeqeq", "--write")).toMatchObject({ adopted: [], skipped: [] });
  });
});
