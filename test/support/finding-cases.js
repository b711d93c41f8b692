// Tests a finding with a table of projects, as ESLint's RuleTester tests a rule with a table of snippets.
//
//   testFinding("redundant", {
//     valid: [{ name: "another severity", config: [{ rules: { yoda: 2 } }, { files: ["a/**"], rules: { yoda: 1 } }] }],
//     invalid: [
//       {
//         name: "the same value twice",
//         config: [{ rules: { yoda: 2 } }, { rules: { yoda: 2 } }],
//         findings: [{ rule: "yoda", line: 9, severity: "warning", message: "Remove it." }],
//         fixed: { config: [{ rules: { yoda: 2 } }] },
//       },
//     ],
//   });
//
// Each case is written to a temporary directory, where the built CLI runs `check`, or `prune` for that command's codes.
//
//   name        The test's name.
//   config      eslint.config.mjs, as text or as an array of layers.
//   files       Other files, by path. An object is written as JSON.
//   eslint      The version of fixtures/eslint<version>, or an array for one test on each. The default is 10.
//   packages    Packages to link from other fixtures, such as { oxlint: ["eslint-plugin-oxlint"] }.
//   setup       A function that gets the project before the command runs, such as (app) => app.git("init").
//   args        More arguments for the command.
//   alone       If true, there must be no finding of another code.
//   eslintExit  The exit code that the project's own `eslint .` must have.
//   lint        What `eslint .` must report, as "file rule severity".
//   findings    Invalid cases only: all findings of the code, in order, each with the fields that matter. A `message` is
//               a part of the text, or a RegExp. A finding that was merged into another needs that one's `code`.
//   fixed       Invalid cases only: changes to `config` and `files` after which the finding must be gone. It may have
//               its own `eslintExit` and `lint`.
//
// A field beside `valid` and `invalid` is the default for all cases.
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { flat, project, ROOT } from "./project.js";

const PRUNE_CODES = ["needless-override", "broad-override", "unmatched-files", "stale-suppression"];
const PROJECT_FIELDS = ["config", "files", "packages", "setup", "args", "alone", "eslintExit", "lint"];
const VALID_FIELDS = ["name", "eslint", ...PROJECT_FIELDS];
const INVALID_FIELDS = [...VALID_FIELDS, "findings", "fixed"];

function createProject({ config, files, packages = {}, setup }, version) {
  const text = Array.isArray(config) ? flat(config) : config;
  const app = project(version, { ...(text && { "eslint.config.mjs": text }), ...files });
  for (const [fixture, names] of Object.entries(packages)) {
    const modules = path.join(ROOT, "fixtures", fixture, "node_modules");
    for (const name of names) fs.symlinkSync(path.join(modules, name), path.join(app.dir, "node_modules", name));
  }
  setup?.(app);
  return app;
}

function toMatcher(code, { message, ...fields }) {
  if (message === undefined) return { code, ...fields };
  const text = typeof message === "string" ? expect.stringContaining(message) : expect.stringMatching(message);
  return { code, ...fields, message: text };
}

async function expectFindings(code, testCase, version, expected) {
  const { args = [], alone, eslintExit, lint } = testCase;
  const app = createProject(testCase, version);
  if (eslintExit !== undefined) expect((await app.runEslint(".")).code, "ESLint's exit code").toBe(eslintExit);
  if (lint !== undefined) expect(await app.lint(), "what ESLint reports").toEqual(lint);

  // `json` throws if the command fails.
  const { findings, unproved = [] } = await app.json(PRUNE_CODES.includes(code) ? "prune" : "check", ...args);
  const ofCode = findings.filter((finding) => finding.code === code || finding.also?.includes(code));
  expect(alone ? findings : ofCode).toMatchObject(expected.map((finding) => toMatcher(code, finding)));
  if (expected.length > 0) return;

  // Finding nothing proves nothing if the project could not be linted.
  const failures = findings.filter((finding) => finding.code === "cannot-lint" && finding.severity === "error");
  expect([...failures, ...unproved], "what kept the command from judging the project").toEqual([]);
}

/** A misspelt field would be an assertion that is never made. */
function expectOnlyFields(object, known) {
  const unknown = Object.keys(object).filter((field) => !known.includes(field));
  expect(unknown, `a case takes only ${known.join(", ")}`).toEqual([]);
}

function defineTests(cases, defaults, run) {
  for (const fields of cases) {
    const testCase = { eslint: 10, ...defaults, ...fields };
    const versions = [testCase.eslint].flat();
    for (const version of versions) {
      const name = versions.length > 1 ? `${testCase.name}, on ESLint ${version}` : testCase.name;
      it(name, () => run(testCase, version));
    }
  }
}

export function testFinding(code, { valid, invalid, ...defaults }) {
  if (!valid?.length || !invalid?.length) throw new Error(`Give ${code} at least one valid and one invalid case.`);

  describe(`${code} is not reported for`, () => {
    defineTests(valid, defaults, async (testCase, version) => {
      expectOnlyFields(testCase, VALID_FIELDS);
      await expectFindings(code, testCase, version, []);
    });
  });

  describe(`${code} is reported for`, () => {
    defineTests(invalid, defaults, async (testCase, version) => {
      const { findings = [], fixed } = testCase;
      expectOnlyFields(testCase, INVALID_FIELDS);
      expect(findings, "an invalid case must list its findings").not.toEqual([]);
      await expectFindings(code, testCase, version, findings);
      if (!fixed) return;

      // This is a new project, since Node would keep the modules of the first one.
      expectOnlyFields(fixed, PROJECT_FIELDS);
      const files = { ...testCase.files, ...fixed.files };
      await expectFindings(code, { ...testCase, eslintExit: undefined, lint: undefined, ...fixed, files }, version, []);
    });
  });
}
