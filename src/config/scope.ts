import { coreRules, pluginRules, type Installation, type Layer, type Plugin, type Rule } from "../eslint/index.js";
import { groupBy } from "../shared/index.js";
import { compileGlob } from "./scopes/globs.js";
import type { Sample } from "./scopes/samples.js";

/** The paths that the same layers match. */
export class Scope {
  readonly samples: Sample[] = [];
  readonly #indices: ReadonlySet<number>;
  #plugins: ReadonlyMap<string, Plugin> | undefined;

  constructor(
    readonly layers: readonly Layer[],
    private readonly eslint: Installation,
  ) {
    this.#indices = new Set(layers.map(({ index }) => index));
  }

  /** Names the scope in another thread. */
  get key(): string {
    return [...this.#indices].join();
  }

  has(layer: Layer): boolean {
    return this.#indices.has(layer.index);
  }

  /** Only paths with a made-up extension are known to fall here. */
  get speculative(): boolean {
    return this.samples.length > 0 && this.samples.every(({ speculative }) => speculative);
  }

  /** Such as `json/jsonc`; `undefined` for JavaScript. */
  get language(): string | undefined {
    const language = this.layers.findLast((layer) => layer.language !== undefined)?.language;
    return language === "@/js" || language === "js/js" ? undefined : language;
  }

  get typed(): boolean {
    return this.layers.findLast(({ typed }) => typed !== undefined)?.typed ?? false;
  }

  get hasProcessor(): boolean {
    return this.layers.some(({ hasProcessor }) => hasProcessor);
  }

  get plugins(): ReadonlyMap<string, Plugin> {
    return (this.#plugins ??= new Map(this.layers.flatMap(({ plugins }) => Object.entries(plugins))));
  }

  /** The rule, if it is loaded here. */
  rule(id: string): Rule | undefined {
    if (!id.includes("/")) {
      const local = this.plugins.get("");
      return (local && pluginRules("", local).get(id)) ?? coreRules(this.eslint).get(id);
    }
    for (const [name, plugin] of this.plugins) {
      const rule = id.startsWith(`${name}/`) ? pluginRules(name, plugin).get(id) : undefined;
      if (rule) return rule;
    }
    return undefined;
  }
}

export const EVERY_FILE = "**/*";

/** Most globs end in an extension, which rules a path out far sooner than matching does. */
function matcherOf(glob: string): (path: string) => boolean {
  const ending = glob.startsWith("!") ? "" : (/\.\w+$/u.exec(glob)?.[0] ?? "");
  return (path) => path.endsWith(ending) && compileGlob(glob).match(path);
}

/** Few globs that cover these samples. Where two results' globs overlap, the narrower glob is meant. */
export function describeSamples(chosen: readonly Sample[], isEverything: boolean): string[] {
  if (isEverything) return [EVERY_FILE];
  const real = chosen.filter(({ speculative }) => !speculative);
  const kept = new Set<string>();
  // Samples of fewer, shorter steps are the more general ones.
  const byDepth = groupBy(real.length > 0 ? real : chosen, ({ path }) => path.split(/[./]/u).length);
  for (const [, samples] of [...byDepth].sort(([a], [b]) => a - b)) {
    const general = [...kept].map(matcherOf);
    for (const { path, globs } of samples) {
      if (!general.some((matches) => matches(path))) for (const glob of globs) kept.add(glob);
    }
  }
  return [...kept];
}
