import { governing, type ResolvedConfig, type Scope } from "../config/index.js";
import { optionsAsReceived, toDefinition, type Message } from "../eslint/index.js";
import { isSlowToStart } from "../knowledge/index.js";
import { ConfigLinter, fixInPasses } from "../lint/index.js";
import { isOn, unlessThrown } from "../util/index.js";
import type { FileChange } from "./draft.js";

function fixersIn(scope: Scope, config: ResolvedConfig): Record<string, unknown[]> {
  const entries = config.configured.flatMap((id) => {
    const value = config.valueIn(scope, id);
    const rule = isOn(value) ? scope.rule(id) : undefined;
    const isFixer = rule?.fixable === true && !rule.needsTypes && !isSlowToStart(id);
    const options = isFixer && value ? optionsAsReceived(rule, value.options, config.eslint) : undefined;
    return options ? [[id, [1, ...options]] as const] : [];
  });
  return Object.fromEntries(entries.map(([id, entry]) => [id, [...entry]]));
}

/** The project's own fixers lay out what an edit added. Rules that report the file already would change other lines. */
export function laidOut(change: FileChange, configs: readonly ResolvedConfig[]): FileChange {
  const { file, before } = change;
  const opened = governing(
    configs.map((each) => each.opened),
    file,
  );
  const config = configs.find((each) => each.opened === opened);
  if (!config || !config.opened.claims(file) || config.opened.ignoresFile(file)) return change;
  const linter = new ConfigLinter(config.opened, {
    rulesFor: (layers) => fixersIn(config.scopeOf(layers), config),
    define: (_id, original) => toDefinition(original),
  });
  const lint = (text: string): Message[] | undefined => {
    const result = unlessThrown(() => linter.lint(file, text, { withoutTypes: true }));
    return result instanceof Error ? undefined : result;
  };
  const reported = before === null ? [] : lint(before);
  if (!reported) return change;

  const isNew = ({ ruleId }: Message): boolean => !!ruleId && !reported.some((old) => old.ruleId === ruleId);
  const { text: after } = fixInPasses(config.eslint, change.after, (text) => lint(text)?.filter(isNew) ?? []);
  return { ...change, after };
}
