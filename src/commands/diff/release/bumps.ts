// Gives each change within an entry its version bump. A change is major if a user's passing lint can fail or stop,
// minor if it alters what is reported in any other way, and otherwise a patch.
import { isMainEntry } from "../../../core/config/index.js";
import { pluginOfId } from "../../../core/eslint/index.js";
import { nameOf, reportsNewGlobals } from "../../../core/knowledge/index.js";
import { recordOrEmpty, type Value } from "../../../core/util/index.js";
import type { SnapshotPackage } from "../../snapshot/package.js";
import type { SnapshotConfig } from "../../snapshot/snapshot.js";
import { isEnabled, type Change } from "../compare/rules.js";
import type { SetupChange } from "../compare/setup.js";
import type { SideConfig } from "../compare/side.js";
import { isOnIn, isOwnRule, statusIn, whyEslintStops } from "./rules.js";

/** One entry on both sides, and what is known about its package. */
export interface JudgedEntry {
  before: SideConfig;
  after: SideConfig;
  /** The package's other entries of the same format, as they are after the release. */
  others: readonly SnapshotConfig[];
  published: SnapshotPackage;
}

type Verdict = Pick<Change, "bump" | "because"> & Partial<Pick<Change, "direction">>;

const SAMPLE_FILES = ["file.js", "file.ts"];

function turnsNoRuleOn({ rules }: SnapshotConfig): boolean {
  return Object.values(rules).every(({ status }) => status === "off" || status === "omitted");
}

function failsOnUnusedDirectives(config: SideConfig): boolean {
  return SAMPLE_FILES.some((file) => {
    const setup = config.setupOf(file, config.resolvePath(file)?.layers ?? []);
    return setup?.linterOptions.reportUnusedDisableDirectives === "error";
  });
}

/** That problems vanish is minor, unless the comments that disabled the vanished problems become errors. */
function judgeVanishedProblems({ after }: JudgedEntry): Verdict {
  if (!failsOnUnusedDirectives(after)) return { bump: "minor" };
  return { bump: "major", because: "disable comments that become unused are errors" };
}

/** The entries after which users put this one: the main entry, or all others if there is no main one. */
function entriesBeneath({ after, others }: JudgedEntry): readonly SnapshotConfig[] {
  if (!after.stored.wholePackage || isMainEntry(after.stored)) return [];
  const main = others.find(isMainEntry);
  return main ? [main] : others;
}

/** A rule that an entry leaves unset has the value that the configs before it give, which may be the user's own. */
function judgeOverride({ rule, before, after }: Change, entry: JudgedEntry): Verdict | undefined {
  const { stored, live } = entry.after;
  if (!Object.hasOwn(stored.rules, rule)) return undefined;
  const statuses = entriesBeneath(entry).map((config) => statusIn(config, rule));
  if (before === null) {
    // An entry that turns no rule on exists to turn off the rules of other packages.
    const isOnBeneath = statuses.includes("error") || statuses.includes("warn") || turnsNoRuleOn(entry.before.stored);
    return isOnBeneath && after?.[0] === "off" ? { direction: "laxer", bump: "minor" } : undefined;
  }
  if (after !== null) return undefined;
  const because = "an earlier config that a user extends now decides its value";
  if (!isEnabled(before)) return { direction: "stricter", bump: "major", because };
  // Users commonly put a recommended preset first, which has the rule as an error with its default options.
  const isLaxerThanPreset = live?.rules.get(rule)?.recommended === true && (before[0] === "warn" || before.length > 1);
  if (!statuses.includes("error") && !isLaxerThanPreset) return undefined;
  return { direction: "unknown", bump: "major", because };
}

/** ESLint stops at a setting, and reports a disable comment, if the rule does not exist. */
function judgeGoneRule({ rule }: Change, { after: { stored }, published }: JudgedEntry): Verdict {
  if (isOnIn(stored, rule))
    return { direction: "stricter", bump: "major", because: "ESLint stops, since the rule is still on" };
  const prefix = pluginOfId(rule);
  // The users choose the version of a peer, so this release does not take the rule away from them.
  const isFromPeer = prefix === null || Object.hasOwn(published.requires, stored.plugins?.[prefix]?.name ?? "");
  if (isFromPeer) return { bump: "patch" };
  return { direction: "stricter", bump: "major", because: "configs and comments that still use the rule fail" };
}

function judgeWarning({ rule, kind, direction }: Change, entry: JudgedEntry): Verdict {
  const because = entry.after.live && whyEslintStops(rule, entry.after.live, entry.before.stored);
  if (because !== undefined) return { bump: "major", because };
  if (kind === "severity" && direction === "laxer") return { bump: "minor" };
  const isErrorElsewhere = entry.others.some((config) => statusIn(config, rule) === "error");
  if (kind === "options" && direction !== "laxer" && isErrorElsewhere)
    return { bump: "major", because: "another entry makes it an error, and may inherit the options" };
  return direction === "stricter" ? { bump: "minor" } : judgeVanishedProblems(entry);
}

function judgeRuleChange(change: Change, entry: JudgedEntry): Verdict {
  const { rule, kind, direction, after } = change;
  if (kind === "gone") return judgeGoneRule(change, entry);
  const isDefinition = kind === "available" || kind === "deprecated";
  if (isDefinition) return { bump: isOwnRule(rule, entry.after.stored, entry.published) ? "minor" : "patch" };
  const override = judgeOverride(change, entry);
  if (override) return override;
  if (direction === null) return { bump: "patch" };
  if (after?.[0] === "warn") return judgeWarning(change, entry);
  return direction === "laxer" ? judgeVanishedProblems(entry) : { bump: "major" };
}

function findRuleThatReportsGlobals({ layers }: SnapshotConfig): string | undefined {
  const reports = ([id, [severity, ...options]]: [string, Value]): boolean =>
    severity === "error" && reportsNewGlobals(nameOf(id), options);
  return layers.flatMap(({ rules }) => Object.entries(rules)).find(reports)?.[0];
}

function judgeSetupChange({ kind, direction, before, after }: SetupChange, entry: JudgedEntry): Verdict {
  if (kind === "linter-options") {
    const canFail = Object.values(recordOrEmpty(after)).some((value) => value === true || value === "error");
    return { bump: canFail ? "major" : "minor" };
  }
  if (direction !== "laxer") return { bump: "major" };
  if (kind !== "globals") return { bump: "minor" };
  const isNew = (name: string): boolean => [undefined, null, "off"].includes(recordOrEmpty(before)[name] as string);
  const rule = Object.keys(recordOrEmpty(after)).some(isNew) && findRuleThatReportsGlobals(entry.after.stored);
  return rule
    ? { bump: "major", because: `${rule} can report code that declares or assigns it` }
    : judgeVanishedProblems(entry);
}

export function withRuleBump(change: Change, entry: JudgedEntry): Change {
  return { ...change, ...judgeRuleChange(change, entry) };
}

export function withSetupBump(change: SetupChange, entry: JudgedEntry): SetupChange {
  const { bump, because } = judgeSetupChange(change, entry);
  return { ...change, bump, ...(because !== undefined && { because }) };
}
