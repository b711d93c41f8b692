// Detects the code style of a config file, and prints new members in that style as JavaScript, JSON or YAML.
import path from "node:path";
import type { Collection, SourceFile } from "../config/index.js";
import { groupBy, isRecord, loadLibrary, toArray, unicodeEscape, type Json } from "../util/index.js";

export interface SourceStyle {
  language: SourceFile["language"];
  newline: string;
  indent: string;
  quote: string;
  quotesKeys: boolean;
  trailingComma: boolean;
  /** What starts a line comment; `undefined` if no comments may be added to the file. */
  commentMark: string | undefined;
}

/** A member to add. It has a `key` if it is a property of an object. */
export interface Item {
  key?: string;
  value: Json | Multiline | RawCode;
  /** The line or lines of a comment to write above the member, without comment marks. */
  comment?: string | string[] | null;
}

/** An object or array that is laid out over several lines. */
export class Multiline {
  constructor(
    readonly kind: Collection["kind"],
    readonly items: readonly Item[],
  ) {}
}

/** Code that is printed without escaping, such as the variable of an import. It must never hold a user's input. */
export class RawCode {
  constructor(readonly text: string) {}
}

const LONGEST_INLINE_LIST = 60;

/** Whether a list of globs is long enough to be written with one glob per line. */
export function isLongList(globs: readonly string[]): boolean {
  return globs.length > 1 && globs.join('", "').length > LONGEST_INLINE_LIST;
}

function mostCommon(values: readonly string[]): string | undefined {
  return [...groupBy(values, (value) => value)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

function commentMarkOf({ language, text, path: file }: SourceFile): string | undefined {
  if (language !== "json") return language === "yaml" ? "#" : "//";
  // ESLint allows comments in JSON, but the project's other tools may read the file strictly.
  if (path.basename(file) === "package.json") return undefined;
  const hasCommentsAlready = loadLibrary("jsonc-parser").stripComments(text) !== text;
  return hasCommentsAlready ? "//" : undefined;
}

/** Code counts as using trailing commas if it has one, or if no multi-line object or array lacks one. */
function usesTrailingCommas(code: string): boolean {
  return /,\s*\n\s*[}\])]/u.test(code) || !/[^\s,;{[(]\s*\n\s*[}\]]/u.test(code);
}

export function detectStyle(source: SourceFile): SourceStyle {
  const { text, language, objects } = source;
  const members = objects.flatMap((object) => object.members);
  const plainKeys = members.filter(({ key }) => key !== undefined && /^[a-z]\w*$/iu.test(key));
  const code = text.replace(/^\s*(?:\/\*|\*).*$|(?:^|\s)(?:\/\/|#).*$/gmu, "");
  const quotes = [...code.matchAll(/(["'])(?:\\.|(?!\1).)*\1/gu)].map(([, quote = ""]) => quote);
  return {
    language,
    newline: text.includes("\r\n") ? "\r\n" : "\n",
    indent: /^(?:\t| +)(?=[^\s*])/mu.exec(text)?.[0] ?? "  ",
    quote: language === "json" ? '"' : (mostCommon(quotes) ?? '"'),
    quotesKeys:
      language === "json" ||
      (plainKeys.length > 0 && plainKeys.every(({ keySpan }) => /["']/u.test(text.charAt(keySpan.start)))),
    trailingComma: language === "script" && usesTrailingCommas(code),
    commentMark: commentMarkOf(source),
  };
}

/** Words that YAML 1.1 reads as a boolean or null, unless they are quoted. */
const YAML_KEYWORDS = /^(?:y|n|yes|no|on|off|true|false|null)$/iu;

export function printString(text: string, { language, quote }: Pick<SourceStyle, "language" | "quote">): string {
  const json = JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029]/gu, unicodeEscape);
  if (quote === '"') return json;
  if (language === "yaml") return json.includes("\\") ? json : `'${text.replaceAll("'", "''")}'`;
  const requoted: Record<string, string> = { '\\"': '"', "'": "\\'" };
  return `'${json.slice(1, -1).replace(/\\.|'/gu, (match) => requoted[match] ?? match)}'`;
}

function canBeUnquotedYaml(text: string, style: SourceStyle): boolean {
  return style.language === "yaml" && !style.quotesKeys && /^[a-z][\w/-]*$/iu.test(text) && !YAML_KEYWORDS.test(text);
}

export function printKey(key: string, style: SourceStyle): string {
  // Unless it is computed, this key would set the object's prototype.
  if (key === "__proto__" && style.language === "script") return `[${printString(key, style)}]`;
  const isBare =
    canBeUnquotedYaml(key, style) ||
    (style.language === "script" && !style.quotesKeys && /^[a-z_$][\w$]*$/iu.test(key));
  return isBare ? key : printString(key, style);
}

export function printInline(value: Json | RawCode, style: SourceStyle): string {
  if (value instanceof RawCode) return value.text;
  if (Array.isArray(value)) return `[${value.map((item) => printInline(item, style)).join(", ")}]`;
  if (typeof value === "string") return canBeUnquotedYaml(value, style) ? value : printString(value, style);
  if (!isRecord(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([key, member]) => `${printKey(key, style)}: ${printInline(member, style)}`,
  );
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

/** Prints an item on one line, without its comment. */
export function printItem({ key, value }: Item, style: SourceStyle): string {
  const head = key === undefined ? "" : `${printKey(key, style)}: `;
  if (!(value instanceof Multiline)) return head + printInline(value, style);
  const items = value.items.map((item) => printItem(item, style)).join(", ");
  return head + (value.kind === "object" ? `{ ${items} }` : `[${items}]`);
}

function commentLines({ comment }: Item, { commentMark }: SourceStyle): string[] {
  if (commentMark === undefined) return [];
  return toArray(comment)
    .filter(Boolean)
    .map((line) => `${commentMark} ${line.replace(/[\s\p{Cc}]+/gu, " ").trim()}`);
}

/** Prints the lines that go between a pair of brackets. The caller adds the brackets and the outer indentation. */
export function printBracketed(
  items: readonly Item[],
  style: SourceStyle,
  endsWithComma = style.trailingComma,
): string[] {
  return items.flatMap((item, index) => {
    const { key, value } = item;
    const head = key === undefined ? "" : `${printKey(key, style)}: `;
    const tail = index < items.length - 1 || endsWithComma ? "," : "";
    if (!(value instanceof Multiline)) return [...commentLines(item, style), head + printInline(value, style) + tail];
    const [open, close] = value.kind === "object" ? ["{", "}"] : ["[", "]"];
    return [head + open, ...printBracketed(value.items, style).map((line) => style.indent + line), close + tail];
  });
}

/** Prints the lines of items in YAML's block style. */
export function printBlock(items: readonly Item[], style: SourceStyle): string[] {
  return items.flatMap((item) => {
    const { key, value } = item;
    const head = key === undefined ? "-" : `${printKey(key, style)}:`;
    if (!(value instanceof Multiline)) return [...commentLines(item, style), `${head} ${printInline(value, style)}`];
    const lines = printBlock(value.items, style);
    return key === undefined
      ? lines.map((line, index) => (index === 0 ? "- " : "  ") + line)
      : [head, ...lines.map((line) => style.indent + line)];
  });
}
