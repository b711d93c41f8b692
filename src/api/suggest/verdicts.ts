import { fitsLanguage, mayClash, type Filters } from "../../audit/index.js";
import type { Location, ResolvedConfig, Traced } from "../../config/index.js";
import { compareText, showValue, toValue, type Context, type RuleValue, type Value } from "../../shared/index.js";
import { findCandidates, placeOf, Study, type Skipped, type Tolerance } from "../../trial/index.js";
import type { SourceProject } from "../source-project.js";

export const VERDICTS = ["free", "fixable", "near", "rest"] as const;
export type Verdict = (typeof VERDICTS)[number];

export interface Suggestion {
  rule: string;
  value: Value;
  files: string[];
  /** Exact. */
  violations: number;
  /** It has violations, and each has an autofix. */
  fixable: boolean;
  verdict: Verdict;
  /** Up to twenty of the violations. In Markdown, the lines are those of the file. */
  locations: Location[];
  description: string | null;
  config: string;
}

/** A suggestion, with what is needed to adopt it. */
export interface Choice {
  suggestion: Suggestion;
  value: RuleValue;
  study: Study;
  config: ResolvedConfig;
}

/** One study for each candidate. A config's studies also cover the nested ones that inherit from it. */
export function createStudies(
  project: SourceProject,
  traced: readonly Traced[],
  filters: Filters,
  tolerance: Tolerance,
  skipped: Skipped[],
): Map<Study, ResolvedConfig> {
  const { configs, files } = project;
  const entries = configs.flatMap((config, index) => {
    const heirs = configs
      .map((heir) => ({ heir, layers: heir.layersFrom(config) }))
      .filter(({ layers }) => layers.length > 0);
    const parents = configs.filter((other) => config.layersFrom(other).length > 0);
    const hasFiles = files.some(
      (file) =>
        file.isChosen && [config, ...heirs.map(({ heir }) => heir)].some((each) => each === configs[file.config]),
    );
    if (!hasFiles) return [];
    const candidates = findCandidates(traced[index] ?? { config }, filters, project.surroundingsOf(config), skipped);
    return candidates
      .filter(({ rule }) => !parents.some(({ rules }) => rules.has(rule.id)))
      .map((candidate) => {
        const { rule } = candidate;
        const inherited = heirs.flatMap(({ heir, layers }) =>
          heir.scopes
            .filter(
              (scope) =>
                scope.rule(rule.id) &&
                fitsLanguage(rule, scope, heir) &&
                heir.settingsIn(scope, rule.id).every(({ layer }) => layers.includes(layer)),
            )
            .map((scope) => placeOf(configs.indexOf(heir), scope)),
        );
        const where = new Set([...candidate.scopes.map((scope) => placeOf(index, scope)), ...inherited]);
        return [new Study(candidate, where, config.eslint, tolerance), config] as const;
      });
  });
  return new Map(entries);
}

/** Why a study gives no verdict; `null` if that is not worth saying. */
function objectionTo(study: Study, context: Context): Skipped | null | undefined {
  const { crash, splitWith, incumbent, candidate } = study;
  const rule = candidate.rule.id;
  if (crash) {
    const needsTypes = /type information|parserServices|parserOptions\.project/iu.test(crash.message);
    return {
      file: context.show(crash.subject.file),
      rule,
      reason: needsTypes
        ? "it needs type information, which the config does not provide"
        : `it throws: ${crash.message}`,
    };
  }
  if (!study.hasEvidence || study.settled === "hopeless") return null;
  const show = (options: readonly unknown[]): string =>
    options.length === 0 ? "its defaults" : options.map(showValue).join(", ");
  return (
    splitWith && {
      file: null,
      rule,
      reason: `the code has no one style: it is split between ${show(incumbent.options)} and ${show(splitWith)}`,
    }
  );
}

function pick(
  study: Study,
  config: ResolvedConfig,
  project: SourceProject,
  tolerance: Tolerance,
  prefersFixes: boolean,
  context: Context,
): Choice[] {
  const {
    candidate: { rule, scopes },
    incumbent: { violations, unfixable, options },
  } = study;
  const fixable = violations > 0 && unfixable === 0;
  const isNear = violations <= tolerance.maxViolations && !(fixable && prefersFixes);
  const verdict = violations === 0 ? "free" : isNear ? "near" : fixable ? "fixable" : "rest";
  const value: RuleValue = { severity: verdict === "near" ? "warn" : "error", options };
  const isNoChange =
    value.severity === config.statusOf(rule.id) &&
    scopes.every((scope) => config.valueIn(scope, rule.id)?.severity === value.severity);
  if (
    isNoChange ||
    (verdict === "rest" && !tolerance.counts) ||
    scopes.some((scope) => project.surroundingsOf(config).clashes(rule, options, scope))
  )
    return [];
  const files = project.limits[project.configs.indexOf(config)] ?? config.describe(scopes);
  const locations = study.incumbent.locations
    .map((place) => ({ ...place, file: context.show(place.file) }))
    .sort((a, b) => compareText(a.file, b.file));
  const suggestion: Suggestion = {
    rule: rule.id,
    value: toValue(value),
    files,
    violations,
    fixable,
    verdict,
    locations,
    description: rule.description,
    config: config.name,
  };
  return [{ suggestion, value, study, config }];
}

/** Turns finished studies into suggestions that conflict neither with the config nor with each other. */
export function pickAll(
  studies: ReadonlyMap<Study, ResolvedConfig>,
  project: SourceProject,
  tolerance: Tolerance,
  prefersFixes: boolean,
  skipped: Skipped[],
  context: Context,
): Choice[] {
  const picks = [...studies].flatMap(([study, config]) => {
    const objection = objectionTo(study, context);
    if (objection) skipped.push(objection);
    return objection === undefined ? pick(study, config, project, tolerance, prefersFixes, context) : [];
  });
  const byCost = (a: Choice, b: Choice): number =>
    VERDICTS.indexOf(a.suggestion.verdict) - VERDICTS.indexOf(b.suggestion.verdict) ||
    a.suggestion.violations - b.suggestion.violations;
  const isCore = ({ study }: Choice): number => Number(study.candidate.rule.plugin === null);
  const clash = (a: Choice, b: Choice): boolean => {
    const [mine, theirs] = [a.study.candidate, b.study.candidate];
    const shared = a.config === b.config ? mine.scopes.filter((scope) => theirs.scopes.includes(scope)) : [];
    return shared.some(
      (scope) =>
        project.surroundingsOf(a.config).of(scope).between(mine.rule, a.value.options, theirs.rule, b.value.options)
          .length > 0,
    );
  };

  // Of two that clash, the cheaper stays; at the same cost, the plugin's rule that extends the core one.
  const kept: Choice[] = [];
  for (const each of picks.sort((a, b) => byCost(a, b) || isCore(a) - isCore(b))) {
    if (
      !kept.some(
        (other) => mayClash(each.study.candidate.rule, other.study.candidate.rule, each.config) && clash(each, other),
      )
    )
      kept.push(each);
  }
  return kept.sort(
    (a, b) =>
      compareText(a.config.name, b.config.name) || byCost(a, b) || compareText(a.suggestion.rule, b.suggestion.rule),
  );
}
