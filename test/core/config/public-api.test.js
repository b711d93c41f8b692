import { describe, expect, it } from "vitest";
import { check, FindRulesError, getRuleFinder } from "../../../dist/index.js";
import { answerOf, changedEslint, numbered, renaming } from "../../support/future-eslint.js";
import { flat, project } from "../../support/project.js";

// public-api.slow.test.js has every fixture, and renames each private file.
describe("an unknown major version of ESLint, with a private file renamed", () => {
  const files = {
    "eslint.config.mjs": flat([
      { ignores: ["generated/"] },
      { rules: { eqeqeq: ["error", "smart"], semi: "warn" } },
      { files: ["src/**/*.ts"], rules: { curly: "error", semi: "error" } },
      { files: ["generated/**"], rules: { yoda: "error" } },
    ]),
    "generated/eslint.config.mjs": 'throw new Error("ESLint never loads this file.");',
    "packages/a/eslint.config.mjs": flat([{ rules: { "no-var": "error", curly: ["error", "never"] } }]),
  };
  const known = project(10, files);
  const future = changedEslint(10, renaming("./lib/shared/ajv.js"), numbered("11.0.0"))(files);

  it("gives the same lists and notes through the public API", async () => {
    const args = ["-c", "-u", "-d"];
    const expected = await answerOf(known, args);
    expect(expected.stdout).toMatch(/current rules\s+curly\neqeqeq\nsemi\n[^]*current rules\s+curly\nno-var\n/u);
    expect(expected.notes).toContain("invalid options or severities for: curly.");
    const notes = expected.notes.replace(/ESLint 10[\d.]+/u, "ESLint 11.0.0");
    expect(await answerOf(future, args)).toEqual({ ...expected, notes, isPublic: true });
  });

  it("answers through getRuleFinder", async () => {
    const finder = await getRuleFinder("eslint.config.mjs", { cwd: future.dir });
    expect(finder.getCurrentRulesDetailed()).toMatchObject({ eqeqeq: [2, "smart"] });
    expect(finder.getDeprecatedRules()).toEqual(["semi"]);
  });

  it.each([
    "check",
    "explain semi",
    "snapshot",
    "diff eslint.config.mjs eslint.config.mjs",
    "suggest",
    "prune",
    "-u --write",
    "--format html",
  ])("refuses %s, and does not blame the config", async (line) => {
    const { code, stdout, stderr } = await future.run(...line.split(" "));
    expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
    expect(stderr).toMatch(/^ESLint 11\.0\.0 is not supported yet: .* This command needs ESLint's internals.*\n$/mu);
    expect(stderr).not.toContain("Cannot load");
    expect(future.read("eslint.config.mjs")).toBe(files["eslint.config.mjs"]);
  });

  it("rejects in the library", async () => {
    const checking = check({ cwd: future.dir });
    await expect(checking).rejects.toThrow(FindRulesError);
    await expect(checking).rejects.toThrow("ESLint 11.0.0 is not supported yet");
  });
});
