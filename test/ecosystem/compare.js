// Holds the built CLI against the oracle, in one installed project.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { nodeFor } from "./install.js";

const CLI = fileURLToPath(new URL("../../bin/find-rules.js", import.meta.url));
const ORACLE = fileURLToPath(new URL("oracle.js", import.meta.url));
const TIMEOUT_MS = 300_000;
const MOST_SHOWN = 8;

/** Never rejects: `code` is the exit code, or the signal that ended the process. */
async function runNode(args, directory, project) {
  const node = await nodeFor(project);
  // Some configs set other rules in an editor's terminal, or offer to install packages, unless CI is set.
  const fixed = { CI: "true", ESLINT_USE_FLAT_CONFIG: undefined, ESLINT_FLAGS: undefined };
  const options = {
    cwd: directory,
    env: { ...process.env, ...fixed, ...project.env },
    timeout: TIMEOUT_MS,
    maxBuffer: 2 ** 26,
  };
  return new Promise((resolve) => {
    execFile(node, args, options, (error, stdout, stderr) => {
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr });
    });
  });
}

/** The answer comes in a file, because a config may print. */
export async function askESLint(directory, project) {
  const scratch = mkdtempSync(join(tmpdir(), "find-rules-oracle-"));
  try {
    const output = join(scratch, "answer.json");
    const { code, stderr } = await runNode([ORACLE, output, ...(project.paths ?? [])], directory, project);
    if (code !== 0) throw new Error(`ESLint itself fails (${code}):\n${stderr}`);
    const answer = JSON.parse(readFileSync(output, "utf8"));
    if (answer.current.length === 0) throw new Error("ESLint finds no rule set, so the project tests nothing.");
    return answer;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function differences(flag, actual, expected) {
  const sides = {
    "only from find-rules": actual.filter((item, index) => !expected.includes(item) || actual.indexOf(item) < index),
    "only from ESLint": expected.filter((item) => !actual.includes(item)),
  };
  return Object.entries(sides)
    .filter(([, items]) => items.length > 0)
    .map(([side, items]) => `${flag}: ${items.length} ${side}: ${items.slice(0, MOST_SHOWN).join(", ")}`);
}

/** A line for each way in which `-c`, `-u` and `-d` differ from ESLint's answer. */
export async function compareLists(directory, project, expected) {
  const { code, stdout, stderr } = await runNode([CLI, "-c", "-u", "-d", "--format", "json"], directory, project);
  const expectedCode = expected.unused.length + expected.deprecated.length > 0 ? 1 : 0;
  if (code !== expectedCode) return [`find-rules exits ${code}, not ${expectedCode}:\n${stderr}`];

  const { lists, configs } = JSON.parse(stdout);
  const idOf = ({ id }) => id;
  const settingOf = ({ id, status }) => `${id} (${status})`;
  const readingOf = ({ format, eslint }) => `${format} on ${eslint}`;
  return [
    ...differences("config", configs.map(readingOf), [readingOf(expected)]),
    ...differences("-c", lists.current.map(settingOf), expected.current.map(settingOf)),
    ...differences("-u", lists.unused.map(idOf), expected.unused),
    ...differences("-d", lists.deprecated.map(idOf), expected.deprecated),
  ];
}

/** A line if `check` and the `eslint` command disagree on whether the lint runs. */
export async function compareCheck(directory, project) {
  const lint = await runNode(["node_modules/eslint/bin/eslint.js", "."], directory, project);
  const { code, stdout, stderr } = await runNode([CLI, "check", "--format", "json"], directory, project);
  if (code > 1) return [`check exits ${code}:\n${stderr}`];
  const stop = JSON.parse(stdout).findings.find((each) => each.code === "cannot-lint" && each.severity === "error");
  if (lint.code > 1) return stop ? [] : [`ESLint stops, and check does not say so:\n${lint.stderr}`];
  return stop ? [`ESLint runs, yet check says: ${stop.message}`] : [];
}

/** Declares one unused rule. A line for each way in which ESLint then sees another change than that. */
export async function compareEdit(directory, project, before) {
  const [rule] = before.unused;
  const { code, stderr } = await runNode([CLI, "-u", "--rule", rule, "--write"], directory, project);
  if (code !== 0) return [`-u --write exits ${code}:\n${stderr}`];
  const settingsOf = ({ current }) => current.map(({ id, status }) => `${id} (${status})`);
  const after = await askESLint(directory, project);
  return differences("-u --write", [...settingsOf(before), `${rule} (off)`], settingsOf(after));
}
