import { expect, it } from "vitest";
import { upgradeAsMarkdown } from "../../../src/commands/upgrade/report-markdown.ts";
import { upgradeAsText } from "../../../src/commands/upgrade/report.ts";

const added = (rule, severity) => ({
  rule,
  kind: "added",
  files: ["**/*"],
  before: null,
  after: [severity],
  config: "eslint.config.js",
});
const passes = { verdict: "passes", reasons: [], errors: 0, warnings: 0 };
const result = {
  verdict: "passes",
  lint: { before: passes, after: passes },
  packages: [],
  blockers: [],
  findings: [],
  setup: [],
  changes: [
    ...Array.from({ length: 100 }, (_, at) => added(`idle-${at}`, "off")),
    ...Array.from({ length: 100 }, (_, at) => added(`busy-${at}`, "error")),
  ],
  commands: [],
  retry: null,
};

it.each([upgradeAsText, upgradeAsMarkdown])("cuts a long list, and keeps what is on: %o", (reporter) => {
  const short = reporter(result, { color: false, verbose: false });
  expect(short).toMatch(/Added \(100\)[^]*busy-0[^]*and \d+ more[^]*100 rules of ESLint/u);
  expect(short).not.toContain("idle-99");
  expect(reporter(result, { color: false, verbose: true })).toContain("idle-99");
});
