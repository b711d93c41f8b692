// Translates the settings of `.editorconfig` and Prettier into styles, which can be compared with those of rules.
import type { PathConventions } from "../config/index.js";
import { styles, type RequiredStyle } from "../knowledge/index.js";

/** Whether two styles contradict each other. "spaces" without a number agrees with any number of spaces. */
export function disagree(a: RequiredStyle, b: RequiredStyle): boolean {
  const covers = (wide: RequiredStyle, narrow: RequiredStyle): boolean =>
    wide.wants === "spaces" && narrow.wants.endsWith("spaces");
  return a.preference === b.preference && a.wants !== b.wants && !covers(a, b) && !covers(b, a);
}

/** The styles that `.editorconfig` asks for. `other` is the file that sets each one. */
export function stylesOfEditorconfig({
  values,
  files,
}: PathConventions["editorconfig"]): { other: string; style: RequiredStyle }[] {
  const {
    indent_style: indent,
    indent_size: size,
    end_of_line: ending,
    insert_final_newline: newline,
    max_line_length: length,
    quote_type: quote,
  } = values;
  const byProperty = {
    indent_style: indent === "tab" && styles.indentation("tab"),
    indent_size: indent === "space" && styles.indentation(typeof size === "number" ? size : "any"),
    end_of_line: (ending === "lf" || ending === "crlf") && styles.lineEndings(ending === "crlf"),
    insert_final_newline: typeof newline === "boolean" && styles.finalNewline(newline),
    max_line_length: typeof length === "number" && styles.lineLength(length),
    quote_type: (quote === "single" || quote === "double") && styles.quotes(quote),
  };
  return Object.entries(byProperty).flatMap(([property, style]) =>
    style ? { other: files[property] ?? files.indent_style ?? ".editorconfig", style } : [],
  );
}

/** The styles that Prettier produces. An option that is not set counts with its default. */
export function stylesOfPrettier(options: Record<string, unknown>): RequiredStyle[] {
  const ending = options.endOfLine ?? "lf";
  const width = typeof options.printWidth === "number" ? options.printWidth : 80;
  return [
    styles.indentation(options.useTabs === true ? "tab" : (options.tabWidth ?? 2)),
    ...(ending === "lf" || ending === "crlf" ? [styles.lineEndings(ending === "crlf")] : []),
    styles.quotes(options.singleQuote ? "single" : "double"),
    styles.jsxQuotes(Boolean(options.jsxSingleQuote)),
    styles.semicolons(options.semi !== false),
    styles.finalNewline(true),
    // With `max_line_length = off` in `.editorconfig`, Prettier has no print width.
    ...(width === Infinity ? [] : [styles.lineLength(width)]),
  ];
}
