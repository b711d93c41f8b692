import { withoutBom } from "../util/index.js";
import type { FlatResult, Format, Message, Plugin, RuleDefinition, SourceCode } from "./insides.js";
import type { Installation } from "./installation.js";

/** Puts other rules in the place of a config's, and leaves its parsers, processors and settings as they are. */
export interface RuleSwap {
  /** The `rules` for a path that these layers match. Asked again at each lint. */
  rulesFor(layers: readonly number[]): Record<string, unknown[]>;
  /** What runs under a rule's id. Keeping the real id lets ESLint honour `eslint-disable` comments. */
  define(id: string, original: unknown): RuleDefinition | undefined;
  /** Parse without type information, so that no TypeScript program is built. */
  withoutTypes?: boolean;
  /** For a config that does not say. typescript-eslint would guess it, and gives up where two checkouts are loaded. */
  tsconfigRootDir?: string;
  /** Plugins that every path has, also where the config does not load them. */
  pluginNames?: readonly string[];
  /** All of the config's rules run, so its `reportUnusedDisableDirectives` holds. */
  isComplete?: boolean;
}

/** What the command line says about ESLint's comments, in the terms of its linter. It wins over the config. */
export interface CommentOptions {
  allowInlineConfig?: boolean;
  reportUnusedDisableDirectives?: string;
}

export interface FileLinter {
  /** Two linters that parse a file alike can share its tree, by passing the same `trees`. */
  lint(file: string, text: string, trees?: Trees, comments?: CommentOptions): Message[];
}

export type Trees = Map<string, { text: string; sourceCode: SourceCode }>;

/** Syntax trees are some hundred times the size of their text. */
const KEPT_CHARACTERS = 150_000;

export function createLinter(
  eslint: Installation,
  cwd: string,
  configType: Format,
  config: unknown,
  filterCodeBlock: (file: string) => boolean,
): FileLinter {
  const linter = new (eslint.require("./lib/linter/index.js").Linter)({ cwd, configType });
  // The first files are linted again and again while options are tried, so their trees are kept.
  const own: Trees = new Map();
  let room = KEPT_CHARACTERS;

  return {
    lint(filename, text, parsed = own, comments = {}): Message[] {
      const kept = parsed.get(filename);
      // Rules mark variables as used on the tree itself, and the next rules must not see that.
      for (const { variables } of kept?.sourceCode.scopeManager?.scopes ?? [])
        for (const variable of variables) delete variable.eslintUsed;
      const messages = linter.verify(kept?.text === text ? kept.sourceCode : text, config, {
        ...comments,
        filename,
        filterCodeBlock,
      });
      const sourceCode = linter.getSourceCode();
      // Single-file components keep state on their parser, and a processor's block is not the file.
      const isReusable = /\.[cm]?[jt]sx?$/u.test(filename) && sourceCode?.text === withoutBom(text);
      // A plugin's rule may remember the nodes that it has reported, and keep silent about them next time.
      const isSpoilt = messages.some(({ fatal, ruleId }) => fatal === true || ruleId?.includes("/"));
      if (isSpoilt) parsed.delete(filename);
      else if (!kept && isReusable && (parsed !== own || text.length <= room)) {
        parsed.set(filename, { text, sourceCode });
        room -= text.length;
      }
      return messages;
    },
  };
}

/** Applies the messages' fixes, in one pass, as ESLint does. */
export function applyFixes(eslint: Installation, text: string, messages: readonly Message[]): string {
  return eslint.require("./lib/linter/source-code-fixer.js").applyFixes(text, messages, true).output;
}

export function flatLinter(
  eslint: Installation,
  cwd: string,
  getConfig: (file: string) => FlatResult | undefined,
  lintsBlock = (file: string): boolean => getConfig(file) !== undefined,
): FileLinter {
  return createLinter(eslint, cwd, "flat", Object.assign([], { getConfig }), lintsBlock);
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

/** Changes a resolved config that only we hold. The plugins, which are shared, are left untouched. */
export function swapRules(config: FlatResult, layers: readonly number[], swap: RuleSwap): FlatResult {
  const added = Object.fromEntries((swap.pluginNames ?? []).map((name) => [name, {}]));
  const plugins = Object.entries<Plugin>({ ...added, ...config.plugins }).map(([name, plugin]) => {
    // eslint-plugin-html has no rules, and works only where it finds its very own object.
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
