import fs from "node:fs";
import type { ResolvedConfig } from "../../../../core/config/index.js";
import { commentOptionsOf, type LintCommand, type Message } from "../../../../core/eslint/index.js";
import { isVettedFixer } from "../../../../core/knowledge/index.js";
import {
  ConfigLinter,
  countProblems,
  fixInPasses,
  increases,
  ruleOfMessage,
  UNUSED_DIRECTIVE,
} from "../../../../core/lint/index.js";
import { declaredOxlint } from "../../../../core/oxlint/index.js";
import { cached, withoutBom } from "../../../../core/util/index.js";
import type { Work } from "../work.js";
import { withItsSpace } from "./comment-spans.js";

const linters = new WeakMap<ResolvedConfig, ConfigLinter>();

/** One file, as a command of the lint reports it. */
export interface LintedFile {
  file: string;
  config: ResolvedConfig;
  command: LintCommand;
  /** Also those that bulk suppressions hide. */
  messages: Message[];
  /** How many problems of a rule it has today, as errors or as warnings. */
  countToday: (rule: string, isError?: boolean) => number;
  wasLinted: boolean;
}

/** ESLint leaves a space where it removes a comment. */
function withTidyFix(message: Message, text: string): Message {
  const { fix, ruleId } = message;
  if (ruleId !== null || fix?.text !== " ") return message;
  const { start, end } = withItsSpace(withoutBom(text), { start: fix.range[0], end: fix.range[1] });
  return { ...message, fix: { range: [start, end], text: "" } };
}

/** oxlint obeys ESLint's comments. One that names no rule is about all. */
function mayServeOxlint({ message }: Message, { opened }: ResolvedConfig): boolean {
  const program = declaredOxlint(opened.source.directory);
  const rules = [...message.matchAll(/'([^']+)'/gu)].map(([, id = ""]) => id);
  return program !== undefined && (rules.length === 0 || rules.some((id) => program.ruleFor(id)));
}

function mayFix(message: Message, { config, countToday }: LintedFile): boolean {
  const id = ruleOfMessage(message);
  if (!message.fix || countToday(id) > 0) return false;
  const rule = config.rules.get(id);
  // A type checker may read JavaScript too.
  const isVetted =
    rule !== undefined &&
    isVettedFixer({ name: rule.name, plugin: rule.plugin, type: rule.type, fixes: rule.meta.fixable }, true);
  return isVetted || (id === UNUSED_DIRECTIVE && !mayServeOxlint(message, config));
}

/** Applies the vetted fixes of rules that are new to a file, unless that brings other problems. Returns what is left. */
export function fixNewProblems(linted: LintedFile, work: Work): Message[] {
  const { file, config, command } = linted;
  const isFixed = (message: Message): boolean => mayFix(message, linted);
  if (!linted.messages.some(isFixed)) return linted.messages;
  const linter = cached(linters, config, () => new ConfigLinter(config.opened));
  const comments = commentOptionsOf(command.args);
  const results = new Map<string, Message[] | Error>();
  const lint = (text: string): Message[] | Error =>
    cached(results, text, () => linter.lint(file, text, { trees: new Map(), comments }));
  const original = fs.readFileSync(file, "utf8");
  const { text } = fixInPasses(config.eslint, original, (current) => {
    const found = lint(current);
    return found instanceof Error ? [] : found.filter(isFixed).map((message) => withTidyFix(message, current));
  });
  // A command with `--fix` or `--quiet` has not reported the text as it is.
  const first = lint(original);
  const messages = lint(text);
  if (first instanceof Error || messages instanceof Error) return linted.messages;
  if (increases(countProblems(first), countProblems(messages)).size > 0) return linted.messages;
  work.write(file, text);
  for (const { ruleId, line } of first.filter(isFixed)) {
    if (ruleId === null) work.say("comment", "Removed a directive that is unused now.", file, line);
    else work.say("fix", `Applied the autofix of "${ruleId}".`, file, line);
  }
  return messages;
}
