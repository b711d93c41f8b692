import { coreRules, pluginRules, type Installation, type Layer, type Plugin, type Rule } from "../eslint/index.js";
import type { Sample } from "./scopes/sampler.js";

/** The paths that the same layers match. */
export class Scope {
  readonly samples: Sample[] = [];
  /** Names the scope in another thread. */
  readonly key: string;
  readonly #indices: ReadonlySet<number>;
  #plugins: ReadonlyMap<string, Plugin> | undefined;

  constructor(
    readonly layers: readonly Layer[],
    private readonly eslint: Installation,
  ) {
    this.#indices = new Set(layers.map(({ index }) => index));
    this.key = [...this.#indices].join();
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

  /** The layers that name a parser. The last one's is used. */
  get layersWithParser(): Layer[] {
    return this.layers.filter(({ setup }) => setup.parser !== undefined);
  }

  /** The layer whose value of a parser option is in force. */
  layerWithParserOption(...keys: string[]): Layer | undefined {
    return this.layers.findLast(({ setup }) => keys.some((key) => setup.parserOptions[key] !== undefined));
  }

  get hasProcessor(): boolean {
    return this.layers.some(({ hasProcessor }) => hasProcessor);
  }

  /** Whether a block that a processor takes out of this file, such as `a.md/0.js`, can be in the scope. */
  mayHoldBlocksOf(file: string): boolean {
    const ending = `${file.slice(file.lastIndexOf("."))}/`;
    return this.samples.some(({ path }) => path.includes(ending));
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
