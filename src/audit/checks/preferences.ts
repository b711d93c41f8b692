import type { PathConventions } from "../../config/index.js";
import type { Rule } from "../../eslint/index.js";
import { dig, isRecord } from "../../shared/index.js";
import { isCoreOrHeir } from "../defaults.js";

export type Preference =
  "indentation" | "line endings" | "quotes" | "JSX quotes" | "semicolons" | "the final newline" | "line length";

/** `wants` is in words, so that equal wishes are equal strings. Plain "spaces" agrees with any number of them. */
export interface Wish {
  preference: Preference;
  wants: string;
}

function indentation(size: unknown, fallback: number): Wish {
  const value = (isRecord(size) ? size.indentMode : size) ?? fallback;
  return {
    preference: "indentation",
    wants: value === "tab" ? "tabs" : typeof value === "number" ? `${value} spaces` : "spaces",
  };
}

function lineLength([first, second]: readonly unknown[]): Wish {
  const length = [first, dig(first, "code"), dig(second, "code")].find((value) => typeof value === "number") ?? 80;
  return { preference: "line length", wants: `${length} columns` };
}

const lineEndings = (isWindows: boolean): Wish => ({ preference: "line endings", wants: isWindows ? "CRLF" : "LF" });
const finalNewline = (isWanted: boolean): Wish => ({
  preference: "the final newline",
  wants: isWanted ? "a final newline" : "no final newline",
});
const semicolons = (areWanted: boolean): Wish => ({
  preference: "semicolons",
  wants: areWanted ? "semicolons" : "no semicolons",
});
const quotes = (style: unknown): Wish => ({
  preference: "quotes",
  wants: style === "backtick" ? "backticks" : `${style === "single" ? "single" : "double"} quotes`,
});
const jsxQuotes = (isSingle: boolean): Wish => ({
  preference: "JSX quotes",
  wants: `${isSingle ? "single" : "double"} quotes`,
});

const WISHES = new Map<string, (options: readonly unknown[]) => Wish | undefined>([
  ["indent", ([size]) => indentation(size, 4)],
  ["indent-legacy", ([size]) => indentation(size, 4)],
  ["indent-binary-ops", ([size]) => indentation(size, 2)],
  ["jsx-indent", ([size]) => indentation(size, 4)],
  [
    "jsx-indent-props",
    ([size]) => (size === "first" || dig(size, "indentMode") === "first" ? undefined : indentation(size, 4)),
  ],
  ["script-indent", ([size]) => indentation(size, 2)],
  ["html-indent", ([size]) => indentation(size, 2)],
  [
    "no-tabs",
    ([options]) => (dig(options, "allowIndentationTabs") ? undefined : { preference: "indentation", wants: "spaces" }),
  ],
  ["linebreak-style", ([style]) => lineEndings(style === "windows")],
  ["quotes", ([style]) => quotes(style)],
  ["jsx-quotes", ([style]) => jsxQuotes(style === "prefer-single")],
  ["semi", ([style]) => semicolons(style !== "never")],
  ["eol-last", ([style]) => finalNewline(style !== "never")],
  ["max-len", lineLength],
]);

export function wishOf(rule: Rule, options: readonly unknown[]): Wish | undefined {
  const isKnown = isCoreOrHeir(rule) || ["react", "vue", "@babel", "babel"].includes(rule.plugin ?? "");
  return isKnown ? WISHES.get(rule.name)?.(options) : undefined;
}

export function mayHaveWish(id: string): boolean {
  return WISHES.has(id.slice(id.lastIndexOf("/") + 1));
}

export function disagree(a: Wish, b: Wish): boolean {
  const isLoose = (loose: Wish, other: Wish): boolean => loose.wants === "spaces" && other.wants.endsWith("spaces");
  return a.preference === b.preference && a.wants !== b.wants && !isLoose(a, b) && !isLoose(b, a);
}

/** Each wish with the file that makes it. */
export function wishesOfEditorconfig({
  values,
  files,
}: PathConventions["editorconfig"]): { other: string; wish: Wish }[] {
  const {
    indent_style: style,
    indent_size: size,
    end_of_line: ending,
    insert_final_newline: newline,
    max_line_length: length,
    quote_type: quote,
  } = values;
  const wishes = {
    indent_style: style === "tab" && indentation("tab", 0),
    indent_size: style === "space" && indentation(typeof size === "number" ? size : "any", 0),
    end_of_line: (ending === "lf" || ending === "crlf") && lineEndings(ending === "crlf"),
    insert_final_newline: typeof newline === "boolean" && finalNewline(newline),
    max_line_length: typeof length === "number" && lineLength([length]),
    quote_type: (quote === "single" || quote === "double") && quotes(quote),
  };
  return Object.entries(wishes).flatMap(([property, wish]) =>
    wish ? { other: files[property] ?? files.indent_style ?? ".editorconfig", wish } : [],
  );
}

/** Prettier has a default for everything. */
export function wishesOfPrettier(options: Record<string, unknown>): Wish[] {
  const ending = options.endOfLine ?? "lf";
  return [
    indentation(options.useTabs === true ? "tab" : options.tabWidth, 2),
    ...(ending === "lf" || ending === "crlf" ? [lineEndings(ending === "crlf")] : []),
    quotes(options.singleQuote ? "single" : "double"),
    jsxQuotes(Boolean(options.jsxSingleQuote)),
    semicolons(options.semi !== false),
    finalNewline(true),
    // `max_line_length = off` leaves it no width to aim at.
    ...(options.printWidth === Infinity ? [] : [lineLength([options.printWidth])]),
  ];
}
