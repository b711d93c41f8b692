import { openAll, readConventions, resolve, type ResolvedConfig } from "../config/index.js";
import type { OpenedConfig } from "../eslint/index.js";
import type { Context } from "../shared/index.js";
import { globsOfPaths, survey, Surroundings, type RunnerOptions, type Survey } from "../trial/index.js";
import { configArguments, type ConfigOptions } from "./options.js";

export interface SourceOptions extends Omit<ConfigOptions, "entry">, RunnerOptions {
  /** Files, directories or globs to lint. Default: `cwd`. */
  paths?: string[];
  /** More extensions to lint, as `eslint --ext` takes them for an eslintrc config. */
  ext?: readonly string[];
}

/** A project's configs together with the files that they govern. */
export interface SourceProject extends Survey {
  configs: ResolvedConfig[];
  /** For each config, the globs of the paths that were asked for, if those leave some of its files out. */
  limits: (string[] | undefined)[];
  surroundingsOf: (config: ResolvedConfig) => Surroundings;
}

/** The configs that lint the project, and never the one that a shareable config's package publishes. */
export function openLintConfigs(options: SourceOptions, context: Context): Promise<OpenedConfig[]> {
  return openAll(configArguments(options), { ...options, entry: "never" }, context);
}

export async function surveyProject(
  opened: readonly OpenedConfig[],
  { paths = [], ext }: SourceOptions,
  context: Context,
): Promise<SourceProject> {
  const globs = opened.map(({ source }) => globsOfPaths(paths, source.directory, context));
  const configs: ResolvedConfig[] = [];
  for (const [at, each] of opened.entries())
    configs.push(await resolve(each, { thorough: true, split: globs[at] }, context));
  const found = await survey(configs, paths, ext, context);
  // The survey adds the scopes that only real files lead to.
  const surroundings = new Map<ResolvedConfig, Surroundings>();
  for (const config of configs)
    surroundings.set(config, new Surroundings(config, await readConventions(config, config.scopes, configs, context)));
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
