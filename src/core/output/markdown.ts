import { joinLines, plain } from "./terminal.js";
import { webUrl } from "./url.js";

/** Also keeps `@scope` from mentioning someone, and a bare address from becoming a link. */
export function text(value: string): string {
  const entities = new Map([
    ["<", "&lt;"],
    [">", "&gt;"],
    ["&", "&amp;"],
    ["@", "@&#8203;"],
    [":", "&#58;"],
  ]);
  return plain(value).replace(/[\\`*_[\]<>&|~$@]|:(?=\/\/)/gu, (char) => entities.get(char) ?? `\\${char}`);
}

export function code(value: string): string {
  if (value === "") return "";
  return /[`<|\\]/u.test(plain(value)) ? text(value) : `\`${plain(value)}\``;
}

export function codes(values: readonly string[]): string {
  return values.map(code).join(", ");
}

export function link(label: string, url: string | null): string {
  const target = webUrl(url)?.replace(/[()|]/gu, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return target === undefined ? code(label) : `[${code(label)}](${target})`;
}

export function table(head: readonly string[], rows: readonly (readonly string[])[]): string[] {
  return [...[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`), ""];
}

/** Long tables fold, so that a pull request's comment stays short. */
export function section(heading: string, count: number, body: readonly string[], rows = count): string[] {
  if (count === 0) return [];
  return rows > 25
    ? ["<details>", `<summary>${heading} (${count})</summary>`, "", ...body, "</details>", ""]
    : [`### ${heading} (${count})`, "", ...body];
}

export function finish(lines: readonly string[]): string {
  return `${joinLines(lines).trimEnd()}\n`;
}

/** The first rows of a table, and one that counts the rest. */
export function firstRows(rows: readonly string[][], most: number): readonly string[][] {
  return rows.length > most ? [...rows.slice(0, most), [`and ${rows.length - most} more`]] : rows;
}
