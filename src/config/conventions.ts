import path from "node:path";
import type { Selector } from "../eslint/index.js";
import { PRETTIER_RULE } from "../knowledge/index.js";
import { ancestors, cached, firstLineOf, guardLoad, isFile, isOn, kindOf, type Context } from "../shared/index.js";
import { Editorconfigs, type EditorSettings } from "./editorconfig.js";
import { optionsWithoutPrettier, readPrettierFile, type WrittenConfig } from "./prettier-files.js";
import { findPrettier, prettierDirectory, type PrettierOptions } from "./prettier.js";
import { samplesFor, globsOfConfig } from "./resolve.js";
import type { ResolvedConfig } from "./resolved-config.js";
import type { Scope } from "./scope.js";
import type { Sample } from "./scopes/samples.js";
import { findStyleFiles, selectorsFrom, unignoredGlobs, type StyleFiles } from "./style-files.js";

/** What the project's other tools ask of the paths that one sample stands for. */
export interface PathConventions {
  sample: Sample;
  editorconfig: EditorSettings;
  /** `undefined` if Prettier leaves the path alone. Without a `file`, only an ESLint rule would run it. */
  prettier: { file: string | undefined; options: PrettierOptions } | undefined;
}

/** Divides a scope into the parts of which those tools may ask different things. */
export type Conventions = (scope: Scope) => readonly PathConventions[];

const NO_SETTINGS: EditorSettings = { values: {}, files: {} };

/** For when no rule could disagree with them: it reads nothing. */
const NO_CONVENTIONS: Conventions = ({ samples }) =>
  samples.map((sample) => ({ sample, editorconfig: NO_SETTINGS, prettier: undefined }));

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
      ...files.editorconfig.flatMap((file) =>
        this.#editorconfigs.globsOf(file).flatMap((glob) => selectorsFrom(top, file, [glob])),
      ),
      ...(this.#usesPrettier ? selectorsFrom(top, this.#ignoreFile, unignoredGlobs(this.#ignoreFile)) : []),
    ];
  }

  async read(sample: Sample): Promise<PathConventions> {
    const target = path.join(this.#top, sample.path);
    const editorconfig = this.files.editorconfig.length > 0 ? this.#editorconfigs.settingsFor(target) : NO_SETTINGS;
    const prettier = this.#usesPrettier ? await this.#prettierFor(target, editorconfig) : undefined;
    return { sample, editorconfig, prettier };
  }

  async #prettierFor(target: string, editorconfig: EditorSettings): Promise<PathConventions["prettier"]> {
    const { context, files } = this;
    const above = ancestors(path.dirname(target));
    const [nearest] = above.flatMap((directory) => files.prettier.filter((file) => path.dirname(file) === directory));
    if (this.#refused.has(nearest)) return undefined;
    const name = nearest === undefined ? "Prettier's settings" : context.show(nearest);
    try {
      return await guardLoad(name, context.timeout, async () => {
        const directory = above.find((each) => kindOf(each) === "directory") ?? this.#top;
        const prettier = findPrettier(directory, context);
        if (!prettier) return this.#withoutPrettier(target, nearest, editorconfig);
        if (await prettier.ignores(target, path.dirname(this.#ignoreFile))) return undefined;
        const options = await prettier.optionsFor(target, directory);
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
function splitScopes(config: ResolvedConfig, selectors: readonly Selector[], context: Context): Map<Scope, Sample[]> {
  const { opened } = config;
  const parts = new Map<Scope, Sample[]>();
  if (selectors.length === 0) return parts;
  const globs = globsOfConfig(opened);
  const widened = { ...globs, selectors: [...globs.selectors, ...selectors] };
  for (const sample of samplesFor([widened], [opened], { thorough: true }, context).samples) {
    const file = path.join(opened.source.directory, sample.path);
    const indices = opened.layersFor(file);
    const scope = indices && config.scopeOf(indices);
    // An eslintrc config answers for any path, also for the `*.py` of an `.editorconfig`.
    const isAlike = (other: Sample): boolean => !other.speculative && path.extname(other.path) === path.extname(file);
    if (scope && (opened.claims(file) || scope.samples.some(isAlike))) cached(parts, scope, () => []).push(sample);
  }
  return parts;
}

/** Asks Prettier and `.editorconfig` about `scopes`. `audited` are all the configs of the command. */
export async function readConventions(
  config: ResolvedConfig,
  scopes: readonly Scope[],
  audited: readonly ResolvedConfig[],
  context: Context,
): Promise<Conventions> {
  if (scopes.length === 0) return NO_CONVENTIONS;
  const known = new Map<Scope, PathConventions[]>();
  try {
    const elsewhere = new Set(audited.map(({ opened }) => opened.source.directory));
    const reader = new ConventionReader(config, findStyleFiles(config.opened, elsewhere), context);
    const parts = splitScopes(config, await reader.selectors(), context);
    for (const scope of scopes) {
      for (const sample of parts.get(scope) ?? scope.samples) {
        const part = await reader.read(sample);
        cached(known, scope, () => []).push(part);
      }
    }
  } catch (error) {
    context.note(`${config.name} is not fully compared with Prettier and .editorconfig: ${firstLineOf(error)}`);
  }
  return (scope) => known.get(scope) ?? NO_CONVENTIONS(scope);
}
