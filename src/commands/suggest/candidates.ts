import type { ResolvedConfig, Scope, ConfigWithOrigins } from "../../core/config/index.js";
import { judgeOptions, type Rule } from "../../core/eslint/index.js";
import { isHelperRule, needsOptions } from "../../core/knowledge/index.js";
import type { Surroundings } from "../../core/lint/index.js";
import { fitsLanguage, goesByOtherName, idsOf, passes, type Filters } from "../../core/rules/index.js";
import { fingerprint, type Status } from "../../core/util/index.js";

export interface Candidate {
  rule: Rule;
  scopes: Scope[];
  /** The options that an earlier decision left, which a new severity would keep. */
  options: unknown[];
  /** No other options are tried. */
  keepsOptions?: boolean;
  isWorthHaving?: boolean;
  /** A few violations of it are possible bugs. */
  findsBugs?: boolean;
}

export interface Skipped {
  file: string | null;
  rule: string | null;
  reason: string;
}

function isEmpty(value: unknown): boolean {
  return typeof value === "object" && Object.values(value ?? {}).every(isEmpty);
}

/** `disableTypeChecked` turns rules off where they cannot run. That decides nothing for the files with types. */
function isOffOnlyWithoutTypes(rule: Rule, config: ResolvedConfig): boolean {
  if (config.statusOf(rule.id) !== "off") return false;
  const scopes = config.stacksOf(rule.id).flatMap((stack) => (stack.value ? stack.scopes : []));
  return scopes.every(({ typed }) => !typed) && rule.needsTypes;
}

export function findCandidates(
  { config, origins }: Pick<ConfigWithOrigins, "config"> & Partial<ConfigWithOrigins>,
  filters: Filters,
  surroundings: Surroundings,
  skipped: Skipped[],
  isWanted: (rule: Rule) => boolean,
): Candidate[] {
  const status: readonly Status[] = filters.status?.length ? filters.status : ["omitted"];
  const isAlias = goesByOtherName(config);
  return idsOf("all", config, filters).flatMap((id) => {
    const rule = config.rules.get(id);
    if (!rule || isHelperRule(id)) return [];
    const countsAsOmitted = status.includes("omitted") && isOffOnlyWithoutTypes(rule, config);
    if (!passes(id, { ...filters, status: countsAsOmitted ? [] : status }, config, origins)) return [];
    if (!rule.definition || !isWanted(rule) || isAlias(rule) || surroundings.isLeftToOxlint(rule)) return [];

    // Where an override has the rule at another status, that is a decision of its own.
    const open = config.stacksOf(id).filter(({ value }) => status.includes(value?.severity ?? "omitted") || !value);
    const options = open.find(({ value }) => value)?.value?.options ?? [];
    const fitting = open
      .filter(({ value }) => fingerprint(value?.options ?? []) === fingerprint(options))
      .flatMap(({ scopes }) => scopes)
      .filter((scope) => scope.rule(id) && fitsLanguage(rule, scope, config));
    const scopes = config.scopes.filter((scope) => fitting.includes(scope) && (scope.typed || !rule.needsTypes));
    if (fitting.length > 0 && scopes.length === 0)
      skipped.push({ file: null, rule: id, reason: "it needs type information, which the config does not provide" });

    const isIdle = isEmpty(options) && needsOptions(id);
    const isTaken = (scope: Scope): boolean =>
      surroundings.isLeftToPrettier(rule, scope) ||
      surroundings
        .of(scope)
        .clashesOf(rule, options)
        .some(({ kind }) => kind === "extension");
    if (
      scopes.length === 0 ||
      isIdle ||
      scopes.some(isTaken) ||
      judgeOptions(rule, options, config.eslint).errors.length > 0
    )
      return [];
    return [{ rule, scopes, options }];
  });
}
