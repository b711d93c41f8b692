import { createRequire } from "node:module";
import path from "node:path";
import { ancestors, cached, CacheKey, findPackage, isFile, type Context } from "../util/index.js";

export type PrettierOptions = Record<string, unknown>;

/** The part of the API that Prettier 2 and 3 have in common. */
interface Api {
  version: string;
  clearConfigCache(): unknown;
  resolveConfigFile(file: string): Promise<string | null>;
  resolveConfig(file: string, options: { editorconfig: boolean; config?: string }): Promise<PrettierOptions | null>;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
  format(text: string, options: PrettierOptions): string | Promise<string>;
}

async function loadApi(root: string): Promise<Api> {
  const api = createRequire(path.join(root, "package.json"))(root) as Api;
  // An earlier call in this process may have read files that have changed since.
  await api.clearConfigCache();
  return api;
}

/** The project's Prettier. Its methods can run the project's Prettier config, so call them inside `guardLoad`. */
class Prettier {
  #api: Promise<Api> | undefined;
  readonly #configFiles = new Map<string, Promise<string | null>>();

  constructor(private readonly root: string) {}

  #load(): Promise<Api> {
    return (this.#api ??= loadApi(this.root));
  }

  /** The Prettier config that applies to the files of a directory, or `null` if there is none. */
  configFileIn(directory: string): Promise<string | null> {
    return cached(this.#configFiles, directory, async () =>
      (await this.#load()).resolveConfigFile(path.join(directory, "file.js")),
    );
  }

  /**
   * The options for a file, with overrides and `.editorconfig` applied, but without Prettier's defaults.
   * For a made-up path, pass the nearest existing `directory`, which saves Prettier a search.
   */
  async optionsFor(file: string, directory = path.dirname(file)): Promise<PrettierOptions> {
    const config = (await this.configFileIn(directory)) ?? undefined;
    const api = await this.#load();
    return (await api.resolveConfig(file, { editorconfig: true, config })) ?? {};
  }

  async format(text: string, file: string): Promise<string> {
    const options = await this.optionsFor(file);
    return (await this.#load()).format(text, { ...options, filepath: file });
  }

  /** Whether the `prettier` command ignores a file when it is run in `directory`. */
  async ignores(file: string, directory: string): Promise<boolean> {
    const api = await this.#load();
    const isVersion2 = parseInt(api.version) < 3;
    const names = isVersion2 ? [".prettierignore"] : [".gitignore", ".prettierignore"];
    const files = names.map((name) => path.join(directory, name)).filter(isFile);
    if (files.length === 0) return false;
    // Prettier 2 takes one ignore file, and would search node_modules for plugins.
    const options = isVersion2 ? { ignorePath: files[0], pluginSearchDirs: false } : { ignorePath: files };
    return (await api.getFileInfo(file, { ...options, resolveConfig: false })).ignored;
  }
}

const INSTALLATIONS = new CacheKey<Prettier>("Prettier installations");

/** The Prettier that code in `directory` can import. The package is loaded at the first method call. */
export function findPrettier(directory: string, context: Context): Prettier | undefined {
  const root = findPackage("prettier", directory);
  return root === undefined ? undefined : context.cache.get(INSTALLATIONS, root, () => new Prettier(root));
}

/**
 * The directory in which the project presumably runs Prettier: the nearest one with a `.prettierignore`.
 * Prettier reads ignore files only from its working directory.
 */
export function prettierDirectory(directory: string): string {
  return ancestors(directory).find((ancestor) => isFile(path.join(ancestor, ".prettierignore"))) ?? directory;
}
