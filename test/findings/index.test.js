import fs from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { FINDING_CODES } from "../../src/findings/index.ts";
import { MANUAL } from "../../src/core/finding/finding.ts";
import { unknownRule } from "../../src/findings/unknown-rule/index.ts";
import { flat, project, ROOT } from "../support/project.js";

it("has an entry in the manual for each finding", () => {
  const lines = fs.readFileSync(path.join(ROOT, MANUAL), "utf8").split("\n");
  expect(FINDING_CODES.filter((code) => !lines.includes(`### ${code}`))).toEqual([]);
});

it("links SARIF's rules to the installed manual", async () => {
  const app = project(10, { "eslint.config.mjs": flat([{ rules: { eqeqe: 2 } }]) });
  const [{ help }] = JSON.parse((await app.run("check", "-f", "sarif")).stdout).runs[0].tool.driver.rules;
  const [file, entry] = /\(<(.*)>\)/u.exec(help.markdown)[1].split("#");
  expect([path.join(app.dir, decodeURIComponent(file)), entry]).toEqual([path.join(ROOT, MANUAL), "unknown-rule"]);
  expect(help.text).toContain(unknownRule.help.fix);
});
