// Wraps ESLint's `Linter`, to reuse parsed files and to run other rules than those of the config.
import { withoutBom } from "../util/index.js";
import type { Format, MergedFlatConfig, Message, Plugin, RuleDefinition, SourceCode } from "./eslint-types.js";
import type { Installation } from "./installation.js";

/** Replaces a config's rules with others, and keeps the config's parsers, processors and settings. */
export interface RuleSwap {
  /** Returns the `rules` for a path that these layers match. It is called again for every lint. */
  rulesFor(layers: readonly number[]): Record<string, unknown[]>;
  /** Returns the rule to run under an id. The real id is kept so that `eslint-disable` comments still work. */
  define(id: string, original: unknown): RuleDefinition | undefined;
  /** Parse without type information, so that no TypeScript program is built. */
  withoutTypes?: boolean;
  /**
   * The default for a config without `tsconfigRootDir`. typescript-eslint would infer the directory, but that fails
   * when two checkouts are loaded.
   */
  tsconfigRootDir?: string;
  /** The plugins to define for every path, even where the config does not load them. */
  pluginNames?: readonly string[];
  /** Whether all of the config's rules run. Only then does its `reportUnusedDisableDirectives` apply. */
  isComplete?: boolean;
}

/** The `Linter` options for configuration comments that the command line sets. They override the config. */
export interface CommentOptions {
  allowInlineConfig?: boolean;
  reportUnusedDisableDirectives?: string;
}

export interface FileLinter {
  /** Two linters that parse a file in the same way can share its syntax tree, if they get the same `trees`. */
  lint(file: string, text: string, trees?: SourceCodeCache, comments?: CommentOptions): Message[];
}

/** A cache of parsed files, by path. */
export type SourceCodeCache = Map<string, { text: string; sourceCode: SourceCode }>;

/** Limits the text whose syntax trees a linter caches. A tree is several hundred times the size of its text. */
const MAX_CACHED_CHARACTERS = 150_000;

export function createLinter(
  eslint: Installation,
  cwd: string,
  configType: Format,
  config: unknown,
  filterCodeBlock: (file: string) => boolean,
): FileLinter {
  const linter = new (eslint.require("./lib/linter/index.js").Linter)({ cwd, configType });
  // The first files are linted repeatedly while options are tried, so their syntax trees are cached.
  const ownTrees: SourceCodeCache = new Map();
  let charactersLeft = MAX_CACHED_CHARACTERS;

  return {
    lint(filename, text, trees = ownTrees, comments = {}): Message[] {
      const previous = trees.get(filename);
      // Rules mark variables as used in the cached scopes, and that must not affect the next lint.
      for (const { variables } of previous?.sourceCode.scopeManager?.scopes ?? [])
        for (const variable of variables) delete variable.eslintUsed;
      const messages = linter.verify(previous?.text === text ? previous.sourceCode : text, config, {
        ...comments,
        filename,
        filterCodeBlock,
      });
      const sourceCode = linter.getSourceCode();
      // The parsers of single-file components keep state, and with a processor the tree is only that of one block.
      const isReusable = /\.[cm]?[jt]sx?$/u.test(filename) && sourceCode?.text === withoutBom(text);
      // A plugin's rule may remember the nodes that it has reported, and not report them a second time.
      const mustReparse = messages.some(({ fatal, ruleId }) => fatal === true || ruleId?.includes("/"));
      const hasRoom = trees !== ownTrees || text.length <= charactersLeft;
      if (mustReparse) trees.delete(filename);
      else if (!previous && isReusable && hasRoom) {
        trees.set(filename, { text, sourceCode });
        charactersLeft -= text.length;
      }
      return messages;
    },
  };
}

/** Applies the messages' fixes, in one pass, as ESLint does. */
export function applyFixes(eslint: Installation, text: string, messages: readonly Message[]): string {
  return eslint.require("./lib/linter/source-code-fixer.js").applyFixes(text, messages, true).output;
}

export function createFlatLinter(
  eslint: Installation,
  cwd: string,
  getConfig: (file: string) => MergedFlatConfig | undefined,
  filterCodeBlock = (file: string): boolean => getConfig(file) !== undefined,
): FileLinter {
  return createLinter(eslint, cwd, "flat", Object.assign([], { getConfig }), filterCodeBlock);
}

/** The parser options that ask for type information. */
export const TYPE_OPTIONS = ["project", "projectService", "programs", "EXPERIMENTAL_useProjectService"];

export function swapParserOptions(
  parserOptions: unknown,
  { withoutTypes, tsconfigRootDir }: RuleSwap,
): Record<string, unknown> {
  const entries = Object.entries(parserOptions ?? {}).filter(([key]) => !withoutTypes || !TYPE_OPTIONS.includes(key));
  return { ...(tsconfigRootDir !== undefined && { tsconfigRootDir }), ...Object.fromEntries(entries) };
}

/** Applies a swap by mutating `config`, which must not be shared. The plugin objects are shared, so they are copied. */
export function swapRules(config: MergedFlatConfig, layers: readonly number[], swap: RuleSwap): MergedFlatConfig {
  const added = Object.fromEntries((swap.pluginNames ?? []).map((name) => [name, {}]));
  const plugins = Object.entries<Plugin>({ ...added, ...config.plugins }).map(([name, plugin]) => {
    // eslint-plugin-html has no rules, and works only if it finds its original plugin object in the config.
    if (!plugin.rules && plugin === config.plugins[name]) return [name, plugin] as const;
    const get = (_target: object, rule: string): unknown =>
      swap.define(name === "@" ? rule : `${name}/${rule}`, plugin.rules?.[rule]);
    return [name, { ...plugin, rules: new Proxy({}, { get }) }] as const;
  });
  Object.assign(config, { plugins: Object.fromEntries(plugins) });
  if (!swap.isComplete) {
    const noInlineConfig = config.linterOptions?.noInlineConfig === true;
    Object.assign(config, { linterOptions: { noInlineConfig, reportUnusedDisableDirectives: 0 } });
  }
  const { languageOptions } = config;
  if (languageOptions?.parserOptions) {
    const parserOptions = swapParserOptions(languageOptions.parserOptions, swap);
    Object.assign(config, { languageOptions: { ...languageOptions, parserOptions } });
  }
  return Object.defineProperty(config, "rules", { enumerable: true, get: () => swap.rulesFor(layers) });
}

export type CommentFault = "eslint-env" | "unknown-rule" | "invalid-options";

/** Classifies a lint message about a configuration comment. Returns `undefined` for any other message. */
export function commentFaultOf({ ruleId, message }: Message): CommentFault | undefined {
  if (ruleId === null) return message.startsWith("/* eslint-env */") ? "eslint-env" : undefined;
  if (message.startsWith(`Inline configuration for rule "${ruleId}"`)) return "invalid-options";
  const isMissing = [`Definition for rule '${ruleId}'`, `Rule '${ruleId}' was removed`].some((start) =>
    message.startsWith(start),
  );
  return isMissing ? "unknown-rule" : undefined;
}
