import { createRequire } from "node:module";
import path from "node:path";
import { ancestors, cached, CacheKey, findPackage, isFile, type Context } from "../util/index.js";

export type PrettierOptions = Record<string, unknown>;

/** What Prettier 2 and 3 have in common. */
interface Api {
  version: string;
  clearConfigCache(): unknown;
  resolveConfigFile(file: string): Promise<string | null>;
  resolveConfig(file: string, options: { editorconfig: boolean; config?: string }): Promise<PrettierOptions | null>;
  getFileInfo(file: string, options: object): Promise<{ ignored: boolean }>;
  format(text: string, options: PrettierOptions): string | Promise<string>;
}

/** The project's own Prettier. Asking it runs the project's Prettier config, so callers use `guardLoad`. */
export class Prettier {
  #api: Promise<Api> | undefined;
  readonly #configFiles = new Map<string, Promise<string | null>>();

  constructor(private readonly root: string) {}

  #load(): Promise<Api> {
    return (this.#api ??= (async (): Promise<Api> => {
      const api = createRequire(path.join(this.root, "package.json"))(this.root) as Api;
      // An earlier call in this process may have read files that have changed since.
      await api.clearConfigCache();
      return api;
    })());
  }

  /** The config that governs the files of a directory; `null` if there is none. */
  configFileIn(directory: string): Promise<string | null> {
    return cached(this.#configFiles, directory, async () =>
      (await this.#load()).resolveConfigFile(path.join(directory, "file.js")),
    );
  }

  /**
   * With overrides and `.editorconfig` applied, and without Prettier's defaults. For a file that does not exist,
   * `directory` is the nearest one that does, which spares Prettier a search.
   */
  async optionsFor(file: string, directory = path.dirname(file)): Promise<PrettierOptions> {
    const config = (await this.configFileIn(directory)) ?? undefined;
    return (await (await this.#load()).resolveConfig(file, { editorconfig: true, config })) ?? {};
  }

  async format(text: string, file: string): Promise<string> {
    const options = await this.optionsFor(file);
    return (await this.#load()).format(text, { ...options, filepath: file });
  }

  /** Whether the `prettier` command leaves a file alone when it is run in `directory`. */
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

/** The Prettier that code in `directory` can import. None of it is loaded until it is asked something. */
export function findPrettier(directory: string, context: Context): Prettier | undefined {
  const root = findPackage("prettier", directory);
  return root === undefined ? undefined : context.cache.get(INSTALLATIONS, root, () => new Prettier(root));
}

/** Where a project runs Prettier, which reads its ignore files only there: beside the nearest one. */
export function prettierDirectory(directory: string): string {
  return ancestors(directory).find((each) => isFile(path.join(each, ".prettierignore"))) ?? directory;
}
