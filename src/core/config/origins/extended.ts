import fs from "node:fs";
import { createRequire } from "node:module";
import { isScript, packageOfExtends } from "../../eslint/index.js";
import {
  dig,
  installedPackageOf,
  isPathSpecifier,
  isRecord,
  isText,
  library,
  packageOfSpecifier,
  toArray,
  withoutBom,
} from "../../util/index.js";

/** The `rules` of one eslintrc config or override, and the package that holds them; `null` for the project. */
export interface ExtendedRules {
  rules: Record<string, unknown>;
  package: string | null;
}

/** An eslintrc config, with the files that led to it, the nearest first. */
interface Loaded {
  data: unknown;
  package: string | null;
  from: string[];
  /** The configs that extend it, by file and name. */
  chain: string[];
}

/** Scripts come from Node's cache, so nothing runs that the config has not run. */
function contentOf(file: string): unknown {
  if (isScript(file)) return dig(createRequire(file).cache[file], "exports");
  const text = withoutBom(fs.readFileSync(file, "utf8"));
  return /\.ya?ml$/u.test(file) ? library("yaml").parse(text) : library("jsonc-parser").parse(text);
}

function load(name: string, parent: Loaded): Loaded | undefined {
  const isPreset = name.startsWith("plugin:");
  const named = isPathSpecifier(name) ? undefined : packageOfExtends(name);
  const subpath = isPreset ? "" : name.slice(packageOfSpecifier(name).length);
  // Plugins are found from the project, unless a patch lets a config bring its own.
  for (const from of isPreset ? parent.from.toReversed() : parent.from.slice(0, 1)) {
    try {
      const file = createRequire(from).resolve(named === undefined ? name : named + subpath);
      const preset = isPreset ? name.slice(name.lastIndexOf("/") + 1) : "";
      const content = contentOf(file);
      if (content === undefined || parent.chain.includes(file + preset)) continue;
      return {
        data: isPreset ? dig(content, "configs", preset) : content,
        package: installedPackageOf(file) ?? named ?? parent.package,
        from: [file, ...parent.from],
        chain: [...parent.chain, file + preset],
      };
    } catch {
      // FlatCompat found it from another directory. Its layers are then placed by their neighbours.
    }
  }
  return undefined;
}

function collect(config: Loaded): ExtendedRules[] {
  const bases = toArray(dig(config.data, "extends"))
    .filter(isText)
    .flatMap((name) => (name.startsWith("eslint:") ? [] : (load(name, config) ?? [])));
  const rules = dig(config.data, "rules");
  return [
    ...bases.flatMap(collect),
    ...(isRecord(rules) && Object.keys(rules).length > 0 ? [{ rules, package: config.package }] : []),
    ...toArray(dig(config.data, "overrides")).flatMap((data) => collect({ ...config, data })),
  ];
}

/** The rules that FlatCompat, called in the file `from`, makes layers of for an eslintrc config, in their order. */
export function extendedRules(data: unknown, owner: string | null, from: string): ExtendedRules[] {
  return collect({ data, package: owner, from: [fs.realpathSync(from)], chain: [] });
}
