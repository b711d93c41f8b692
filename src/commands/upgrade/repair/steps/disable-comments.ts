// Suppresses new problems with comments in the code, so that the rule still applies to the rest of each file.
import fs from "node:fs";
import { hasGeneratedHeader } from "../../../../core/edit/index.js";
import type { Message } from "../../../../core/eslint/index.js";
import { countProblems, problemIncreases } from "../../../../core/lint/index.js";
import { createGitIgnoreMatcher } from "../../../../core/project/index.js";
import { groupBy, readText, sum, unique } from "../../../../core/util/index.js";
import type { RepairStep } from "../step.js";
import { textLinterFor, type ReportedFile } from "./fixes.js";
import { toDebt, type NewProblems } from "./new-problems.js";

/** If a rule has more problems than this, one list of files in the config is easier to review than the comments. */
const MAX_COMMENTS_PER_RULE = 20;
const DISABLE_NEXT_LINE = "eslint-disable-next-line ";
const DESCRIPTION = " -- Reported since the upgrade.";

function newlineOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

/** A comment above a line such as `} catch (error) {` is still inside the block, and formatters indent it so. */
function indentAbove(line: string, text: string): string {
  const [indent = ""] = /^[ \t]*/u.exec(line) ?? [];
  const [oneLevel = "  "] = /^[ \t]+(?=[^\s*])/mu.exec(text) ?? [];
  return /^\s*[)\]}]/u.test(line) ? indent + oneLevel : indent;
}

/** Returns the text with the rules disabled for the line, in each of the ways that may work there. */
function withCommentAbove(text: string, line: number, rules: readonly string[]): string[] {
  const [bom = ""] = /^\uFEFF/u.exec(text) ?? [];
  const lines = text.slice(bom.length).split(/(?<=\n)/u);
  const [previous = "", target = ""] = [lines[line - 2], lines[line - 1]];
  const directive = `${DISABLE_NEXT_LINE}${rules.join(", ")}`;
  if (previous.includes(DISABLE_NEXT_LINE))
    return [bom + lines.with(line - 2, previous.split(DISABLE_NEXT_LINE).join(`${directive}, `)).join("")];

  // The description can make the line too long for the project's rules.
  const contents = [directive + DESCRIPTION, directive];
  // In JSX, a comment would remove the space between two lines of text, or part `@ts-expect-error` from its line.
  const mayBeJsxChild = /^\s*[<{]/u.test(target) && !/@ts-|prettier-ignore/u.test(previous);
  const comments = [
    ...contents.map((content) => `// ${content}`),
    ...(mayBeJsxChild ? contents.map((content) => `{/* ${content} */}`) : []),
  ];
  const indent = indentAbove(target, text);
  return comments.map((comment) => bom + lines.toSpliced(line - 1, 0, indent + comment + newlineOf(text)).join(""));
}

/**
 * Returns the text with a comment above each line that the rules report, or `undefined` if that fails for a line. Each
 * comment is verified by a lint. In a template literal, for example, it is no comment, and so suppresses nothing.
 */
function disableLines(original: string, rules: readonly string[], linted: ReportedFile): string | undefined {
  const lint = textLinterFor(linted);
  const ofRules = (messages: readonly Message[]): Message[] =>
    messages.filter(({ ruleId }) => rules.includes(ruleId ?? ""));
  const before = lint(original);
  if (before instanceof Error || ofRules(before).length === 0) return undefined;
  let remaining = ofRules(before).length;
  const isVerified = (candidate: string): boolean => {
    const after = lint(candidate);
    if (after instanceof Error || ofRules(after).length !== remaining) return false;
    return problemIncreases(countProblems(before), countProblems(after)).size === 0;
  };
  let text = original;
  // Working upwards keeps the numbers of the remaining lines valid.
  for (const [line, messages] of [...groupBy(ofRules(before), ({ line = 1 }) => line)].sort(([a], [b]) => b - a)) {
    remaining -= messages.length;
    const commented = withCommentAbove(text, line, unique(messages.map(({ ruleId }) => ruleId ?? ""))).find(isVerified);
    if (commented === undefined) return undefined;
    text = commented;
  }
  return text;
}

function disableInWholeFile(text: string, rules: readonly string[]): string {
  const comment = `/* eslint-disable ${rules.join(", ")}${DESCRIPTION} */`;
  return text.replace(/^\uFEFF?(?:#!.*\r?\n)?/u, (prefix) => prefix + comment + newlineOf(text));
}

/** A comment that configures a rule takes precedence over every layer, so only a disable comment can suppress that rule. */
function isConfiguredByComment({ linted: { file }, rule }: NewProblems): boolean {
  const comments = /\.[cm]?[jt]sx?$/u.test(file) ? readText(file).match(/\/\*\s*eslint\s[^]*?\*\//gu) : null;
  return comments?.some((comment) => comment.split(/[\s:,"']+/u).includes(rule)) ?? false;
}

/** Returns the problems that are left for the config to suppress. */
export function suppressWithComments(
  problems: readonly NewProblems[],
  isConfig: (file: string) => boolean,
  step: RepairStep,
): NewProblems[] {
  const byRule = groupBy(problems, ({ rule }) => rule);
  // If only some of a file's problems are new, it is not known which lines have them.
  const isOneOfFew = ({ rule, messages, newCount }: NewProblems): boolean =>
    newCount === messages.length &&
    sum((byRule.get(rule) ?? []).map((problem) => problem.messages.length)) <= MAX_COMMENTS_PER_RULE;
  const rulesOf = (group: readonly NewProblems[]): string[] => group.map(({ rule }) => rule);
  const isGitIgnored = createGitIgnoreMatcher(step.context.cwd, () => undefined);
  const left: NewProblems[] = [];
  for (const [linted, group] of groupBy(problems, (problem) => problem.linted)) {
    const original = fs.readFileSync(linted.file, "utf8");
    // A config is edited through the draft, and a file's generator would remove the comments.
    const isGenerated = hasGeneratedHeader(original) || isGitIgnored(linted.file);
    const few = isConfig(linted.file) || isGenerated ? [] : group.filter(isOneOfFew);
    const withLines = few.length > 0 ? disableLines(original, rulesOf(few), linted) : undefined;
    const others = withLines === undefined ? group : group.filter((problem) => !few.includes(problem));
    const inWholeFile = others.filter(isConfiguredByComment);
    left.push(...others.filter((problem) => !inWholeFile.includes(problem)));
    const commented = group.filter((problem) => !left.includes(problem));
    if (commented.length === 0) continue;
    const text = withLines ?? original;
    step.write(linted.file, inWholeFile.length > 0 ? disableInWholeFile(text, rulesOf(inWholeFile)) : text);
    step.result.debt.push(...toDebt(commented, "comment", linted.file, step));
  }
  return left;
}
