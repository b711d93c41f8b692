import { describe, expect, it } from "vitest";
import { Stderr } from "../../../src/cli/stderr.ts";
import { flat, project } from "../../support/project.js";

const onTerminal = (app, columns, ...args) => app.execute([...args, "--no-color"], { columns });
const wordsOf = (text) => text.split(/\s+/u).filter(Boolean).sort();

describe.each([80, 100])("on a terminal of %i columns", (columns) => {
  const app = project(10, {
    "eslint.config.mjs": flat([{ rules: { "no-new-object": 2, "no-mixed-spaces-and-tabs": 2 } }]),
  });

  it.each([["check"], ["-d", "-v"]])("%s fits, and has the same words as in a pipe", async (...args) => {
    const { stdout } = await onTerminal(app, columns, ...args);
    expect(stdout.split("\n").filter((line) => line.length > columns)).toEqual([]);
    expect(wordsOf(stdout)).toEqual(wordsOf((await app.run(...args)).stdout));
  });

  it("puts the fix of a finding on a line of its own", async () => {
    expect((await onTerminal(app, columns, "check")).stdout).toContain('\n    Rename it to "no-object-constructor".\n');
  });

  it("keeps the links of a table whole", async () => {
    const lines = (await onTerminal(app, columns, "-d", "-f", "table", "--docs")).stdout.split("\n");
    expect(lines.filter((line) => line.length > columns)).toEqual([]);
    expect(lines).toContain("  https://eslint.org/docs/latest/rules/no-new-object");
    expect(lines).toContainEqual(expect.stringMatching(/^rule +status +type +fixable$/u));
  });

  it("keeps a flag's description apart from its type", async () => {
    expect((await onTerminal(app, columns, "check", "--help")).stdout).not.toMatch(/\S\[(?:boolean|string|number)\]/u);
  });

  it("wraps notes and errors between words", () => {
    let printed = "";
    const stderr = new Stderr({ isTTY: true, columns, write: (text) => (printed += text) });
    stderr.color = false;
    stderr.note("several words ".repeat(20).trim());
    expect(printed.split("\n").filter((line) => line.length > columns)).toEqual([]);
    expect(new Set(wordsOf(printed))).toEqual(new Set(["several", "words"]));
  });
});

describe("the lists of a monorepo", () => {
  const app = project(10, {
    "eslint.config.mjs": flat([{ rules: { yoda: 2 } }]),
    "a/eslint.config.mjs": flat([{ rules: { yoda: 2, curly: 2 } }]),
    "b/eslint.config.mjs": flat([{ rules: { yoda: 2, curly: 2, eqeqeq: 2 } }]),
  });

  it("show each rule once on a terminal, under the configs that have it", async () => {
    const lines = (await onTerminal(app, 80, "-c")).stdout
      .split("\n")
      .filter((line) => line && line !== "current rules");
    expect(lines).toEqual([
      "All 3 configs",
      "yoda",
      "All configs except eslint.config.mjs",
      "curly",
      "b/eslint.config.mjs",
      "eqeqeq",
    ]);
  });

  it("do so in Markdown too, but not in a pipe", async () => {
    const { stdout } = await app.run("-c", "-f", "markdown");
    expect(stdout.match(/`yoda`/gu)).toHaveLength(1);
    expect(stdout).toMatch(/^# All 3 configs$[^]*^# `b\/eslint\.config\.mjs`$/mu);
    expect((await app.run("-c")).stdout.match(/^yoda$/gmu)).toHaveLength(3);
  });
});

describe("the difference between omitted and unused", () => {
  const app = project(10, { "eslint.config.mjs": flat([{ rules: { yoda: 2 } }]) });
  const LEGEND = /Unused \(-u\): not set .*\n.*Omitted: not set/u;

  it.each([[], ["-u"], ["-u", "-f", "markdown"], ["--help"]])("is explained by find-rules %s", async (...args) => {
    expect((await onTerminal(app, 80, ...args)).stdout).toMatch(LEGEND);
  });

  it("is left out of a piped list, and of a list that shows neither term", async () => {
    expect((await app.run("-u")).stdout).not.toMatch(LEGEND);
    expect((await onTerminal(app, 80, "-a")).stdout).not.toMatch(LEGEND);
  });
});
