import path from "node:path";
import type { Selector } from "../eslint/index.js";
import { isStyleRule, PRETTIER_RULE } from "../knowledge/index.js";
import {
  ancestors,
  cached,
  firstLineOf,
  guardLoad,
  isFile,
  isOn,
  kindOf,
  toArray,
  unique,
  uniqueBy,
  type Context,
} from "../util/index.js";
import { Editorconfigs, type EditorSettings } from "./editorconfig.js";
import { optionsWithoutPrettier, readPrettierFile, type WrittenConfig } from "./prettier-files.js";
import { findPrettier, prettierDirectory, type PrettierOptions } from "./prettier.js";
import { realSamples } from "./project-files.js";
import { globsOfConfig, samplerFor } from "./resolve.js";
import type { ResolvedConfig } from "./resolved-config.js";
import type { Scope } from "./scope.js";
import type { Sample } from "./scopes/sampler.js";
import { findStyleFiles, ignoredGlobs, selectorsFrom, unignoredGlobs, type StyleFiles } from "./style-files.js";

/** What the project's other tools ask of the paths that one sample stands for. */
export interface PathConventions {
  sample: Sample;
  editorconfig: EditorSettings;
  /** `undefined` if Prettier leaves the path alone. Without a `file`, only an ESLint rule would run it. */
  prettier: { file: string | undefined; options: PrettierOptions } | undefined;
}

/** Divides a scope into the parts of which those tools may ask different things. */
export type Conventions = (scope: Scope) => readonly PathConventions[];

type Settings = Omit<PathConventions, "sample">;

const NO_SETTINGS: EditorSettings = { values: {}, files: {} };

/** For where no rule could disagree with them. */
function withoutConventions(samples: readonly Sample[]): PathConventions[] {
  return samples.map((sample) => ({ sample, editorconfig: NO_SETTINGS, prettier: undefined }));
}

class ConventionReader {
  readonly #top: string;
  readonly #editorconfigs: Editorconfigs;
  readonly #ignoreFile: string;
  readonly #usesPrettier: boolean;
  readonly #written = new Map<string, WrittenConfig>();
  /** Why each of these could not be read, by us or by Prettier. */
  readonly #failures = new Map<string, unknown>();
  readonly #refused = new Set<string | undefined>();

  constructor(
    private readonly config: ResolvedConfig,
    private readonly files: StyleFiles,
    private readonly needsOptions: boolean,
    private readonly context: Context,
  ) {
    this.#top = config.opened.source.directory;
    this.#editorconfigs = new Editorconfigs(context.show);
    this.#ignoreFile = path.join(prettierDirectory(this.#top), ".prettierignore");
    this.#usesPrettier = files.prettier.length > 0 || config.settingsOf(PRETTIER_RULE).some(({ value }) => isOn(value));
  }

  /** The globs at whose edges the settings may change. */
  async selectors(): Promise<Selector[]> {
    const { config, context, files } = this;
    const top = this.#top;
    for (const file of files.prettier) {
      try {
        const read = (): Promise<WrittenConfig> => readPrettierFile(file, config.eslint);
        this.#written.set(file, await guardLoad(context.show(file), context.timeout, read));
      } catch (error) {
        this.#failures.set(file, error);
      }
    }
    return [
      ...[...files.prettier, ...files.editorconfig].flatMap((file) => selectorsFrom(top, file, ["**/*"])),
      ...[...this.#written].flatMap(([file, { overrides }]) =>
        overrides.flatMap((override) => selectorsFrom(top, file, override.files, override.ignores)),
      ),
      ...(this.needsOptions ? files.editorconfig : []).flatMap((file) =>
        this.#editorconfigs.globsOf(file).flatMap((glob) => selectorsFrom(top, file, [glob])),
      ),
      ...(this.#usesPrettier ? selectorsFrom(top, this.#ignoreFile, unignoredGlobs(this.#ignoreFile)) : []),
    ];
  }

  /** Prettier takes milliseconds for a path, so it is asked once about those that these selectors do not tell apart. */
  #oncePerKind<Answer>(labels: readonly Selector[]): (sample: Sample, ask: () => Answer) => Answer {
    const sampler = samplerFor([], { labels }, this.context);
    const known = new Map<string, Answer>();
    return ({ path: file }, ask) => {
      const { kind, globs } = sampler.sampleOf(file);
      // Of a config that could not be read, the overrides are not known.
      return cached(known, [kind, globs, this.#failures.size > 0 && path.extname(file)].join(), ask);
    };
  }

  readerFor(selectors: readonly Selector[]): (sample: Sample) => Promise<PathConventions> {
    const ignoreFiles = [this.#ignoreFile, path.join(path.dirname(this.#ignoreFile), ".gitignore")];
    const forSettings = this.#oncePerKind<Promise<Settings>>(selectors);
    const forIgnores = this.#oncePerKind<Promise<boolean>>(
      ignoreFiles.flatMap((file) => selectorsFrom(this.#top, file, ignoredGlobs(file))),
    );
    return async (sample) => {
      const target = path.join(this.#top, sample.path);
      const { editorconfig, prettier } = await forSettings(sample, () => this.#settingsFor(target));
      const isIgnored = prettier !== undefined && (await forIgnores(sample, () => this.#prettierIgnores(target)));
      return { sample, editorconfig, prettier: isIgnored ? undefined : prettier };
    };
  }

  async #settingsFor(target: string): Promise<Settings> {
    const editorconfig =
      this.needsOptions && this.files.editorconfig.length > 0 ? this.#editorconfigs.settingsFor(target) : NO_SETTINGS;
    return { editorconfig, prettier: this.#usesPrettier ? await this.#prettierFor(target, editorconfig) : undefined };
  }

  #existingDirectoryOf(target: string): string {
    return ancestors(path.dirname(target)).find((each) => kindOf(each) === "directory") ?? this.#top;
  }

  async #prettierIgnores(target: string): Promise<boolean> {
    const prettier = findPrettier(this.#existingDirectoryOf(target), this.context);
    return (await prettier?.ignores(target, path.dirname(this.#ignoreFile))) ?? false;
  }

  async #prettierFor(target: string, editorconfig: EditorSettings): Promise<PathConventions["prettier"]> {
    const { context, files } = this;
    const above = ancestors(path.dirname(target));
    const [nearest] = above.flatMap((directory) => files.prettier.filter((file) => path.dirname(file) === directory));
    if (this.#refused.has(nearest)) return undefined;
    const name = nearest === undefined ? "Prettier's settings" : context.show(nearest);
    try {
      return await guardLoad(name, context.timeout, async () => {
        const directory = this.#existingDirectoryOf(target);
        const prettier = findPrettier(directory, context);
        if (!prettier) return this.#withoutPrettier(target, nearest, editorconfig);
        const options = this.needsOptions ? await prettier.optionsFor(target, directory) : {};
        const file = await prettier.configFileIn(directory);
        if (file !== null && this.#failures.has(file))
          context.note(`The overrides of ${name} may be missed: ${firstLineOf(this.#failures.get(file))}`);
        return { file: file === null ? undefined : context.show(file), options };
      });
    } catch (error) {
      this.#refused.add(nearest);
      context.note(`${name} could not be read, so rules are not compared with it: ${firstLineOf(error)}`);
      return undefined;
    }
  }

  #withoutPrettier(target: string, file: string | undefined, { values }: EditorSettings): PathConventions["prettier"] {
    if (isFile(this.#ignoreFile))
      this.context.note(`Prettier is not installed, so ${this.context.show(this.#ignoreFile)} is not read.`);
    if (file === undefined) return { file, options: optionsWithoutPrettier(target, undefined, values) };
    const written = this.#written.get(file);
    if (!written) throw this.#failures.get(file);
    return { file: this.context.show(file), options: optionsWithoutPrettier(target, { ...written, file }, values) };
  }
}

/** Samples for each scope, as if the config had layers with these selectors too. */
function splitScopes(
  config: ResolvedConfig,
  selectors: readonly Selector[],
  rules: readonly string[] | "all",
  configs: readonly ResolvedConfig[],
  context: Context,
): Map<Scope, Sample[]> {
  const { opened } = config;
  const parts = new Map<Scope, Sample[]>();
  if (selectors.length === 0) return parts;
  const globs = globsOfConfig(opened);
  const sampler = samplerFor([{ ...globs, selectors: [...globs.selectors, ...selectors] }], {}, context);
  const questions = rules === "all" ? [[]] : rules.map((rule) => config.layersDeciding(rule));
  const samplings = questions.map((layers) =>
    sampler.ofOverlaps([...layers.map(({ selector }) => selector), ...selectors]),
  );
  // A question about all rules is too large for made-up paths, so there the real files count.
  const known = [
    ...config.scopes.flatMap(({ samples }) => samples),
    ...(rules === "all" ? realSamples(config, configs) : []),
  ];
  const all = [
    ...known.map((sample) => ({ ...sample, ...sampler.sampleOf(sample.path), speculative: sample.speculative })),
    ...unique(samplings).flatMap(({ samples }) => samples),
  ];
  for (const sample of uniqueBy(all, (each) => [each.globs, path.extname(each.path)].join())) {
    const plain = { ...sample, ...config.sampleOf(sample.path), speculative: sample.speculative };
    const scope = config.scopeFor(plain);
    // An eslintrc config answers for any path, also for the `*.py` of an `.editorconfig`.
    const isAlike = (other: Sample): boolean =>
      !other.speculative && path.extname(other.path) === path.extname(sample.path);
    const isLinted = (): boolean =>
      opened.format === "flat" || opened.claims(path.join(opened.source.directory, sample.path));
    if (!scope || !(scope.samples.some(isAlike) || isLinted())) continue;
    if (scope.samples.length === 0) config.addSample(plain);
    cached(parts, scope, () => []).push(sample);
  }
  return parts;
}

/**
 * Asks Prettier and `.editorconfig` about the scopes where one of the `rules` is on, or about all.
 * `audited` are all the configs of the command.
 */
export async function readConventions(
  config: ResolvedConfig,
  rules: readonly string[] | "all",
  configs: readonly ResolvedConfig[],
  context: Context,
): Promise<Conventions> {
  if (rules.length === 0) return ({ samples }) => withoutConventions(samples);
  const isAsked = (scope: Scope): boolean =>
    rules === "all" || (!scope.speculative && rules.some((rule) => isOn(config.valueIn(scope, rule))));
  const known = new Map<Scope, PathConventions[]>();
  try {
    // Of the other rules it only matters whether Prettier formats their files, which it tells far sooner.
    const needsOptions = rules === "all" || rules.some((id) => toArray(config.rules.get(id)).some(isStyleRule));
    const reader = new ConventionReader(config, findStyleFiles(config, configs), needsOptions, context);
    const selectors = await reader.selectors();
    const read = reader.readerFor(selectors);
    const parts = splitScopes(config, selectors, rules, configs, context);
    for (const scope of config.scopes) {
      const samples = parts.get(scope) ?? scope.samples;
      if (!isAsked(scope)) known.set(scope, withoutConventions(samples));
      else for (const sample of samples) cached(known, scope, () => []).push(await read(sample));
    }
  } catch (error) {
    context.note(`${config.name} is not fully compared with Prettier and .editorconfig: ${firstLineOf(error)}`);
  }
  return (scope) => known.get(scope) ?? withoutConventions(scope.samples);
}
