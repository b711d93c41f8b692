import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { baseConfig, runningOxlint, SHARED_RULES, withGaps } from "../../support/oxlint.js";

describe("diff", () => {
  const ESLINT = { "eslint.config.js": baseConfig({ ...SHARED_RULES, "no-octal-escape": 2 }) };
  const lost = ({ setup, changes }) => [
    ...setup.flatMap(({ after, examples }) => (after ? [] : examples)),
    ...changes.flatMap(({ rule, kind, oxlint }) => (kind === "added" ? [] : `${rule} ${oxlint ?? kind}`)),
  ];
  const LOST = [
    ...["gen/a.js", "legacy/a.js", "no-alert not-run", "no-debugger not-run", "no-octal-escape lacks"],
    ...["no-param-reassign not-run", "prefer-const not-run", "no-eval severity", "max-params options"],
  ];

  it("says by path what a move loses, and counts with both linters", async () => {
    const app = withGaps(ESLINT);
    const result = await app.json("diff", "eslint.config.js", ".oxlintrc.json", "--impact");
    expect([result.code, lost(result)]).toEqual([1, LOST]);
    expect(result.changes.find(({ rule }) => rule === "no-alert").files).toEqual(["test/a.js", "test/b.d.ts"]);
    const counts = Object.fromEntries(result.impact.map(({ rule, before, after }) => [rule, before - after]));
    expect(counts).toEqual({
      "no-debugger": 3,
      "no-alert": 1,
      "max-params": 1,
      "prefer-const": 1,
      "no-param-reassign": 1,
    });
  });

  it("takes a snapshot or a revision for the config that is gone", async () => {
    const app = withGaps(ESLINT);
    await app.run("snapshot", "-o", "before.json");
    for (const args of [
      ["add", "."],
      ["commit", "-m", "first"],
    ])
      app.git(...args);
    fs.rmSync(path.join(app.dir, "eslint.config.js"));
    expect(lost(await app.json("diff", "before.json", ".oxlintrc.json"))).toEqual(LOST);
    const result = await app.json("diff", "--against", "HEAD", "--impact");
    expect([result.after, lost(result), result.impact.length]).toEqual([".oxlintrc.json", LOST, 5]);
  });
});

it("compares the config that is named, not the one that a script names", async () => {
  const app = runningOxlint(
    { ox: "oxlint -c ci.oxlintrc.json" },
    { "ci.oxlintrc.json": { rules: { "no-debugger": 0 } } },
  );
  const lostTo = async (config) =>
    (await app.json("diff", "base.config.js", config)).changes.flatMap(({ rule, oxlint }) => (oxlint ? rule : []));
  expect([await lostTo(".oxlintrc.json"), await lostTo("ci.oxlintrc.json")]).toEqual([[], ["no-debugger"]]);
});
