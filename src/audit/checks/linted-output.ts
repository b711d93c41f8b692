import path from "node:path";
import type { ResolvedConfig } from "../../config/index.js";
import { gitIgnoredIn, workTreeOf } from "../../project/index.js";
import { ancestors, cached, groupBy, messageOf, type Context } from "../../shared/index.js";
import { OWN } from "./authors.js";
import type { Problem } from "./problem.js";
import { isSurelyLinted, realFilesOf } from "./real-files.js";

function findInConfig(config: ResolvedConfig, configs: readonly ResolvedConfig[], ignored: Set<string>): Problem[] {
  const outermost = new Map<string, string | undefined>();
  const ignoredAround = (file: string): string | undefined =>
    cached(outermost, path.dirname(file), () => ancestors(path.dirname(file)).findLast((each) => ignored.has(each)));
  const files = [...realFilesOf(config, configs).values()]
    .flat()
    .filter((file) => ignoredAround(file) !== undefined && isSurelyLinted(file, config, configs));
  const directories = [...groupBy(files, ignoredAround)]
    .map(([directory = "", { length }]) => ({ directory, files: length }))
    .sort((a, b) => b.files - a.files);
  return files.length === 0
    ? []
    : [{ code: "linted-output", config, rule: null, author: OWN, repairs: [], directories }];
}

/** Finds the directories that git ignores and ESLint lints. A single ignored file is mostly someone's own config. */
export function findLintedOutput(configs: readonly ResolvedConfig[], context: Context): Problem[] {
  const asked = new Map<string, Set<string>>();
  return configs.flatMap((config) => {
    const { directory } = config.opened.source;
    // A directory is asked about once, with the outermost config of its work tree.
    const around = ancestors(directory).filter((each) =>
      configs.some(({ opened }) => opened.source.directory === each),
    );
    const top = around.findLast((each) => workTreeOf(each) === workTreeOf(directory)) ?? directory;
    try {
      const ignored = cached(asked, top, () => gitIgnoredIn(top));
      return ignored.size === 0 ? [] : findInConfig(config, configs, ignored);
    } catch (error) {
      context.note(`It is not known what git ignores: ${messageOf(error)}`);
      return [];
    }
  });
}
