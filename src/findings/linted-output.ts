import path from "node:path";
import type { ResolvedConfig } from "../core/config/index.js";
import { defineFinding, type CheckedProject, type Report } from "../core/finding/index.js";
import { gitIgnoredIn, workTreeOf } from "../core/project/index.js";
import { isSurelyLinted, realFilesOf } from "../core/rules/index.js";
import { ancestors, cached, groupBy, messageOf, plural, truncateList } from "../core/util/index.js";

interface LintedOutput {
  /** The directories that git ignores, each with the number of files that ESLint lints in it. */
  directories: { directory: string; files: number }[];
}

function findInConfig(
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
  ignored: Set<string>,
): Report<LintedOutput>[] {
  const outermost = new Map<string, string | undefined>();
  const ignoredAround = (file: string): string | undefined =>
    cached(outermost, path.dirname(file), () => ancestors(path.dirname(file)).findLast((each) => ignored.has(each)));
  const files = [...realFilesOf(config, configs).values()]
    .flat()
    .filter((file) => ignoredAround(file) !== undefined && isSurelyLinted(file, config, configs));
  const directories = [...groupBy(files, ignoredAround)]
    .map(([directory = "", { length }]) => ({ directory, files: length }))
    .sort((a, b) => b.files - a.files);
  return files.length === 0 ? [] : [{ config, data: { directories } }];
}

/** Finds the directories that git ignores and ESLint lints. A single ignored file is mostly someone's own config. */
function findLintedOutput({ configs, context }: CheckedProject): Report<LintedOutput>[] {
  const resolvedConfigs = configs.map(({ config }) => config);
  const asked = new Map<string, Set<string>>();
  return resolvedConfigs.flatMap((config) => {
    const { directory } = config.opened.source;
    // A directory is asked about once, with the outermost config of its work tree.
    const around = ancestors(directory).filter((each) =>
      resolvedConfigs.some(({ opened }) => opened.source.directory === each),
    );
    const top = around.findLast((each) => workTreeOf(each) === workTreeOf(directory)) ?? directory;
    try {
      const ignored = cached(asked, top, () => gitIgnoredIn(top));
      return ignored.size === 0 ? [] : findInConfig(config, resolvedConfigs, ignored);
    } catch (error) {
      context.note(`It is not known what git ignores: ${messageOf(error)}`);
      return [];
    }
  });
}

export const lintedOutput = defineFinding<"linted-output", LintedOutput>({
  code: "linted-output",
  severity: "warning",
  consequence: "unenforced",
  help: {
    cause: "ESLint lints directories that git ignores.",
    fix: "Ignore them in the config too, best by taking in .gitignore.",
  },
  find: findLintedOutput,
  message({ config, data }, context) {
    const names = data.directories.map(
      ({ directory, files }) => `${context.show(directory)}/ (${plural(files, "file")})`,
    );
    const advice =
      config.opened.format === "flat"
        ? "Add a global ignore, or take in .gitignore with `includeIgnoreFile` from @eslint/compat."
        : "Add it to `ignorePatterns`, or run ESLint with `--ignore-path .gitignore`.";
    return `ESLint lints what git ignores: ${truncateList(names)}. ${advice}`;
  },
});
