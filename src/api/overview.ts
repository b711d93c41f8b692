import { problemsOf } from "../apply/index.js";
import {
  entryOf,
  explainRule,
  idsOf,
  passes,
  summarize,
  toFindings,
  validateFilters,
  validateSeverities,
  type Explanation,
  type Filters,
  type Finding,
  type FindingOptions,
  type PluginSummary,
  type RuleEntry,
} from "../audit/index.js";
import { resolveAll, trace, type Narrowing, type Traced } from "../config/index.js";
import type { Format } from "../eslint/index.js";
import { createContext, groupBy, type Context, type Status } from "../shared/index.js";
import { configArguments, VERSION, type ConfigOptions, type Versioned } from "./options.js";

export type OverviewOptions = ConfigOptions & Narrowing & Filters & FindingOptions;

export interface OverviewRule extends RuleEntry, Explanation {
  recommended: boolean;
  own: boolean;
  /** One for each of the config's `scopes`; `null` where the rule is neither loaded nor set. */
  statuses: (Status | null)[];
}

export interface ConfigOverview {
  config: string;
  format: Format;
  eslint: string;
  /** Scopes in which every rule has the same status count as one. */
  scopes: string[][];
  summary: PluginSummary[];
  rules: OverviewRule[];
}

export interface OverviewResult extends Versioned {
  configs: ConfigOverview[];
  findings: Finding[];
}

function overviewOf(traced: Traced, filters: Filters, context: Context): ConfigOverview {
  const { config, origins } = traced;
  const ids = idsOf("rules", config, { include: ["deprecated"] }).filter((id) => passes(id, filters, config, origins));
  const real = config.scopes.filter(({ speculative }) => !speculative);
  const columns = (real.length > 0 ? real : config.scopes).map((scope) => ({
    scope,
    statuses: ids.map(
      (id): Status | null => config.valueIn(scope, id)?.severity ?? (scope.rule(id) ? "omitted" : null),
    ),
  }));
  const merged = [...groupBy(columns, ({ statuses }) => statuses.join()).values()];
  return {
    config: config.name,
    format: config.opened.format,
    eslint: config.eslint.version,
    scopes: merged.map((alike) =>
      config.describe(merged.length === 1 ? config.scopes : alike.map(({ scope }) => scope)),
    ),
    summary: summarize(ids, config),
    rules: ids.map((id, at) => {
      const explanation = explainRule(id, traced, context);
      const statuses = merged.map(([first]) => first?.statuses[at] ?? null);
      return {
        ...entryOf(id, config),
        ...explanation,
        recommended: config.rules.get(id)?.recommended ?? false,
        own: explanation.settings.some(({ own }) => own),
        statuses,
      };
    }),
  };
}

/** All that the HTML report shows: every rule in every scope, with its origins, and the findings of `check`. */
export async function overview(options: OverviewOptions = {}): Promise<OverviewResult> {
  return overviewIn(options, createContext(options));
}

export async function overviewIn(options: OverviewOptions, context: Context): Promise<OverviewResult> {
  validateSeverities(options);
  const resolveTraced = async (narrowing: Narrowing): Promise<Traced[]> =>
    trace(await resolveAll(configArguments(options), { ...options, ...narrowing, thorough: true }, context), context);
  const shown = await resolveTraced({});
  validateFilters(
    options,
    shown.map(({ config }) => config),
    context,
  );
  // Whether a setting is needless can only be told from all scopes.
  const whole = shown.some(({ config }) => config.narrowed)
    ? await resolveTraced({ ext: undefined, file: undefined })
    : shown;
  const findings = toFindings(await problemsOf(whole, options, context), options, context);
  return { version: VERSION, configs: shown.map((traced) => overviewOf(traced, options, context)), findings };
}
