import { configArguments, VERSION, type ConfigOptions, type Versioned } from "../../core/command/index.js";
import {
  resolveAll,
  addOrigins,
  loadOtherEntries,
  type Narrowing,
  type ResolvedConfig,
  type Scope,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import type { Format } from "../../core/eslint/index.js";
import {
  entryOf,
  idsOf,
  passes,
  summarize,
  validateFilters,
  type Filters,
  type PluginSummary,
  type RuleEntry,
} from "../../core/rules/index.js";
import { cached, createContext, groupBy, uniqueBy, type Context, type Status } from "../../core/util/index.js";
import { findProblems } from "../../findings/audit-configs.js";
import { toFindings, validateSeverities, type Finding, type FindingOptions } from "../../findings/index.js";
import { explainLayer, explainRule, type ExplainedLayer, type Explanation } from "../explain/rule.js";
import { columnsOf, type Column } from "./columns.js";
import { explainProjectFiles, type FileGroup } from "./files.js";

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
  /** All, by index. One that sets rules for only some files has a short `label`. */
  layers: (ExplainedLayer & { label: string | null })[];
  /** The kinds of file that the report shows side by side, and how many more their layers make together. */
  columns: Column[];
  combinations: number;
  /** The project's files, by what ESLint does with them. */
  files: FileGroup[];
}

export interface OverviewResult extends Versioned {
  configs: ConfigOverview[];
  findings: Finding[];
}

/** Each rule's status in each scope. Rules that are set and loaded alike share one list. */
function statusesIn(scopes: readonly Scope[], ids: readonly string[], config: ResolvedConfig): (Status | null)[][] {
  const withPlugins = config.layers.filter(({ plugins }) => Object.keys(plugins).length > 0);
  const loaders = uniqueBy(scopes, (scope) => withPlugins.map((layer) => scope.has(layer)).join());
  const known = new Map<string, (Status | null)[]>();
  return ids.map((id) => {
    const settings = config.settingsOf(id).map(({ layer, value }) => `${layer.index} ${value.severity}`);
    const loaded = loaders.map((scope) => scope.rule(id) !== undefined);
    return cached(known, [...settings, ...loaded].join(), () =>
      scopes.map((scope) => config.valueIn(scope, id)?.severity ?? (scope.rule(id) ? "omitted" : null)),
    );
  });
}

function overviewOf(
  configWithOrigins: ConfigWithOrigins,
  filters: Filters,
  context: Context,
): Omit<ConfigOverview, "files"> {
  const { config, origins } = configWithOrigins;
  const ids = idsOf("rules", config, { include: ["deprecated"] }).filter((id) => passes(id, filters, config, origins));
  const real = config.scopes.filter(({ speculative }) => !speculative);
  const scopes = real.length > 0 ? real : config.scopes;
  const statuses = statusesIn(scopes, ids, config);
  const distinct = [...new Set(statuses)];
  const merged = [...groupBy(scopes.entries(), ([at]) => distinct.map((list) => list[at]).join()).values()];
  const shownAt = merged.map(([first]) => first?.[0] ?? 0);
  const { columns, combinations, labels } = columnsOf(configWithOrigins, scopes, context);
  return {
    config: config.name,
    format: config.opened.format,
    eslint: config.eslint.version,
    scopes: merged.map((alike) =>
      config.describe(merged.length === 1 ? config.scopes : alike.map(([, scope]) => scope)),
    ),
    summary: summarize(ids, config),
    rules: ids.map((id, index) => {
      const explanation = explainRule(id, configWithOrigins, context);
      return {
        ...entryOf(id, config),
        ...explanation,
        recommended: config.rules.get(id)?.recommended ?? false,
        own: explanation.settings.some(({ own }) => own),
        statuses: shownAt.map((at) => statuses[index]?.[at] ?? null),
      };
    }),
    layers: config.layers.map((layer) => ({
      ...explainLayer(layer, configWithOrigins, context),
      label: labels.get(layer) ?? null,
    })),
    columns,
    combinations,
  };
}

/** All that the HTML report shows: every rule in every scope, with its origins, and the findings of `check`. */
export async function overview(options: OverviewOptions = {}): Promise<OverviewResult> {
  return overviewIn(options, createContext(options));
}

export async function overviewIn(options: OverviewOptions, context: Context): Promise<OverviewResult> {
  validateSeverities(options);
  const resolveTraced = async (narrowing: Narrowing): Promise<ConfigWithOrigins[]> =>
    addOrigins(
      await resolveAll(
        configArguments(options),
        { ...options, ...narrowing, thorough: true, allEntries: true },
        context,
      ),
      context,
    );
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
  const otherEntries = await loadOtherEntries(whole, options, context);
  const findings = toFindings(await findProblems(whole, options, context, otherEntries), options, context);
  const configs = whole.map(({ config }) => config);
  const otherConfigs = shown.map((configWithOrigins) => ({
    ...overviewOf(configWithOrigins, options, context),
    files: explainProjectFiles(configWithOrigins, configs, context),
  }));
  return { version: VERSION, configs: otherConfigs, findings };
}
