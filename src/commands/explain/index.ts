import path from "node:path";
import { configArguments, RESULT_VERSION, type ConfigOptions, type Versioned } from "../../core/command/index.js";
import {
  addProjectFiles,
  withLoadErrorContext,
  extensionsOf,
  findConfigForFile,
  openAll,
  resolve,
  resolveAll,
  addOrigins,
  type FileFilterOptions,
} from "../../core/config/index.js";
import { isHandedOver } from "../../core/oxlint/index.js";
import { ruleEntryOf, ruleIdsInList, type RuleEntry } from "../../core/rules/index.js";
import { createContext, didYouMean, FindRulesError, isText, getPathKind } from "../../core/util/index.js";
import { FileExplainer, type FileExplanation } from "./file.js";
import { explainOxlint, type OxlintExplanation } from "./oxlint.js";
import { explainRule, schemaOf, type RuleExplanation, type RuleSchema } from "./rule.js";

export interface ExplainOptions extends ConfigOptions, FileFilterOptions {
  rule: string;
  /** Whether to add the rule's options schema and default options to the result. */
  schema?: boolean;
}

/** The top-level `settings` and `effective` come from the first config that sets the rule. */
export interface ExplainResult extends Versioned, RuleExplanation, Partial<RuleSchema> {
  rule: string;
  /** `null` if the rule is set but does not exist. */
  meta: RuleEntry | null;
  configs: (RuleExplanation & { config: string })[];
  /** Present only with the option `file`, in a project that has oxlint or leaves the rule to oxlint. */
  oxlint?: OxlintExplanation;
}

export interface ExplainFileOptions extends ConfigOptions {
  /** The path to explain. The file need not exist. */
  file: string;
}

/** The top-level fields repeat the first of `configs`, which has several items only if several configs are named. */
export interface ExplainFileResult extends Versioned, FileExplanation {
  file: string;
  /** The config that the other fields are about, which is the first of `configs`. */
  config: string;
  configs: (FileExplanation & { config: string })[];
}

export interface SchemasResult extends Versioned {
  rules: Record<string, RuleSchema>;
}

/** Explains a rule: its metadata, each of its settings with its origin, and the value that wins in each scope. */
export async function explain(options: ExplainOptions): Promise<ExplainResult> {
  const { rule } = options;
  const context = createContext(options);
  const allConfigs = await resolveAll(configArguments(options), options, context);
  const configsWithRule = allConfigs.filter((config) => config.rules.has(rule) || config.configured.includes(rule));
  const opened = allConfigs.map((config) => config.opened);
  // Where made-up paths cannot cover every overlap of the rule's layers, the project's real files fill the gaps.
  const partlySampled = configsWithRule.filter((config) => config.examineRules(rule) !== "all");
  for (const config of partlySampled) {
    addProjectFiles(config, opened, extensionsOf(options));
    if (config.examineRules(rule) === "some")
      context.note(`${config.name}: the layers that set ${rule} overlap in too many ways to list them all.`);
  }
  const configs = (await addOrigins(configsWithRule, context)).map((configWithOrigins) => ({
    config: configWithOrigins.config.name,
    ...explainRule(rule, configWithOrigins, context),
  }));
  const first = configs.find(({ settings }) => settings.length > 0) ?? configs[0];
  if (!first) {
    const knownRules = allConfigs.flatMap(({ rules }) => [...rules.keys()]);
    const hint = didYouMean(rule, knownRules);
    throw new FindRulesError(`There is no rule "${rule}" in ESLint or in the plugins that are loaded.${hint}`);
  }

  const definingConfig = configsWithRule.find(({ rules }) => rules.has(rule));
  const directory = opened[0]?.source.directory ?? context.cwd;
  const isLeftToOxlint = configsWithRule.some((config) => isHandedOver(rule, config));
  const oxlint =
    options.file === undefined
      ? undefined
      : explainOxlint(rule, path.resolve(context.cwd, options.file), directory, isLeftToOxlint, context);
  return {
    version: RESULT_VERSION,
    rule,
    meta: definingConfig ? ruleEntryOf(rule, definingConfig) : null,
    settings: first.settings,
    effective: first.effective,
    ...(options.schema && definingConfig && schemaOf(rule, definingConfig)),
    configs,
    ...(oxlint && { oxlint }),
  };
}

/** Explains whether ESLint lints a file and why, and gives the file's layers, parser and rule counts. */
export async function explainFile(options: ExplainFileOptions): Promise<ExplainFileResult> {
  const context = createContext(options);
  if (!isText(options.file)) throw new FindRulesError('Name a file, as in: explainFile({ file: "src/a.js" })');
  const file = path.resolve(context.cwd, options.file);
  const shownPath = context.show(file);
  if (getPathKind(file) === "directory") throw new FindRulesError(`${shownPath} is a directory. Name a file in it.`);
  if (!getPathKind(file))
    context.note(`${shownPath} does not exist. The result shows how ESLint would treat a file at that path.`);

  const namedConfigs = configArguments(options);
  const opened = await openAll(namedConfigs, { ...options, towards: file }, context);
  const nearest = findConfigForFile(opened, file) ?? opened[0];
  const toExplain = nearest && namedConfigs.length < 2 ? [nearest] : opened;
  const configs: ExplainFileResult["configs"] = [];
  for (const config of toExplain) {
    for (const configWithOrigins of await addOrigins([await resolve(config, { file }, context)], context)) {
      const explanation = await withLoadErrorContext(config.source, context, () =>
        new FileExplainer(configWithOrigins, context).explain(file),
      );
      configs.push({ config: configWithOrigins.config.name, ...explanation });
    }
  }
  const [first] = configs;
  if (!first) throw new FindRulesError(`No ESLint config was found for ${shownPath}.`);
  return { version: RESULT_VERSION, file: shownPath, ...first, configs };
}

/** Returns the options schema and default options of every rule that is loaded. */
export async function schemas(options: ConfigOptions & FileFilterOptions = {}): Promise<SchemasResult> {
  const configs = await resolveAll(configArguments(options), options, createContext(options));
  const entries = configs.flatMap((config) =>
    ruleIdsInList("all", config, { include: ["deprecated"] }).map((id) => [id, schemaOf(id, config)] as const),
  );
  return { version: RESULT_VERSION, rules: Object.fromEntries(entries) };
}
