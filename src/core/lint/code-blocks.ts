import fs from "node:fs";
import path from "node:path";
import type { Message, OpenedConfig } from "../eslint/index.js";
import { FindRulesError, isText, loadLibrary, messageOf, trapExitAndStdout, withoutBom } from "../util/index.js";

/** Returns the virtual paths under which ESLint lints a file's code blocks. Throws if the file's processor throws. */
export function codeBlockPathsOf(opened: OpenedConfig, file: string): string[] {
  const release = trapExitAndStdout();
  try {
    const blocks = opened.processorFor(file)?.preprocess?.(withoutBom(fs.readFileSync(file, "utf8")), file) ?? [];
    return blocks.flatMap((block, index) => (isText(block) ? [] : path.join(file, `${index}_${block.filename}`)));
  } finally {
    release();
  }
}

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

/**
 * Drops the messages that lie in a fenced Markdown block whose meta string (the text after the language) matches
 * `pattern`. The processor does not pass the meta string on, so the file is parsed again here.
 */
export function withoutSkippedBlocks(
  messages: Message[],
  file: string,
  text: string,
  pattern: RegExp | undefined,
): Message[] {
  if (!pattern || messages.length === 0 || !/\.(?:mdx?|markdown)$/iu.test(file)) return messages;
  const nodes: MarkdownNode[] = [loadLibrary("mdast-util-from-markdown").fromMarkdown(text)];
  // The loop also visits the nodes that it appends, which flattens the tree.
  for (const { children = [] } of nodes) nodes.push(...children);
  const skippedBlocks = nodes.filter(({ type, meta }) => type === "code" && meta && pattern.test(meta));
  const isSkipped = (line: number): boolean =>
    skippedBlocks.some(({ position }) => position && line >= position.start.line && line <= position.end.line);
  return messages.filter(({ line = 0 }) => !isSkipped(line));
}
