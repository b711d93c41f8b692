import { readConventions, resolve, type ResolvedConfig } from "../config/index.js";
import type { OpenedConfig } from "../eslint/index.js";
import { FindRulesError, type Context } from "../util/index.js";
import { globsOfPaths, listProjectFiles, type ProjectFiles } from "./project-files.js";
import { Surroundings } from "./surroundings.js";

export interface PathOptions {
  /** Files, directories or globs to lint. Default: `cwd`. */
  paths?: string[];
  /** More extensions to lint, as `eslint --ext` takes them for an eslintrc config. */
  ext?: readonly string[];
}

/** A project's configs together with the files that they govern. */
export interface SourceProject extends ProjectFiles {
  configs: ResolvedConfig[];
  /** For each config, the globs of the paths that were asked for, if those leave some of its files out. */
  limits: (string[] | undefined)[];
  surroundingsOf: (config: ResolvedConfig) => Surroundings;
}

export async function loadProject(
  opened: readonly OpenedConfig[],
  { paths = [], ext }: PathOptions,
  context: Context,
): Promise<SourceProject> {
  const globs = opened.map(({ source }) => globsOfPaths(paths, source.directory, context));
  const configs: ResolvedConfig[] = [];
  for (const [at, each] of opened.entries())
    configs.push(await resolve(each, { thorough: true, beside: opened, split: globs[at] }, context));
  const found = listProjectFiles(configs, context, paths, ext);
  if (!found.files.some(({ isChosen }) => isChosen)) {
    throw new FindRulesError(
      `There is no file to lint in ${paths.join(", ") || "this directory"}: all are ignored, or no layer names them.`,
    );
  }
  // The listing adds the scopes that only real files lead to.
  const surroundings = new Map<ResolvedConfig, Surroundings>();
  for (const [at, config] of configs.entries()) {
    const files = found.files.filter((each) => each.config === at).map(({ file }) => file);
    surroundings.set(
      config,
      new Surroundings(config, await readConventions(config, "all", configs, context), files, context),
    );
  }
  return {
    ...found,
    configs,
    limits: globs.map((limit, at) =>
      found.files.some(({ config, isChosen }) => config === at && !isChosen) ? limit : undefined,
    ),
    surroundingsOf(config): Surroundings {
      const known = surroundings.get(config);
      if (!known) throw new RangeError(`${config.name} is not in the project.`);
      return known;
    },
  };
}
