import path from "node:path";
import { configArguments, VERSION, type ConfigOptions, type Versioned } from "../../core/command/index.js";
import {
  addProjectFiles,
  explained,
  extensionsOf,
  governing,
  openAll,
  resolve,
  resolveAll,
  addOrigins,
  type Narrowing,
} from "../../core/config/index.js";
import { isHandedOver } from "../../core/oxlint/index.js";
import { entryOf, idsOf, type RuleEntry } from "../../core/rules/index.js";
import { createContext, didYouMean, FindRulesError, isText, kindOf } from "../../core/util/index.js";
import { FileExplainer, type FileExplanation } from "./file.js";
import { explainOxlint, type OxlintExplanation } from "./oxlint.js";
import { explainRule, schemaOf, type Explanation, type RuleSchema } from "./rule.js";

export interface ExplainOptions extends ConfigOptions, Narrowing {
  rule: string;
  /** Add the rule's options schema and defaults. */
  schema?: boolean;
}

/** `settings` and `effective` are those of the first config that sets the rule. */
export interface ExplainResult extends Versioned, Explanation, Partial<RuleSchema> {
  rule: string;
  /** `null` if the rule is set but does not exist. */
  meta: RuleEntry | null;
  configs: (Explanation & { config: string })[];
  /** With `file`, in a project that has oxlint. */
  oxlint?: OxlintExplanation;
}

export interface ExplainFileOptions extends ConfigOptions {
  /** It need not exist. */
  file: string;
}

/** The explanation is that of the first of `configs`. There are several only if several are named. */
export interface ExplainFileResult extends Versioned, FileExplanation {
  file: string;
  configs: (FileExplanation & { config: string })[];
}

export interface SchemasResult extends Versioned {
  rules: Record<string, RuleSchema>;
}

/** What a rule does, each of its settings with its origin, and the value that wins in each scope. */
export async function explain(options: ExplainOptions): Promise<ExplainResult> {
  const { rule } = options;
  const context = createContext(options);
  const all = await resolveAll(configArguments(options), options, context);
  const knowing = all.filter((config) => config.rules.has(rule) || config.configured.includes(rule));
  const opened = all.map((config) => config.opened);
  for (const config of knowing.filter((each) => each.examineRules(rule) !== "all")) {
    addProjectFiles(config, opened, extensionsOf(options));
    if (config.examineRules(rule) === "some")
      context.note(`${config.name}: the layers that set ${rule} overlap in too many ways to list them all.`);
  }
  const configs = (await addOrigins(knowing, context)).map((configWithOrigins) => ({
    config: configWithOrigins.config.name,
    ...explainRule(rule, configWithOrigins, context),
  }));
  const first = configs.find(({ settings }) => settings.length > 0) ?? configs[0];
  if (!first)
    throw new FindRulesError(
      `There is no rule "${rule}" in ESLint or in the plugins that are loaded.${didYouMean(
        rule,
        all.flatMap(({ rules }) => [...rules.keys()]),
      )}`,
    );

  const home = knowing.find(({ rules }) => rules.has(rule));
  const { directory } = opened[0]?.source ?? { directory: context.cwd };
  const isLeftToOxlint = knowing.some((config) => isHandedOver(rule, config));
  const oxlint =
    options.file === undefined
      ? undefined
      : explainOxlint(rule, path.resolve(context.cwd, options.file), directory, isLeftToOxlint, context);
  return {
    version: VERSION,
    rule,
    meta: home ? entryOf(rule, home) : null,
    settings: first.settings,
    effective: first.effective,
    ...(options.schema && home && schemaOf(rule, home)),
    configs,
    ...(oxlint && { oxlint }),
  };
}

/** Whether ESLint lints a file and what decides that; its layers, its parser and the counts of its rules. */
export async function explainFile(options: ExplainFileOptions): Promise<ExplainFileResult> {
  const context = createContext(options);
  if (!isText(options.file)) throw new FindRulesError('Name a file, as in: explainFile({ file: "src/a.js" })');
  const file = path.resolve(context.cwd, options.file);
  const shown = context.show(file);
  if (kindOf(file) === "directory") throw new FindRulesError(`${shown} is a directory. Name a file in it.`);
  if (!kindOf(file)) context.note(`${shown} does not exist. This is what ESLint would do with it.`);

  const named = configArguments(options);
  const opened = await openAll(named, { ...options, towards: file }, context);
  const owner = governing(opened, file) ?? opened[0];
  const configs: ExplainFileResult["configs"] = [];
  for (const each of owner && named.length < 2 ? [owner] : opened) {
    for (const configWithOrigins of await addOrigins([await resolve(each, { file }, context)], context)) {
      const explanation = await explained(each.source, context, () =>
        new FileExplainer(configWithOrigins, context).explain(file),
      );
      configs.push({ config: configWithOrigins.config.name, ...explanation });
    }
  }
  const [first] = configs;
  if (!first) throw new FindRulesError(`No ESLint config was found for ${shown}.`);
  return { version: VERSION, file: shown, ...first, configs };
}

/** The options schema and defaults of every rule that is loaded. */
export async function schemas(options: ConfigOptions & Narrowing = {}): Promise<SchemasResult> {
  const configs = await resolveAll(configArguments(options), options, createContext(options));
  const entries = configs.flatMap((config) =>
    idsOf("all", config, { include: ["deprecated"] }).map((id) => [id, schemaOf(id, config)] as const),
  );
  return { version: VERSION, rules: Object.fromEntries(entries) };
}
