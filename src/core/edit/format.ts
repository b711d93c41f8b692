// Formats edited files with the project's own ESLint fixers and Prettier, so that an edit adds no style problems.
import path from "node:path";
import {
  findPrettier,
  findConfigForFile,
  prettierDirectory,
  type ConfigWithOrigins,
  type ResolvedConfig,
  type Scope,
} from "../config/index.js";
import { optionsAsReceived, toDefinition, type Message } from "../eslint/index.js";
import { isSlowToStart } from "../knowledge/index.js";
import { ConfigLinter, fixInPasses } from "../lint/index.js";
import { getNested, firstLineOf, guardLoad, isOn, tryOrUndefined, type Context } from "../util/index.js";
import type { Draft, FileChange } from "./draft.js";

/** The entries of the enabled, fixable rules of a scope, except for rules that need types or are slow to start. */
function fixableRulesIn(scope: Scope, config: ResolvedConfig): Record<string, unknown[]> {
  const entries: [string, unknown[]][] = [];
  for (const id of config.configured) {
    const value = config.valueIn(scope, id);
    if (!value || !isOn(value)) continue;
    const rule = scope.rule(id);
    if (rule?.fixable !== true || rule.needsTypes || isSlowToStart(id)) continue;
    const options = optionsAsReceived(rule, value.options, config.eslint);
    if (options) entries.push([id, [1, ...options]]);
  }
  return Object.fromEntries(entries);
}

/**
 * Applies the fixes of the project's own rules to the new text. Rules that already reported the old text are left out,
 * because their fixes would change lines that the edit did not touch.
 */
export function applyProjectFixes(change: FileChange, configs: readonly ResolvedConfig[]): FileChange {
  const { file, before } = change;
  const openedConfigs = configs.map(({ opened }) => opened);
  const configOfFile = findConfigForFile(openedConfigs, file);
  const config = configs.find(({ opened }) => opened === configOfFile);
  if (!config || !config.opened.isLintTarget(file) || config.opened.ignoresFile(file)) return change;
  const linter = new ConfigLinter(config.opened, {
    rulesFor: (layers) => fixableRulesIn(config.scopeOf(layers), config),
    define: (_id, original) => toDefinition(original),
  });
  const lint = (text: string): Message[] | undefined => {
    const result = tryOrUndefined(() => linter.lint(file, text, { withoutTypes: true }));
    return result instanceof Error ? undefined : result;
  };
  const oldMessages = before === null ? [] : lint(before);
  if (!oldMessages) return change;

  const isNew = ({ ruleId }: Message): boolean => !!ruleId && !oldMessages.some((old) => old.ruleId === ruleId);
  const { text: after } = fixInPasses(config.eslint, change.after, (text) => lint(text)?.filter(isNew) ?? []);
  return { ...change, after };
}

async function formatWithPrettier({ file, before, after }: FileChange, context: Context): Promise<string> {
  const directory = path.dirname(file);
  const prettier = findPrettier(directory, context);
  if (!prettier || (await prettier.ignores(file, prettierDirectory(directory)))) return after;
  const shouldFormat =
    before === null
      ? (await prettier.configFileIn(directory)) !== null
      : (await prettier.format(before, file)) === before;
  return shouldFormat ? prettier.format(after, file) : after;
}

/**
 * Runs the project's Prettier on each file that was formatted before its change, and on each new file that has a
 * Prettier config. Other files are not reformatted.
 */
export async function keepFormatted(changes: readonly FileChange[], context: Context): Promise<FileChange[]> {
  const results: FileChange[] = [];
  for (const change of changes) {
    try {
      const after = await guardLoad("Prettier", context.timeout, () => formatWithPrettier(change, context));
      results.push({ ...change, after });
    } catch (error) {
      const isUnsupportedFile =
        getNested(error, "name") === "UndefinedParserError" || /No parser/u.test(firstLineOf(error));
      if (!isUnsupportedFile)
        context.note(`Prettier could not check ${context.show(change.file)}: ${firstLineOf(error)}`);
      results.push(change);
    }
  }
  return results;
}

/** The new texts of a draft, formatted by the project's own rules and its Prettier. */
export function renderDraft(
  draft: Draft,
  configs: readonly ConfigWithOrigins[],
  context: Context,
): Promise<FileChange[]> {
  const resolvedConfigs = configs.map(({ config }) => config);
  return keepFormatted(
    draft.changes(context).map((change) => applyProjectFixes(change, resolvedConfigs)),
    context,
  );
}
