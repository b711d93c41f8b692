import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { MANAGERS, runManager } from "./support/managers.js";
import { project, temporaryDirectory } from "./support/project.js";
import { pack } from "./support/tarball.js";

const CONFIG = `import js from "@eslint/js";

export default [
  { ignores: [".pnp.*", ".yarn/", "*.cjs"] },
  js.configs.recommended,
  { rules: { "no-debugger": "error" } },
  { files: ["src/**"], rules: { "no-empty": "off" } },
];
`;
const HINTS = {
  "npm, nested": "npm install --save-dev",
  pnpm: "pnpm add -D",
  "Yarn 1": "yarn add -D",
  "Yarn 4 with PnP": "yarn add -D",
};
let tarball;

beforeAll(() => {
  const folder = temporaryDirectory();
  tarball = path.join(folder, pack(folder).filename);
});

describe.each(Object.entries(MANAGERS))("installed with %s", (name, manager) => {
  const app = project(null, {
    "eslint.config.mjs": CONFIG,
    "src/a.js": "export const a = 1;\n",
    "src/b.js": "export const b = 1;\n",
  });
  const run = (...args) => runManager(manager, app.dir, ...manager.run, "find-rules", ...args);
  const json = (...args) => {
    const { stdout, stderr } = run(...args, "-f", "json");
    expect(stdout, stderr).toMatch(/^\{/u);
    return JSON.parse(stdout);
  };

  beforeAll(() => {
    const devDependencies = {
      eslint: "9.39.5",
      "@eslint/js": "9.39.5",
      globals: "16.5.0",
      "find-rules": `file:${tarball}`,
    };
    app.write({
      "package.json": { name: "app", devDependencies },
      ...(name.startsWith("Yarn") && { "yarn.lock": "" }),
    });
    const { code, stdout, stderr } = runManager(manager, app.dir, ...manager.install);
    expect(code, stdout + stderr).toBe(0);
  });

  it("lists, explains and compares", () => {
    expect(run("-u", "--color")).toMatchObject({ code: 1, stdout: expect.stringContaining("eqeqeq") });
    expect(json("explain", "no-debugger").settings).toMatchObject([{ package: "@eslint/js" }, { line: 6 }]);
    run("snapshot", "-o", "rules.json");
    expect(json("diff", "rules.json").changes).toEqual([]);
    expect(run("--format", "html").stdout).toMatch(/^<!doctype html>/u);
  });

  it("edits, and lints in threads", () => {
    expect(json("check", "--fix").fixed).toMatchObject([{ code: "redundant" }]);
    expect(json("prune", "--fix").fixed).toMatchObject([{ code: "needless-override" }]);
    expect(json("suggest", "--rule", "no-var", "--write", "--concurrency", "2").adopted).toEqual(["no-var"]);
    expect(json("-u", "--rule", "yoda", "--write").declared).toEqual(["yoda"]);
    expect(runManager(manager, app.dir, ...manager.run, "eslint", ".").code).toBe(0);
  });

  it("gives install hints for this manager", () => {
    app.write({ "other.mjs": 'import "eslint-plugin-absent";' });
    expect(run("-u", "other.mjs").stderr).toContain(`Run: ${HINTS[name]} eslint-plugin-absent`);
  });

  it.runIf(name.includes("PnP"))("also runs from outside Yarn, as with npx, and as a library by require", () => {
    expect(JSON.parse(app.spawn("explain", "no-debugger", "-f", "json").stdout).settings[0].package).toBe("@eslint/js");
    app.write({
      "use.cjs": 'require("find-rules")("eslint.config.mjs").then((finder) => console.log(finder.getCurrentRules()));',
    });
    expect(runManager(manager, app.dir, "node", "use.cjs").stdout).toContain("no-debugger");
  });

  it("makes a first config", () => {
    fs.rmSync(path.join(app.dir, "eslint.config.mjs"));
    expect(json("suggest", "--rule", "no-var", "--write").adopted).toEqual(["no-var"]);
    expect(app.read("eslint.config.js")).toContain("globals.node");
  });
});
