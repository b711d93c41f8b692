// oxlint's command line.

/** Only what is known to choose files and rules is passed on, since other flags write: `--fix`, `--suppress-all`. */
const SWITCH =
  /^--(?:[\w-]+-plugin|no-ignore|deny-warnings|no-error-on-unmatched-pattern|disable-nested-config|type-aware|type-check)$/u;
const WITH_VALUE = /^(?:-[cAWD]|--(?:config|tsconfig|allow|warn|deny|ignore-path|ignore-pattern|max-warnings))$/u;
const DROPPED_WITH_VALUE = /^(?:-f|--(?:format|debug|threads|report-unused-disable-directives-severity))$/u;
const LINTS_NOTHING = /^(?:--(?:init|lsp|rules|print-config|version|help)|-[hV])$/u;
/** What a hook runner fills in, such as `{staged_files}`. */
const PLACEHOLDER = /^\{\w*\}$/u;

/** The words to ask oxlint with, a flag apart from its value. `undefined` if the command lints nothing. */
export function argumentsToPassOn(given: readonly string[]): string[] | undefined {
  const end = given.includes("--") ? given.indexOf("--") : given.length;
  const words = given.slice(0, end).flatMap((word) => word.split(/(?<=^-[\w-]+)=|(?<=^-[cAWD])(?=[^=])/u));
  if (words.some((word) => LINTS_NOTHING.test(word))) return undefined;
  const kept = words.filter((word, at) => {
    const previous = words[at - 1] ?? "";
    if (WITH_VALUE.test(previous)) return true;
    if (DROPPED_WITH_VALUE.test(previous)) return false;
    return !word.startsWith("-") || SWITCH.test(word) || (WITH_VALUE.test(word) && at < words.length - 1);
  });
  const paths = given.slice(end + 1).map((word) => (word.startsWith("-") ? `./${word}` : word));
  return [...kept, ...paths].filter((word) => !PLACEHOLDER.test(word));
}

/** The last value that one of these flags has. */
export function valueOfFlag(args: readonly string[], ...flags: string[]): string | undefined {
  return args.findLast((_, at) => flags.includes(args[at - 1] ?? ""));
}

/** Whether `-A` names a rule, by oxlint's id. */
export function isAllowedByFlag(args: readonly string[], id: string): boolean {
  return args.some((word, at) => /^(?:-A|--allow)$/u.test(args[at - 1] ?? "") && `/${id}`.endsWith(`/${word}`));
}
