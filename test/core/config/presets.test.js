import { describe, expect, it } from "vitest";
import { check, lists } from "../../../dist/index.js";
import { project } from "../../support/project.js";

describe("a language plugin's preset", () => {
  it.each(["json", "css", "markdown"])("of @eslint/%s raises no alarm when audited by name", async (name) => {
    for (const version of [9, 10]) {
      const notes = [];
      const options = { cwd: project(version).dir, config: `@eslint/${name}`, export: "configs.recommended" };
      expect((await check(options)).findings).toEqual([]);
      await lists({ ...options, onNote: (note) => notes.push(note) });
      expect(notes).toEqual([expect.stringMatching(/^Read /u)]);
    }
  });

  it("is still at fault where it is applied to JavaScript", async () => {
    const app = project(10, {
      "eslint.config.mjs": 'import json from "@eslint/json"; export default [json.configs.recommended];',
      "mixed.mjs":
        'import json from "@eslint/json"; export const all = [json.configs.recommended, { rules: { yoda: 2 } }];',
    });
    for (const options of [{}, { config: "eslint.config.mjs" }, { config: "mixed.mjs", export: "all" }]) {
      const { findings } = await check({ cwd: app.dir, ...options });
      expect(findings).toContainEqual(expect.objectContaining({ code: "unknown-rule", rule: "json/no-empty-keys" }));
    }
  });
});

describe("the hint at --export", () => {
  async function offered(app, config, member) {
    const { message } = await lists({ cwd: app.dir, config, export: member }).catch((error) => error);
    return /Choose with --export: (.*?)(?: and \d+ more)?\.$/u.exec(message)?.[1].split(", ") ?? message;
  }

  it("looks into groups, and leaves out what is no config", async () => {
    const app = project(10, {
      "grouped.mjs": `const one = [{ rules: { yoda: 2 } }];
export const configs = { "v1.0": { web: one }, make: () => one, needs: ({ a }) => a, get gone() { throw new Error("gone"); } };`,
      "named.mjs": `export const GLOB = "*.js", GLOBS = ["*.js"], rules = { yoda: 2 }, base = { rules };
export function install() { process.exit(1); }`,
      "table.cjs": "module.exports = { node: [{ rules: { yoda: 2 } }], version: 1 };",
      "none.mjs": 'export const GLOB = "*.js";',
    });
    expect(await offered(app, "grouped.mjs")).toEqual(["configs.v1.0.web", "configs.make"]);
    expect(await offered(app, "grouped.mjs", "configs.v1.0")).toEqual(["configs.v1.0.web", "configs.make"]);
    expect((await lists({ cwd: app.dir, config: "grouped.mjs", export: "configs.v1.0.web" })).lists).toBeDefined();
    expect(await offered(app, "named.mjs")).toEqual(["base"]);
    expect(await offered(app, "table.cjs")).toEqual(["node"]);
    expect(await offered(app, "none.mjs")).toMatch(/its default export is not a config\.$/u);
  });

  it.each([
    [9, "eslint-plugin-react", "configs.flat.recommended"],
    [9, "@stylistic/eslint-plugin", "configs.recommended"],
    [10, "typescript-eslint", "configs.strict"],
    [10, "eslint-plugin-import", "flatConfigs.recommended"],
    [10, "@eslint/markdown", "configs.processor"],
    [8, "eslint-plugin-vue", "configs.flat/recommended"],
    [8, "@typescript-eslint/eslint-plugin", "configs.recommended"],
  ])("offers on ESLint %i only members of %s that load", async (version, config, expected) => {
    const app = project(version);
    const members = await offered(app, config);
    expect(members).toBeInstanceOf(Array);
    expect(members).toContain(expected);
    const failures = [];
    for (const member of members)
      await lists({ cwd: app.dir, config, export: member }).catch(({ message }) => failures.push([member, message]));
    expect(failures).toEqual([]);
  });
});
