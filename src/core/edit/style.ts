import path from "node:path";
import type { Collection, SourceFile } from "../config/index.js";
import { groupBy, isRecord, library, toArray, unicodeEscape, type Json } from "../util/index.js";

/** How a file is written, so that what is added looks the same. */
export interface Style {
  language: SourceFile["language"];
  newline: string;
  indent: string;
  quote: string;
  quotesKeys: boolean;
  trailingComma: boolean;
  comment: string | undefined;
}

/** A member to add: an object's has a key. */
export interface Item {
  key?: string;
  value: Json | Nested | Code;
  /** One line, or several. */
  comment?: string | string[] | null;
}

/** An object or array that is laid out over several lines. */
export class Nested {
  constructor(
    readonly kind: Collection["kind"],
    readonly items: readonly Item[],
  ) {}
}

/** An expression of ours, such as the variable of an import. Never a user's text. */
export class Code {
  constructor(readonly text: string) {}
}

function commonest(values: readonly string[]): string | undefined {
  return [...groupBy(values, (value) => value)].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

function commentMarkOf({ language, text, path: file }: SourceFile): string | undefined {
  if (language !== "json") return language === "yaml" ? "#" : "//";
  // ESLint allows comments in JSON, but the project's other tools may read the file strictly.
  return path.basename(file) !== "package.json" && library("jsonc-parser").stripComments(text) !== text
    ? "//"
    : undefined;
}

export function styleOf(source: SourceFile): Style {
  const { text, language, objects } = source;
  const members = objects.flatMap((object) => object.members);
  const plainKeys = members.filter(({ key }) => key !== undefined && /^[a-z]\w*$/iu.test(key));
  const code = text.replace(/^\s*(?:\/\*|\*).*$|(?:^|\s)(?:\/\/|#).*$/gmu, "");
  const quotes = [...code.matchAll(/(["'])(?:\\.|(?!\1).)*\1/gu)].map(([, quote = ""]) => quote);
  return {
    language,
    newline: text.includes("\r\n") ? "\r\n" : "\n",
    indent: /^(?:\t| +)(?=[^\s*])/mu.exec(text)?.[0] ?? "  ",
    quote: language === "json" ? '"' : (commonest(quotes) ?? '"'),
    quotesKeys:
      language === "json" ||
      (plainKeys.length > 0 && plainKeys.every(({ keySpan }) => /["']/u.test(text.charAt(keySpan.start)))),
    trailingComma: language === "script" && (/,\s*\n\s*[}\])]/u.test(code) || !/[^\s,;{[(]\s*\n\s*[}\]]/u.test(code)),
    comment: commentMarkOf(source),
  };
}

/** Words that YAML 1.1 reads as something other than text. */
const YAML_KEYWORDS = /^(?:y|n|yes|no|on|off|true|false|null)$/iu;

export function printString(text: string, { language, quote }: Pick<Style, "language" | "quote">): string {
  const json = JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029]/gu, unicodeEscape);
  if (quote === '"') return json;
  if (language === "yaml") return json.includes("\\") ? json : `'${text.replaceAll("'", "''")}'`;
  const requoted: Record<string, string> = { '\\"': '"', "'": "\\'" };
  return `'${json.slice(1, -1).replace(/\\.|'/gu, (match) => requoted[match] ?? match)}'`;
}

function isPlainYaml(text: string, style: Style): boolean {
  return style.language === "yaml" && !style.quotesKeys && /^[a-z][\w/-]*$/iu.test(text) && !YAML_KEYWORDS.test(text);
}

export function printKey(key: string, style: Style): string {
  // Written plainly, this key would set the object's prototype.
  if (key === "__proto__" && style.language === "script") return `[${printString(key, style)}]`;
  const isBare =
    isPlainYaml(key, style) || (style.language === "script" && !style.quotesKeys && /^[a-z_$][\w$]*$/iu.test(key));
  return isBare ? key : printString(key, style);
}

export function printInline(value: Json | Code, style: Style): string {
  if (value instanceof Code) return value.text;
  if (Array.isArray(value)) return `[${value.map((item) => printInline(item, style)).join(", ")}]`;
  if (typeof value === "string") return isPlainYaml(value, style) ? value : printString(value, style);
  if (!isRecord(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(
    ([key, member]) => `${printKey(key, style)}: ${printInline(member, style)}`,
  );
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

/** An item on one line, without its comment. */
export function printItem({ key, value }: Item, style: Style): string {
  const head = key === undefined ? "" : `${printKey(key, style)}: `;
  if (!(value instanceof Nested)) return head + printInline(value, style);
  const items = value.items.map((item) => printItem(item, style)).join(", ");
  return head + (value.kind === "object" ? `{ ${items} }` : `[${items}]`);
}

function commentLines({ comment }: Item, style: Style): string[] {
  const { comment: mark } = style;
  if (mark === undefined) return [];
  return toArray(comment)
    .filter(Boolean)
    .map((line) => `${mark} ${line.replace(/[\s\p{Cc}]+/gu, " ").trim()}`);
}

/** The lines of items within brackets, without their own indentation. */
export function printBracketed(items: readonly Item[], style: Style, endsWithComma = style.trailingComma): string[] {
  return items.flatMap((item, at) => {
    const { key, value } = item;
    const head = key === undefined ? "" : `${printKey(key, style)}: `;
    const tail = at < items.length - 1 || endsWithComma ? "," : "";
    if (!(value instanceof Nested)) return [...commentLines(item, style), head + printInline(value, style) + tail];
    const [open, close] = value.kind === "object" ? ["{", "}"] : ["[", "]"];
    return [head + open, ...printBracketed(value.items, style).map((line) => style.indent + line), close + tail];
  });
}

/** The lines of items in YAML's block style. */
export function printBlock(items: readonly Item[], style: Style): string[] {
  return items.flatMap((item) => {
    const { key, value } = item;
    const head = key === undefined ? "-" : `${printKey(key, style)}:`;
    if (!(value instanceof Nested)) return [...commentLines(item, style), `${head} ${printInline(value, style)}`];
    const lines = printBlock(value.items, style);
    return key === undefined
      ? lines.map((line, at) => (at === 0 ? "- " : "  ") + line)
      : [head, ...lines.map((line) => style.indent + line)];
  });
}
