import type { Message } from "../eslint/index.js";
import { FindRulesError, library, messageOf } from "../util/index.js";

interface MarkdownNode {
  type: string;
  meta?: string | null;
  children?: MarkdownNode[];
  position?: { start: { line: number }; end: { line: number } };
}

export function compileBlockPattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch (error) {
    throw new FindRulesError(`--skip-blocks takes a regular expression: ${messageOf(error)}`);
  }
}

/** Drops the messages from fenced blocks whose meta string matches. The processor does not pass that string on. */
export function withoutBlocks(messages: Message[], file: string, text: string, pattern: RegExp | undefined): Message[] {
  if (!pattern || messages.length === 0 || !/\.(?:mdx?|markdown)$/iu.test(file)) return messages;
  const nodes: MarkdownNode[] = [library("mdast-util-from-markdown").fromMarkdown(text)];
  for (const { children = [] } of nodes) nodes.push(...children);
  const skipped = nodes
    .filter(({ type, meta }) => type === "code" && meta && pattern.test(meta))
    .flatMap(({ position }) => position ?? []);
  return messages.filter(({ line = 0 }) => !skipped.some(({ start, end }) => line >= start.line && line <= end.line));
}
