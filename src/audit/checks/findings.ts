import {
  commentsOf,
  isKept,
  isMainEntry,
  locationOf,
  mayHeadGroup,
  PublishedFiles,
  type ResolvedConfig,
  type Traced,
} from "../../config/index.js";
import { compareText, installedPackageOf, isText, oneOf, unique, type Context } from "../../shared/index.js";
import { entryNameOf, labelOfEntry } from "../entries.js";
import { matchesAny } from "../filters.js";
import { idsOf } from "../lists.js";
import { findCannotLint } from "./cannot-lint/index.js";
import { findConflicts } from "./conflict.js";
import { consequenceOf } from "./consequence.js";
import { findDeadSettings } from "./dead-settings.js";
import { findDeprecated } from "./deprecated.js";
import { describeRepair, whyLeft } from "./describe-fix.js";
import { describeProblem } from "./describe.js";
import type { Finding, FindingSeverity } from "./finding.js";
import { groupOf } from "./groups.js";
import { mergeSharedFindings } from "./shared-findings.js";
import { findIneffectivePatterns } from "./ineffective-pattern/index.js";
import { findIneffectiveSettings } from "./ineffective-setting/index.js";
import { findInvalidOptions } from "./invalid-options.js";
import { findLintedOutput } from "./linted-output.js";
import { findLostSettings } from "./lost-setting/index.js";
import { CHECK_CODES, PRUNE_CODES, type FindingCode, type Problem, type Repair } from "./problem.js";
import { advisesRemoval, bySetting, withoutInherited } from "./repeats.js";
import { findUndeclaredPackages } from "./undeclared-packages.js";
import { findUnenforced } from "./unenforced/index.js";
import { findUnknownRules } from "./unknown-rule.js";
import { findUnreadFiles } from "./unread-file/index.js";

export interface FindingOptions {
  /** By finding code. */
  severity?: Partial<Record<FindingCode, FindingSeverity | "warn" | "off">>;
  /** Globs of rule ids to report nothing about. */
  exclude?: readonly string[];
  /** Only findings about the project's own settings, and the errors at which ESLint stops. */
  own?: boolean;
}

const DEFAULTS: Partial<Record<FindingCode, FindingSeverity | "off">> = {
  "unknown-rule": "error",
  "invalid-options": "error",
  "needless-override": "error",
  unused: "off",
};

export function validateSeverities({ severity = {} }: FindingOptions): void {
  for (const [code, level] of Object.entries(severity)) {
    oneOf("finding", code, [...CHECK_CODES, ...PRUNE_CODES]);
    oneOf(`severity for ${code}`, level, ["off", "warn", "warning", "error"]);
  }
}

function defaultLevel(problem: Problem): FindingSeverity | "off" {
  if (problem.code === "cannot-lint") return problem.stopsToday ? "error" : "warning";
  if (problem.code === "unknown-rule" && problem.isForMadeUpPaths) return "warning";
  if (problem.code === "deprecated") return problem.author.own ? "error" : "warning";
  if (problem.code === "needless-override" && problem.comment !== undefined) return "warning";
  return DEFAULTS[problem.code] ?? "warning";
}

function levelOf(problem: Problem, options: FindingOptions): FindingSeverity | "off" {
  const level = options.severity?.[problem.code] ?? defaultLevel(problem);
  if ("isGuess" in problem && problem.isGuess && level === "error") return "warning";
  return level === "warn" ? "warning" : level;
}

function isWhollyRefused({ refused, scopes }: ResolvedConfig): boolean {
  return refused.flatMap((each) => each.scopes).length === scopes.length;
}

/** An add-on may set the rules of a plugin that another entry loads, and turn off those of one that its user loads. */
function isForOthersPlugin(problem: Problem): boolean {
  const { source } = problem.config.opened;
  if (problem.code !== "unknown-rule" || problem.absence.why !== "plugin") return false;
  const { plugin } = problem.absence;
  if (source.borrowedPlugins?.some(({ name }) => name === plugin)) return true;
  return problem.isOff && source.packageRoot !== undefined && !isMainEntry(source);
}

/** `otherEntries` are published configs that share files with the audited ones. They get no findings, but a fix must suit them too. */
export async function findProblems(
  audited: readonly Traced[],
  options: FindingOptions & { config?: string | string[] },
  context: Context,
  otherEntries: readonly Traced[] = [],
): Promise<Problem[]> {
  const configs = audited.map(({ config }) => config);
  const affected = [...audited, ...otherEntries];
  const wants = (code: FindingCode): boolean => (options.severity?.[code] ?? DEFAULTS[code]) !== "off";
  const unused = ({ config }: Traced): Problem[] =>
    idsOf("unused", config, {}, configs).map((rule) => ({
      code: "unused",
      config,
      rule,
      author: { own: true, package: null, file: null },
      repairs: [],
    }));
  const dead = findDeadSettings(affected, (["redundant", "shadowed"] as const).filter(wants), context);
  const problems = [
    ...(wants("cannot-lint") ? await findCannotLint(audited, context) : []),
    ...audited.flatMap((traced) => findUnknownRules(traced, audited)).filter((problem) => !isForOthersPlugin(problem)),
    ...audited.flatMap(findInvalidOptions),
    ...findDeprecated(affected),
    ...dead,
    ...(wants("lost-setting") ? findLostSettings(audited, dead, context) : []),
    ...(wants("conflict") ? await findConflicts(audited, context) : []),
    ...(wants("ineffective-pattern") ? findIneffectivePatterns(audited) : []),
    ...(wants("ineffective-setting") ? findIneffectiveSettings(audited) : []),
    ...(wants("unread-file") ? await findUnreadFiles(audited, options.config, context) : []),
    ...(wants("linted-output") ? findLintedOutput(configs, context) : []),
    ...(wants("undeclared-package") ? await findUndeclaredPackages(audited) : []),
    ...(wants("unenforced") ? findUnenforced(audited, context) : []),
    ...(wants("unused") ? audited.flatMap(unused) : []),
  ];
  // Nothing else can be said of a config whose layers ESLint cannot even merge.
  const unusable = configs.filter(isWhollyRefused);
  const telling = problems
    .filter(({ config }) => configs.includes(config))
    .filter(({ code, config }) => code === "cannot-lint" || !unusable.includes(config));
  return selectProblems(telling, options, new PublishedFiles(affected));
}

function isProtected({ kept, member }: Problem["author"]): boolean {
  return kept === true || (member !== undefined && isKept(member));
}

/** These count whoever wrote the setting, since green must mean that ESLint runs. */
function stopsEslint(problem: Problem): boolean {
  if (problem.code === "cannot-lint") return problem.stopsToday;
  if (problem.code === "unknown-rule") return !problem.isForMadeUpPaths;
  return problem.code === "invalid-options";
}

/** Drops what the options turn off or a comment protects, and the repairs that must not be made. */
export function selectProblems(
  problems: readonly Problem[],
  options: FindingOptions,
  published: PublishedFiles,
): Problem[] {
  const isWanted = (problem: Problem): boolean =>
    levelOf(problem, options) !== "off" &&
    (!options.own || problem.author.own || stopsEslint(problem)) &&
    !matchesAny(problem.rule ?? "", options.exclude) &&
    !isProtected(problem.author);
  const kindOf = (problem: Problem): string => `${problem.code} ${levelOf(problem, options)}`;
  const wanted = withoutInherited(problems.filter(isWanted), kindOf);
  const needless = new Set(
    wanted.flatMap(
      (problem) => (problem.code === "conflict" && advisesRemoval(problem) && problem.author.member) || [],
    ),
  );
  const deletions = new Set(wanted.flatMap(({ repairs }) => repairs.filter(isDeletion).map(({ member }) => member)));
  const whyBarred = ({ member }: Repair): string | undefined => {
    if (installedPackageOf(member.parent.source.path) !== null) return "it is in node_modules";
    if (isKept(member)) return "find-rules-keep protects one of its settings";
    const { path: file } = member.parent.source;
    if (published.isBuilt(file)) return "git ignores the file, which a build would write again";
    const isExplained = deletions.has(member) && commentsOf(member).text !== "";
    if (isExplained && published.packageOf(file)) return "it has a comment, which the package's users may read";
    const headsGroup = deletions.has(member) && mayHeadGroup(member, deletions);
    return headsGroup ? "the comment above it may be about the next setting too" : undefined;
  };
  return wanted.map((problem) => {
    const isNeedless = problem.code === "deprecated" && problem.author.member && needless.has(problem.author.member);
    const leftBecause = isNeedless
      ? "removing a rule that is on changes the lint"
      : problem.repairs.map(whyBarred).find(isText);
    return leftBecause === undefined ? problem : { ...problem, repairs: [], leftBecause };
  });
}

function aboutFix(problem: Problem, context: Context): Pick<Finding, "repair" | "leftBecause"> {
  if (problem.repairs.length > 0) return { repair: describeRepair(problem, context) };
  const leftBecause = whyLeft(problem);
  return leftBecause === undefined ? {} : { leftBecause };
}

function isDeletion({ renameTo, spread, restores }: Repair): boolean {
  return renameTo === undefined && !spread && !restores;
}

export function toFindings(
  problems: readonly Problem[],
  options: FindingOptions & { fix?: boolean },
  context: Context,
): Finding[] {
  const isError = (problem: Problem): boolean => levelOf(problem, options) === "error";
  const findings = bySetting(problems, isError).map(({ gravest, advising: problem, all }): Finding => {
    const { rule, author, config } = problem;
    const { code } = gravest;
    const also = unique(all.map((each) => each.code)).filter((each) => each !== code);
    const repaired = all.find(({ repairs }) => repairs.length > 0);
    const aside = gravest !== problem && code === "deprecated" ? " It is deprecated too." : "";
    // A rule that is renamed is still at odds with its neighbour.
    const standing = advisesRemoval(problem)
      ? []
      : all.filter((each) => each !== problem && ("preference" in each || "fight" in each));
    // What a dependency sets is answered in the config that takes it in.
    const { file, line, column } = locationOf(author.own ? author : { file: null }, context);
    const { entry, export: member } = config.opened.source;
    const entries = unique(all.flatMap((each) => labelOfEntry(entryNameOf(each.config.opened.source)) ?? []));
    const group = standing.length === 0 ? groupOf(problem, context) : undefined;
    return {
      code,
      severity: isError(gravest) ? "error" : "warning",
      consequence: consequenceOf(gravest),
      ...(also.length > 0 && { also }),
      rule,
      message: [problem, ...standing].map((each) => describeProblem(each, context)).join(" Besides, ") + aside,
      file: file ?? config.name,
      line,
      column,
      ...("place" in problem && problem.place),
      fixable: repaired !== undefined,
      ...(options.fix && aboutFix(repaired ?? gravest, context)),
      config: config.name,
      ...(entry !== undefined && { entry }),
      ...(member !== undefined && { export: member }),
      ...(entries.length > 0 && { entries }),
      ...(problem.code === "lost-setting" && problem.fileCount && { affectedFiles: problem.fileCount }),
      ...(group && { group }),
    };
  });
  return mergeSharedFindings(findings).sort(
    (a, b) =>
      compareText(a.file, b.file) ||
      (a.line ?? Infinity) - (b.line ?? Infinity) ||
      (a.column ?? 0) - (b.column ?? 0) ||
      compareText(a.rule ?? "", b.rule ?? ""),
  );
}
