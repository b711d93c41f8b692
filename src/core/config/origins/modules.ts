import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import {
  cached,
  dig,
  firstLineOf,
  installedPackageOf,
  isList,
  isPathSpecifier,
  isRecord,
  LIMITS,
  packageOfSpecifier,
  readBytes,
  resolveImport,
  type Context,
} from "../../util/index.js";
import { ownFileOf, parseSource } from "../syntax/sources.js";
import type { Import, SourceFile } from "../syntax/tree.js";

/** The config's own files, parsed, and the packages that they import, as loaded. */
export class Modules {
  readonly #sources = new Map<string, SourceFile | undefined>();
  readonly #ownFiles = new Map<Import, string | undefined>();
  readonly #values = new Map<Import, unknown>();
  readonly #owners = new WeakMap<object, string>();

  constructor(private readonly context: Context) {}

  source(file: string): SourceFile | undefined {
    return cached(this.#sources, fs.realpathSync(file), () => {
      try {
        return parseSource(file, readBytes(file, this.context.show(file), LIMITS.configBytes).toString("utf8"));
      } catch (error) {
        this.context.note(`Settings in ${this.context.show(file)} have no lines: ${firstLineOf(error)}`);
        return undefined;
      }
    });
  }

  ownFile(found: Import): string | undefined {
    return cached(this.#ownFiles, found, () => ownFileOf(found));
  }

  packageOf({ specifier }: Import): string | null {
    if (specifier.startsWith("node:") || specifier.startsWith("#")) return null;
    return isPathSpecifier(specifier)
      ? installedPackageOf(specifier.replaceAll("/", path.sep))
      : packageOfSpecifier(specifier);
  }

  /** What a package import gave; `undefined` if that is not known. */
  valueOf(found: Import): unknown {
    return this.#values.get(found);
  }

  /** The package that exports this `rules` object. */
  ownerOf(rules: object): string | undefined {
    return this.#owners.get(rules);
  }

  /** Reads a file and all of its own that it imports. */
  async load(entry: string): Promise<SourceFile[]> {
    const files = new Set([entry]);
    const sources: SourceFile[] = [];
    for (const file of files) {
      const source = this.source(file);
      if (source) sources.push(source);
      for (const found of source?.imports ?? []) {
        const own = this.ownFile(found);
        if (own !== undefined) files.add(own);
        else if (!this.#values.has(found)) await this.#remember(found);
      }
    }
    return sources;
  }

  async #remember(found: Import): Promise<void> {
    const name = this.packageOf(found);
    const value = name === null ? undefined : await loadedValue(found).catch(() => undefined);
    this.#values.set(found, value);
    if (name !== null) this.#indexRules(value, name, 0);
  }

  #indexRules(value: unknown, name: string, depth: number): void {
    // A proxy runs code when it is looked at, and Vue's presets throw then.
    if (depth > 5 || types.isProxy(value) || (!isRecord(value) && !isList(value))) return;
    if (isRecord(value) && isRecord(value.rules) && !this.#owners.has(value.rules)) this.#owners.set(value.rules, name);
    for (const [key, { value: member }] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
      // Reading descriptors skips getters, which would load what the config did not.
      if (!["rules", "plugins", "languageOptions", "parser", "parserOptions"].includes(key))
        this.#indexRules(member, name, depth + 1);
    }
  }
}

/** Takes a package from Node's module caches. It runs nothing that the config has not run. */
async function loadedValue({ specifier, from, how, isStatic }: Import): Promise<unknown> {
  const parent = pathToFileURL(fs.realpathSync(from)).href;
  if (how === "import") return isStatic ? import(resolveImport(specifier, parent)) : undefined;
  const require = createRequire(parent);
  return dig(require.cache[require.resolve(specifier)], "exports");
}
