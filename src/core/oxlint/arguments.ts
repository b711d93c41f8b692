// Reads oxlint's command line.

/** Only flags that select files and rules are kept. Others, such as `--fix` and `--suppress-all`, may write files. */
const KEPT_SWITCH =
  /^--(?:[\w-]+-plugin|no-ignore|deny-warnings|no-error-on-unmatched-pattern|disable-nested-config|type-aware|type-check)$/u;
const KEPT_WITH_VALUE = /^(?:-[cAWD]|--(?:config|tsconfig|allow|warn|deny|ignore-path|ignore-pattern|max-warnings))$/u;
const DROPPED_WITH_VALUE = /^(?:-f|--(?:format|debug|threads|report-unused-disable-directives-severity))$/u;
const LINTS_NOTHING = /^(?:--(?:init|lsp|rules|print-config|version|help)|-[hV])$/u;
/** A placeholder that a git hook runner fills in, such as `{staged_files}`. */
const PLACEHOLDER = /^\{\w*\}$/u;

/**
 * Reduces the arguments of one of the project's oxlint commands to those that are safe to run. A flag and its value
 * become separate arguments. Returns `undefined` if the command lints nothing.
 */
export function argumentsToPassOn(given: readonly string[]): string[] | undefined {
  const end = given.includes("--") ? given.indexOf("--") : given.length;
  // Splits `--config=file` and `-cfile` in two.
  const words = given.slice(0, end).flatMap((word) => word.split(/(?<=^-[\w-]+)=|(?<=^-[cAWD])(?=[^=])/u));
  if (words.some((word) => LINTS_NOTHING.test(word))) return undefined;
  const kept = words.filter((word, index) => {
    const previous = words[index - 1] ?? "";
    if (KEPT_WITH_VALUE.test(previous)) return true;
    if (DROPPED_WITH_VALUE.test(previous)) return false;
    if (!word.startsWith("-") || KEPT_SWITCH.test(word)) return true;
    const hasValue = index < words.length - 1;
    return KEPT_WITH_VALUE.test(word) && hasValue;
  });
  const paths = given.slice(end + 1).map((word) => (word.startsWith("-") ? `./${word}` : word));
  return [...kept, ...paths].filter((word) => !PLACEHOLDER.test(word));
}

/** Returns the value after the last occurrence of any of these flags. */
export function valueOfFlag(args: readonly string[], ...flags: string[]): string | undefined {
  return args.findLast((_, index) => flags.includes(args[index - 1] ?? ""));
}

/** Whether `-A` or `--allow` turns a rule off by name. `id` is oxlint's id, and the flag may omit its plugin. */
export function isAllowedByFlag(args: readonly string[], id: string): boolean {
  return args.some((word, index) => /^(?:-A|--allow)$/u.test(args[index - 1] ?? "") && `/${id}`.endsWith(`/${word}`));
}
