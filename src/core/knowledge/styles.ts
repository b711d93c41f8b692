// Describes formatting styles in one form, so that rules, Prettier and .editorconfig can be compared.
import { getNested, isRecord } from "../util/index.js";
import type { StyleFact } from "./types.js";

type Preference =
  "indentation" | "line endings" | "quotes" | "JSX quotes" | "semicolons" | "the final newline" | "line length";

export interface RequiredStyle {
  preference: Preference;
  /** The style in words, so that equal styles are equal strings. Plain "spaces" agrees with any number of spaces. */
  wants: string;
}

/** Creates the `RequiredStyle` for each preference. */
export const styles = {
  indentation(size: unknown): RequiredStyle {
    if (size === "tab") return { preference: "indentation", wants: "tabs" };
    return { preference: "indentation", wants: typeof size === "number" ? `${size} spaces` : "spaces" };
  },
  quotes(mark: unknown): RequiredStyle {
    if (mark === "backtick") return { preference: "quotes", wants: "backticks" };
    return { preference: "quotes", wants: mark === "single" ? "single quotes" : "double quotes" };
  },
  jsxQuotes: (isSingle: boolean): RequiredStyle => ({
    preference: "JSX quotes",
    wants: isSingle ? "single quotes" : "double quotes",
  }),
  lineEndings: (isWindows: boolean): RequiredStyle => ({
    preference: "line endings",
    wants: isWindows ? "CRLF" : "LF",
  }),
  lineLength: (columns: number): RequiredStyle => ({ preference: "line length", wants: `${columns} columns` }),
  finalNewline: (isWanted: boolean): RequiredStyle => ({
    preference: "the final newline",
    wants: isWanted ? "a final newline" : "no final newline",
  }),
  semicolons: (areWanted: boolean): RequiredStyle => ({
    preference: "semicolons",
    wants: areWanted ? "semicolons" : "no semicolons",
  }),
};

/** Returns the style that a rule's options enforce, or `undefined` if they enforce none. */
export function readStyle(fact: StyleFact, [first, second]: readonly unknown[]): RequiredStyle | undefined {
  switch (fact.kind) {
    case "indent": {
      const size = isRecord(first) ? first.indentMode : first;
      return fact.canAlignWithFirst && size === "first" ? undefined : styles.indentation(size ?? fact.defaultSize);
    }
    case "no-tabs":
      return getNested(first, "allowIndentationTabs") ? undefined : styles.indentation("any");
    case "line-endings":
      return styles.lineEndings(first === "windows");
    case "quotes":
      return styles.quotes(first);
    case "jsx-quotes":
      return styles.jsxQuotes(first === "prefer-single");
    case "semicolons":
      return styles.semicolons(first !== "never");
    case "final-newline":
      return styles.finalNewline(first !== "never");
    case "line-length": {
      const columns = [first, getNested(first, "code"), getNested(second, "code")].find(
        (value) => typeof value === "number",
      );
      return styles.lineLength(columns ?? 80);
    }
  }
}
