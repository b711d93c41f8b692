// Building blocks for the Markdown reports. The functions for text, inline code and links escape their arguments.
// The functions for tables, sections and documents take Markdown that is escaped already.
import { joinLines, escapeLine } from "./terminal.js";
import { webUrl } from "./url.js";

/** Beyond the usual entities, these keep `@scope` from mentioning a GitHub user, and a URL from becoming a link. */
const ENTITIES = new Map([
  ["<", "&lt;"],
  [">", "&gt;"],
  ["&", "&amp;"],
  ["@", "@&#8203;"],
  [":", "&#58;"],
]);

const MAX_UNCOLLAPSED_ROWS = 25;

/** Escapes text, so that Markdown shows it literally. */
export function escapeMarkdown(value: string): string {
  return escapeLine(value).replace(/[\\`*_[\]<>&|~$@]|:(?=\/\/)/gu, (char) => ENTITIES.get(char) ?? `\\${char}`);
}

/** Formats inline code. A value that could break out of the code span or a table cell becomes escaped text instead. */
export function inlineCode(value: string): string {
  if (value === "") return "";
  const line = escapeLine(value);
  return /[`<|\\]/u.test(line) ? escapeMarkdown(value) : `\`${line}\``;
}

export function inlineCodeList(values: readonly string[]): string {
  return values.map(inlineCode).join(", ");
}

/** Formats `label` as inline code, which links to `url` if that is an http or https URL. */
export function link(label: string, url: string | null): string {
  const target = webUrl(url)?.replace(/[()|]/gu, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return target === undefined ? inlineCode(label) : `[${inlineCode(label)}](${target})`;
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const separator = head.map(() => "---");
  const lines = [head, separator, ...rows].map((row) => `| ${row.join(" | ")} |`);
  return [...lines, ""];
}

/**
 * A heading with a count, followed by `body`. A long section is collapsed, so that a pull request comment stays short.
 * Pass `rowCount` if the body does not have one row for each counted item.
 */
export function markdownSection(heading: string, count: number, body: readonly string[], rowCount = count): string[] {
  if (count === 0) return [];
  return rowCount > MAX_UNCOLLAPSED_ROWS
    ? ["<details>", `<summary>${heading} (${count})</summary>`, "", ...body, "</details>", ""]
    : [`### ${heading} (${count})`, "", ...body];
}

/** Joins lines into a document that ends with exactly one newline. */
export function markdownDocument(lines: readonly string[]): string {
  return `${joinLines(lines).trimEnd()}\n`;
}

/** Keeps the first `maxRows` rows of a table, and adds a row that counts the rest. */
export function truncateTableRows(rows: readonly string[][], maxRows: number): readonly string[][] {
  return rows.length > maxRows ? [...rows.slice(0, maxRows), [`and ${rows.length - maxRows} more`]] : rows;
}
