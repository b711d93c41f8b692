import path from "node:path";
import { resolveAll, type ResolvedConfig } from "../../core/config/index.js";
import { withPublicApiFallback } from "../../core/eslint/index.js";
import { ruleIdsInList, passesFilters, type Filters, type ListName } from "../../core/rules/index.js";
import { createContext, FindRulesError, toArray, toResultValue, type CommonOptions } from "../../core/util/index.js";

export interface RuleFinderOptions extends CommonOptions {
  omitCore?: boolean;
  includeDeprecated?: boolean;
  /** Default: `.js`, `.cjs` and `.mjs`. */
  ext?: string[];
  useFlatConfig?: boolean;
}

export interface RuleFinder {
  getCurrentRules(): string[];
  /** Each rule's entry as `calculateConfigForFile` gives it. */
  getCurrentRulesDetailed(): Record<string, unknown>;
  getPluginRules(): string[];
  getAllAvailableRules(): string[];
  getUnusedRules(): string[];
  getDeprecatedRules(): string[];
}

/** The entry of each rule. If scopes differ, the first scope wins, which is the most general one. */
async function detailedRules(config: ResolvedConfig): Promise<Record<string, unknown>> {
  const entries: [string, unknown][] = [];
  for (const scope of config.scopes.toReversed()) {
    // The fallback for a scope whose config ESLint refuses to calculate.
    const asWritten = (): Record<string, unknown> =>
      Object.fromEntries(
        config.configured.flatMap((id) =>
          toArray(config.valueIn(scope, id)).map((value) => [id, toResultValue(value)]),
        ),
      );
    const file = path.join(config.opened.source.directory, scope.samples[0]?.path ?? "");
    entries.push(...Object.entries((await config.opened.calculateRules(file).catch(asWritten)) ?? {}));
  }
  return Object.fromEntries(entries);
}

/** The API of eslint-find-rules. Without a file, it reads the `main` of package.json. */
export async function getRuleFinder(file?: string | null, options: RuleFinderOptions = {}): Promise<RuleFinder> {
  const { omitCore, includeDeprecated, ext = [".js", ".cjs", ".mjs"], useFlatConfig } = options;
  const [config] = await withPublicApiFallback(createContext(options), (context) =>
    resolveAll(file ? [file] : [], { ext, flatConfig: useFlatConfig, entry: "main", shallow: true }, context),
  );
  if (!config) throw new FindRulesError("No ESLint config was found.");
  const filters: Filters = { core: !omitCore, include: includeDeprecated ? ["deprecated"] : [] };
  const list = (name: ListName) => (): string[] =>
    ruleIdsInList(name, config, filters).filter((id) => passesFilters(id, filters, config));
  const detailed = await detailedRules(config);
  return {
    getCurrentRules: list("current"),
    getCurrentRulesDetailed: () => detailed,
    getPluginRules: list("plugin"),
    getAllAvailableRules: list("all"),
    getUnusedRules: list("unused"),
    getDeprecatedRules: list("deprecated"),
  };
}
