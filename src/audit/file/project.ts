import path from "node:path";
import { listIfReadable, type ResolvedConfig, type Traced } from "../../config/index.js";
import { cached, compareText, type Context } from "../../shared/index.js";
import { FileExplainer, type FileExplanation } from "./explainer.js";

/** The files that have one explanation. So each file adds only its name to the report. */
export interface FileGroup extends Omit<FileExplanation, "layers"> {
  /** Their indices. */
  layers: number[];
  /** A name that ends in `/` is a directory that ESLint does not enter. */
  paths: [directory: string, names: string[]][];
}

/** Explains each file that a config governs. After `--file` or `--ext`, only those of the scopes that are left. */
export function explainProjectFiles(traced: Traced, audited: readonly ResolvedConfig[], context: Context): FileGroup[] {
  const { config } = traced;
  const explainer = new FileExplainer(traced, context);
  const nested = new Set(audited.map(({ opened }) => opened.source.directory));
  const groups = new Map<FileExplanation, Map<string, string[]>>();
  const visit = (directory: string): void => {
    const shown = context.show(directory);
    const add = (name: string, explanation: FileExplanation): void => {
      const paths = cached(groups, explanation, () => new Map());
      cached(paths, shown, () => []).push(name);
    };
    const { files, directories } = listIfReadable(directory);
    for (const name of files.sort(compareText)) add(name, explainer.explain(path.join(directory, name)));
    for (const child of directories.filter((each) => !nested.has(each))) {
      if (!config.opened.ignoresDirectory(child)) visit(child);
      else add(`${path.basename(child)}/`, explainer.explainIgnoredDirectory(child));
    }
  };
  visit(config.opened.source.directory);

  const keys = new Set(config.scopes.map(({ key }) => key));
  return [...groups]
    .map(([each, paths]) => ({ ...each, layers: each.layers.map(({ index }) => index), paths: [...paths] }))
    .filter(({ linted, layers }) => !config.narrowed || (linted && keys.has(layers.join())));
}
