import { UNUSED_DIRECTIVE, type Linted } from "../../core/lint/index.js";
import { spell } from "../../core/scratch/index.js";
import { asCommandLine, compareText, unique, uniqueBy, type Context } from "../../core/util/index.js";
import type { Finding } from "../../findings/index.js";
import type { Change } from "../diff/compare/rules.js";
import { summarizeImpact, type Impact } from "../diff/impact/summary.js";
import type { LintOutcome } from "./side/types.js";
import type { TriedUpgrade } from "./try-upgrade.js";

export interface PackageChange {
  name: string;
  /** `null` for one that is new. */
  before: string | null;
  after: string;
}

const NOTHING: Linted = { reported: [], crashes: [] };

/** The declared dependencies that were asked for, or whose version changed. */
export function changedPackages({ before, after, requests }: TriedUpgrade): PackageChange[] {
  const versions = new Map(before.installed.map(({ member, name, version }) => [`${name} ${member}`, version]));
  const all = after.installed.map(({ member, name, version }) => ({
    name,
    before: versions.get(`${name} ${member}`) ?? null,
    after: version,
  }));
  const changed = all.filter((each) => each.before !== each.after);
  const unchanged = all.filter(
    ({ name }) => requests.some((request) => request.name === name) && !changed.some((each) => each.name === name),
  );
  return uniqueBy([...changed, ...unchanged], (each) => JSON.stringify(each)).sort(
    (a, b) => Number(b.name === "eslint") - Number(a.name === "eslint") || compareText(a.name, b.name),
  );
}

/** An `eslint .` that stands in for something unknown, and fails today while the rest passes, is no part of the lint. */
export function outcomesOf(
  { before, after }: Pick<TriedUpgrade, "before" | "after">,
  context: Context,
): Record<"before" | "after", LintOutcome> {
  if (before.outcome.verdict !== "fails" || before.outcomeOfWritten?.verdict !== "passes")
    return { before: before.outcome, after: after.outcome };
  context.note("`eslint .` fails today, so the verdict leaves out what is not understood.");
  return { before: before.outcomeOfWritten, after: after.outcomeOfWritten ?? after.outcome };
}

/** A message names versions, and its advice changes with them. Neither makes a finding a new one. */
function keyOf({ code, severity, rule, file, line, column, message }: Finding): string {
  return JSON.stringify([code, severity, file, line, column, rule ?? message.replace(/\d+\.\d+\.[\w.-]+/gu, "")]);
}

export function newFindings({ before, after }: TriedUpgrade): Finding[] {
  if (after.loadFailure === null) {
    const known = new Set(before.findings.map(keyOf));
    return after.findings.filter((finding) => !known.has(keyOf(finding)));
  }
  const message = after.loadFailure;
  const file = after.failedConfig ?? before.configs[0]?.config ?? "package.json";
  const place = { file, line: null, column: null, config: file };
  return [
    { code: "cannot-lint", severity: "error", consequence: "stops", rule: null, message, fixable: false, ...place },
  ];
}

/** `undefined` unless both sides were linted. What did not run on one side has not vanished, and is left out. */
export function impactOf(
  { before, after }: TriedUpgrade,
  changes: readonly Change[],
  context: Context,
): Impact[] | undefined {
  if (!before.linted || !after.linted) return undefined;
  const was = new Map(before.linted);
  const is = new Map(after.linted);
  const files = unique([...was.keys(), ...is.keys()])
    .sort(compareText)
    .map((file) => ({ path: file, before: was.get(file) ?? NOTHING, after: is.get(file) ?? NOTHING }))
    .filter((file) => [...file.before.crashes, ...file.after.crashes].every(({ rule }) => rule !== null));
  const notRun = after.notRun.length > 0 ? [...after.notRun, UNUSED_DIRECTIVE] : [];
  const changed = changes.filter((change) => change.files.length > 0).map(({ rule }) => rule);
  return summarizeImpact(files, changed, context.cwd, context).filter(({ rule }) => !notRun.includes(rule));
}

/** What to type: the install and then `check --fix`, and a further trial if newer releases lift blockers. */
export function nextCommands(
  trial: TriedUpgrade,
  context: Context,
): { commands: string[]; write: string; retry: string | null } {
  const { requests, installs, blockers, manager, before } = trial;
  const isDeclared = before.installed.some(({ name }) => name === "find-rules");
  const findRules = isDeclared ? `${manager.runner} find-rules` : "find-rules";
  const lifted = uniqueBy(
    blockers.filter(({ newest, via }) => newest !== null && via === null),
    (blocker) => blocker.package,
  );
  const kept = requests.filter(({ name }) => !lifted.some((blocker) => blocker.package === name));
  const place = (file: string): string => `./${context.show(file)}`;
  const words = [
    ...kept.map((request) => spell(request, place)),
    ...lifted.map((blocker) => `${blocker.package}@${blocker.newest ?? ""}`),
  ];
  const declared = trial.repaired?.declared.map((request) => spell(request, place)) ?? [];
  const isMigrated = trial.repaired?.repairs.some(({ kind }) => kind === "migration") === true;
  const migrations = before.configs.filter(({ format }) => isMigrated && format === "eslintrc").slice(0, 1);
  return {
    commands: [
      ...installs.map((line, at) => (at === 0 && declared.length > 0 ? `${line} ${asCommandLine(declared)}` : line)),
      ...migrations.map(({ config }) => asCommandLine(["npx", "@eslint/migrate-config", config])),
      `${findRules} check --fix`,
    ],
    write: asCommandLine([
      ...findRules.split(" "),
      "upgrade",
      ...requests.map((request) => spell(request, place)),
      "--write",
    ]),
    retry: lifted.length > 0 ? `${findRules} upgrade ${asCommandLine(words)}` : null,
  };
}
