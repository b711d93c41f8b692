// Applies safe autofixes to the problems that an upgrade adds.
import fs from "node:fs";
import type { ResolvedConfig } from "../../../../core/config/index.js";
import { hasGeneratedHeader } from "../../../../core/edit/index.js";
import {
  commentOptionsOf,
  successorsOfDeprecated,
  type LintCommand,
  type Message,
} from "../../../../core/eslint/index.js";
import { isVettedFixer } from "../../../../core/knowledge/index.js";
import {
  ConfigLinter,
  countProblems,
  fixInPasses,
  problemIncreases,
  ruleOfMessage,
  UNUSED_DIRECTIVE,
} from "../../../../core/lint/index.js";
import { declaredOxlint } from "../../../../core/oxlint/index.js";
import { cached, withoutBom } from "../../../../core/util/index.js";
import type { RepairStep } from "../step.js";
import { withSurroundingSpace } from "./comment-spans.js";

const linters = new WeakMap<ResolvedConfig, ConfigLinter>();

/** One file, as a command of the lint reports it. */
export interface ReportedFile {
  file: string;
  config: ResolvedConfig;
  command: LintCommand;
  /** Includes the problems that bulk suppressions hide. */
  messages: Message[];
  /** Counts a rule's problems in this file before the upgrade. `isError` selects only errors or only warnings. */
  countBefore: (rule: string, isError?: boolean) => number;
  /** Whether the file was linted before the upgrade. */
  wasLinted: boolean;
}

/** ESLint's fix replaces an unused directive with a space. This fix removes the surrounding whitespace instead. */
function withTidyFix(message: Message, text: string): Message {
  const { fix, ruleId } = message;
  if (ruleId !== null || fix?.text !== " ") return message;
  const { start, end } = withSurroundingSpace(withoutBom(text), { start: fix.range[0], end: fix.range[1] });
  return { ...message, fix: { range: [start, end], text: "" } };
}

function rulesNamedBy({ message }: Message): string[] {
  return [...message.matchAll(/'([^']+)'/gu)].map(([, id = ""]) => id);
}

/** Returns the new id for an unused directive, if the replacement of its deprecated rule now reports the same line. */
function findRename(
  directive: Message,
  messages: readonly Message[],
  { eslint, rules }: ResolvedConfig,
): { from: string; to: string } | undefined {
  const [from, ...others] = directive.ruleId === null ? rulesNamedBy(directive) : [];
  const rule = others.length === 0 ? rules.get(from ?? "") : undefined;
  if (!rule?.deprecated) return undefined;
  const replacements = successorsOfDeprecated(eslint, rule).map(({ id }) => id);
  const { line = 0 } = directive;
  const reported = messages.find(
    (other) => replacements.includes(other.ruleId ?? "") && (other.line === line || other.line === line + 1),
  );
  return reported?.ruleId ? { from: rule.id, to: reported.ruleId } : undefined;
}

function withRenameFix(message: Message, messages: readonly Message[], text: string, config: ResolvedConfig): Message {
  const rename = findRename(message, messages, config);
  if (!rename || !message.fix) return withTidyFix(message, text);
  const start = withoutBom(text).indexOf(rename.from, message.fix.range[0]);
  return { ...message, fix: { range: [start, start + rename.from.length], text: rename.to } };
}

/** oxlint also obeys ESLint's directive comments. A directive that names no rule applies to all rules. */
function mayBeUsedByOxlint(message: Message, { opened }: ResolvedConfig): boolean {
  const program = declaredOxlint(opened.source.directory);
  const rules = rulesNamedBy(message);
  return program !== undefined && (rules.length === 0 || rules.some((id) => program.ruleFor(id)));
}

function mayFix(message: Message, { config, countBefore }: ReportedFile): boolean {
  const id = ruleOfMessage(message);
  if (!message.fix || countBefore(id) > 0) return false;
  const rule = config.rules.get(id);
  // Assume that the code is type-checked, since TypeScript can check JavaScript files too.
  const isVetted =
    rule !== undefined &&
    isVettedFixer({ name: rule.name, plugin: rule.plugin, type: rule.type, fixes: rule.meta.fixable }, true);
  return isVetted || (id === UNUSED_DIRECTIVE && !mayBeUsedByOxlint(message, config));
}

/** Returns a function that lints a text in place of the file. It returns the error if ESLint throws. */
export function textLinterFor({ file, config, command }: ReportedFile): (text: string) => Message[] | Error {
  const linter = cached(linters, config, () => new ConfigLinter(config.opened));
  const comments = commentOptionsOf(command.args);
  const results = new Map<string, Message[] | Error>();
  return (text) => cached(results, text, () => linter.lint(file, text, { trees: new Map(), comments }));
}

/**
 * Applies the vetted fixes of the rules that did not report this file before the upgrade, unless the fixes cause other
 * problems. Returns the remaining problems.
 */
export function fixNewProblems(linted: ReportedFile, step: RepairStep, onlyRule?: string): Message[] {
  const { file, config } = linted;
  const shouldFix = (message: Message): boolean =>
    (onlyRule === undefined || ruleOfMessage(message) === onlyRule) && mayFix(message, linted);
  if (!linted.messages.some(shouldFix)) return linted.messages;
  const lint = textLinterFor(linted);
  const original = fs.readFileSync(file, "utf8");
  // The file's generator would undo any fix.
  if (hasGeneratedHeader(original)) return linted.messages;
  const { text } = fixInPasses(config.eslint, original, (current) => {
    const result = lint(current);
    return result instanceof Error
      ? []
      : result.filter(shouldFix).map((message) => withRenameFix(message, result, current, config));
  });
  // Lint the original here, since a command with `--fix` or `--quiet` did not report all of its problems.
  const originalMessages = lint(original);
  const messages = lint(text);
  if (originalMessages instanceof Error || messages instanceof Error) return linted.messages;
  if (problemIncreases(countProblems(originalMessages), countProblems(messages)).size > 0) return linted.messages;
  step.write(file, text);
  for (const message of originalMessages.filter(shouldFix)) {
    const { ruleId, line } = message;
    const rename = findRename(message, originalMessages, config);
    if (rename) step.addRepair("comment", `Renamed "${rename.from}" to "${rename.to}" in a comment.`, file, line);
    else if (ruleId === null) step.addRepair("comment", "Removed a disable directive that is now unused.", file, line);
    else step.addRepair("fix", `Applied the autofix of "${ruleId}".`, file, line);
  }
  return messages;
}
