// Chooses how the flat config refers to each entry of `extends`: by the preset's own flat form if that does the same to
// the project's files, and otherwise through FlatCompat.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { isEslintrcShaped } from "../../../core/config/index.js";
import {
  openConfigValue,
  packageOfExtends,
  specifierOfExtends,
  translateExtends,
  UnsupportedEslintError,
  type Format,
  type Layer,
  type OpenedConfig,
} from "../../../core/eslint/index.js";
import { CORE_PRESET, flatEquivalentPathsOf, WRAPPER_PACKAGES } from "../../../core/knowledge/index.js";
import { isDeclared } from "../../../core/project/index.js";
import {
  fingerprint,
  getNested,
  groupBy,
  isList,
  isOn,
  isRecord,
  loadLibrary,
  mergeRuleValues,
  parseRuleValue,
  recordOrEmpty,
  resolveImport,
  toArray,
  tryOrUndefined,
  unique,
  type Context,
} from "../../../core/util/index.js";

/** A value that the new config can import. */
export interface Reference {
  specifier: string;
  /** The preferred name of the variable. */
  variable?: string;
  /** The path to the value, from the module's default export. */
  keys: string[];
}

export interface PresetForm {
  /** Missing if the preset goes through FlatCompat. */
  reference?: Reference;
  isList: boolean;
  /** The layers that the new config gets. Missing if they are not known. */
  opened: OpenedConfig | undefined;
}

export interface Preset {
  flat: PresetForm | undefined;
  compat: PresetForm;
  /** The layers of the eslintrc form, if that still loads. */
  parts: Layer[];
}

/** Imports a module as the config `from` would. Under pnpm, a package that is not declared yet is only on NODE_PATH. */
export async function importFrom(specifier: string, from: string): Promise<unknown> {
  const url =
    tryOrUndefined(() => resolveImport(specifier, pathToFileURL(from).href)) ??
    tryOrUndefined(() => pathToFileURL(createRequire(from).resolve(specifier)).href);
  return url === undefined ? undefined : import(url).catch(() => undefined);
}

export function layersFor(opened: OpenedConfig | undefined, file: string): Layer[] {
  const indices = opened?.layersFor(path.join(opened.source.directory, file)) ?? [];
  return indices.flatMap((index) => opened?.layers[index] ?? []);
}

/** Fingerprints all that a preset does to a file, except for the language options, which are restated if they differ. */
function effectOn(opened: OpenedConfig, file: string): string {
  const entries = layersFor(opened, file).flatMap(({ rules }) => Object.entries(rules));
  const rules = [...groupBy(entries, ([id]) => id)].map(([id, group]) => {
    const value = mergeRuleValues(group.map(([, entry]) => parseRuleValue(entry)));
    return [id, isOn(value) ? value : "off"];
  });
  const { language, parser, processor, settings } = opened.setupFor(path.join(opened.source.directory, file)) ?? {};
  return fingerprint([Object.fromEntries(rules), language, parser, processor, settings]);
}

/** Each package has its own version of an environment's globals, so a few of them may be missing. */
function keepsGlobals(eslintrc: OpenedConfig, flat: OpenedConfig, file: string): boolean {
  const [before = {}, after = {}] = [eslintrc, flat].map(
    (opened) => opened.setupFor(path.join(opened.source.directory, file))?.globals,
  );
  const names = Object.keys(before).filter((name) => !Object.hasOwn(loadLibrary("globals").builtin, name));
  return names.filter((name) => !Object.hasOwn(after, name)).length * 10 <= names.length;
}

function rulesSetBy({ layers }: OpenedConfig): string {
  return unique(layers.flatMap(({ rules }) => Object.keys(rules)))
    .sort()
    .join();
}

function isFlatShaped(value: unknown): boolean {
  const layers = toArray(value);
  return layers.length > 0 && layers.every((layer) => isRecord(layer) && !isEslintrcShaped(layer) && !layer.configs);
}

/** Finds presets for the config `target`. `paths` are the files on which two forms of a preset must agree. */
export class PresetFinder {
  constructor(
    private readonly target: string,
    private readonly paths: readonly string[],
    private readonly context: Context,
  ) {}

  async #open(format: Format, getValue: () => unknown): Promise<OpenedConfig | undefined> {
    const directory = path.dirname(this.target);
    const source = { file: this.target, directory, lookIn: [directory, this.context.cwd], format, cascade: true };
    try {
      // Flat config resolves only the files that some layer names.
      const value = format === "flat" ? [{ files: ["**/?*"] }, ...toArray(getValue())] : getValue();
      const opened = await openConfigValue(source, value, this.context);
      layersFor(opened, "file.js");
      return opened;
    } catch (error) {
      if (error instanceof UnsupportedEslintError) throw error;
      return undefined;
    }
  }

  /** Lists where a plugin may export the flat form of a preset. Those with a matching name are `named`. */
  async #placesInPlugin(entry: string): Promise<Record<"named" | "others", Reference[]>> {
    const name = entry.slice(entry.lastIndexOf("/") + 1);
    const plugin = packageOfExtends(entry);
    const wrapper = WRAPPER_PACKAGES.get(plugin);
    const modules: Omit<Reference, "keys">[] =
      wrapper && isDeclared(wrapper.package, path.dirname(this.target))
        ? [{ specifier: wrapper.package, variable: wrapper.variable }]
        : [{ specifier: plugin }, { specifier: `${plugin}/flat` }];
    const camelCase = name.replace(/-(\w)/gu, (_, letter: string) => letter.toUpperCase());
    const namedKeys = [...flatEquivalentPathsOf(["configs", name]), ["configs", camelCase]];
    const named = modules.flatMap((module) => namedKeys.map((keys) => ({ ...module, keys })));
    const others: Reference[] = [];
    for (const module of modules) {
      const exported = getNested(await importFrom(module.specifier, this.target), "default");
      for (const keys of [["configs", "flat"], ["flatConfigs"], ["configs"]])
        for (const key of Object.keys(recordOrEmpty(getNested(exported, ...keys))))
          others.push({ ...module, keys: [...keys, key] });
    }
    return { named: [...named, { specifier: `${plugin}/${name}`, keys: [] }], others };
  }

  async #candidatesFor(entry: string, eslintrc: OpenedConfig | undefined): Promise<Reference[]> {
    if (entry.startsWith("plugin:")) {
      const { named, others } = await this.#placesInPlugin(entry);
      return eslintrc ? [...named, ...others] : named;
    }
    const specifier = specifierOfExtends(entry);
    // A config that has nothing but rules is valid in both formats. Any other is imported only if eslintrc refuses it.
    const mayBeFlat = !eslintrc || eslintrc.layers.every(({ changesSetup }) => !changesSetup);
    return [`${specifier}/flat`, ...(mayBeFlat ? [specifier] : [])].map((module) => ({ specifier: module, keys: [] }));
  }

  async #findFlatForm(entry: string, eslintrc: OpenedConfig | undefined): Promise<PresetForm | undefined> {
    for (const reference of await this.#candidatesFor(entry, eslintrc)) {
      const module = await importFrom(reference.specifier, this.target);
      // Nx's flat presets are getters, which throw if a package that they need is not installed.
      const value = tryOrUndefined(() => getNested(module, "default", ...reference.keys));
      const opened = isFlatShaped(value) ? await this.#open("flat", () => value) : undefined;
      if (!opened) continue;
      // If the new release has no eslintrc form, only the comparison of the whole config can judge the flat one.
      const isSame =
        !eslintrc ||
        (rulesSetBy(eslintrc) === rulesSetBy(opened) &&
          this.paths.every(
            (file) => effectOn(eslintrc, file) === effectOn(opened, file) && keepsGlobals(eslintrc, opened, file),
          ));
      if (isSame) return { reference, isList: isList(value), opened };
    }
    return undefined;
  }

  /** `entry` is an absolute path if it is not the name of a preset. */
  async find(entry: string): Promise<Preset> {
    if (entry.startsWith("eslint:")) {
      const keys = ["configs", entry.slice("eslint:".length)];
      const reference = { specifier: CORE_PRESET.package, variable: CORE_PRESET.variable, keys };
      const form = { reference, isList: false, opened: undefined };
      return { flat: form, compat: form, parts: [] };
    }
    const eslintrc = await this.#open("eslintrc", () => ({ root: true, extends: entry }));
    // Nx's base config ignores every file, which would hide what it does to the files of a project that extends it.
    const isGlobalIgnore = (layer: unknown): boolean => Object.keys(recordOrEmpty(layer)).join() === "ignores";
    const translate = (config: OpenedConfig): unknown[] =>
      toArray(translateExtends(config, entry)).filter((layer) => !isGlobalIgnore(layer));
    const opened = eslintrc && (await this.#open("flat", () => translate(eslintrc)));
    return {
      flat: path.isAbsolute(entry) ? undefined : await this.#findFlatForm(entry, eslintrc),
      compat: { isList: true, opened },
      parts: eslintrc?.layers ?? [],
    };
  }
}
