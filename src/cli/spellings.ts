// eslint-find-rules accepts every spelling of a flag that yargs does, and existing scripts rely on all of them.
// This file rewrites those spellings before the command line is parsed.
import { camelCased, dashed, isFlagName, type FlagName } from "../core/command/index.js";
import { getPathKind } from "../core/util/index.js";

/** eslint-find-rules also accepts the name of each list's API method as a flag, such as `--getUnusedRules`. */
const METHOD_NAMES = new Map<string, FlagName>([
  ["getCurrentRules", "current"],
  ["getPluginRules", "plugin"],
  ["getAllAvailableRules", "allAvailable"],
  ["getUnusedRules", "unused"],
  ["getDeprecatedRules", "deprecated"],
]);

const COMMON_EXTENSION = /^(?:[cm]?[jt]sx?|json|md|vue)$/u;

/** Rewrites `--flatConfig` and `-flatConfig` as `--flat-config`, the name under which the parser knows its type. */
function withDashedName(word: string): string {
  const [, negation = "", written = "", value = ""] = /^--?(no-)?([a-z][a-zA-Z-]+)(=.*)?$/su.exec(word) ?? [];
  const name = METHOD_NAMES.get(camelCased(written)) ?? camelCased(written);
  return isFlagName(name) ? `--${negation}${dashed(name)}${value}` : word;
}

/**
 * Whether a word continues a list of extensions, as opposed to naming the config. If the list began without a dot, as
 * in `--ext js ts`, `takesAnyWord` is true and the word need not be a common extension.
 */
function isExtension(word: string, takesAnyWord: boolean): boolean {
  const isDotted = /^\.\w+(?:\.\w+)*$/u.test(word) && !word.startsWith(".eslintrc");
  const isBare = takesAnyWord ? /^\w+$/u.test(word) : COMMON_EXTENSION.test(word);
  return (isDotted || isBare) && !getPathKind(word);
}

/** Turns `--ext .js .ts` into `--ext .js --ext .ts`. What follows the extensions may still be the config. */
function spreadExtensions(words: readonly string[]): string[] {
  let isInList = false;
  let takesAnyWord = false;
  return words.flatMap((word, index) => {
    if (isInList && isExtension(word, takesAnyWord)) return ["--ext", word];
    const isFirstValue = words[index - 1] === "--ext";
    isInList = isFirstValue || word.startsWith("--ext=");
    // After `--ext=js`, a word such as `check` or `prettier` is a command or a config.
    takesAnyWord = isFirstValue && !word.startsWith(".");
    return [word];
  });
}

/** Rewrites a command line so that each flag has one spelling. Nothing after `--` is a flag. */
export function normalizeSpellings(argv: readonly string[]): string[] {
  const end = argv.includes("--") ? argv.indexOf("--") : argv.length;
  return [...spreadExtensions(argv.slice(0, end).map(withDashedName)), ...argv.slice(end)];
}
