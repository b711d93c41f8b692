import path from "node:path";
import type { Selector } from "../../eslint/index.js";
import { cached, groupBy, LIMITS, once } from "../../util/index.js";
import type { Match, State } from "./automaton.js";
import type { Condition } from "./conditions.js";
import { GlobTable, type ConfigGlobs, type TableOptions } from "./glob-table.js";
import { Names } from "./names.js";
import { search, type FoundPath, type Query, type SearchResult } from "./search.js";

export interface Sample {
  /** From the config's directory, with `/`. The file need not exist. */
  path: string;
  /** The globs that match it, as they are written. */
  globs: readonly string[];
  /** Its extension is made up, because the globs leave it open. */
  speculative: boolean;
  /** It is one of the project's real files. */
  found?: boolean;
  /** Paths of one kind have the same layers, so ESLint is asked about one of them. */
  kind?: string;
}

/**
 * Which overlaps of some layers have a sample.
 * - `all`: each set of them that can apply together, without the others.
 * - `pairs`: any two that can apply together, without whichever of the others can be left out. The severity of a rule
 *   comes from one layer, and its options from one. So this shows whether either differs between two selections of them.
 * - `some`: no such promise.
 */
export type Coverage = "all" | "pairs" | "some";

export interface Sampling {
  samples: readonly Sample[];
  coverage: Coverage;
}

/** Past so many directories, and a few for each layer, the pairs make fewer samples than all overlaps do. */
const FEW_DIRECTORIES = 300;
const DIRECTORIES_PER_LAYER = 4;
const MOST_PAIRS = 3000;
const FILLERS = ["~", "=", "%", "§"];

function isIgnored({ verdicts }: FoundPath): boolean {
  return verdicts.includes("ignored");
}

/** The paths of the overlaps that have none that every config lints. */
function neverLinted({ paths }: SearchResult): FoundPath[] {
  const isLinted = ({ verdicts }: FoundPath): boolean => verdicts.every((verdict) => verdict === "linted");
  return [...groupBy(paths.values(), ({ overlap }) => overlap).values()]
    .filter((alike) => !alike.some(isLinted))
    .flat();
}

function join(result: SearchResult, more: SearchResult): void {
  for (const [key, found] of more.paths) cached(result.paths, key, () => found);
  result.visited += more.visited;
  result.isComplete &&= more.isComplete;
}

/** Makes up the paths that answer a question about a few layers. No question needs the overlaps of all. */
export class Sampler {
  readonly #table: GlobTable;
  readonly #names: Names;
  readonly #states = new Map<string, State>();
  readonly #kinds = new Map<Match, string>();
  readonly #overlaps = new Map<string, Sampling>();

  constructor(configs: readonly ConfigGlobs[], options: TableOptions = {}) {
    this.#table = new GlobTable(configs, options);
    const written = JSON.stringify([configs, options]);
    const unused = FILLERS.find((character) => !written.includes(character)) ?? "~";
    // Long enough for no glob of `?` to match it.
    this.#names = new Names(this.#table.kinds, unused.repeat(12));
  }

  readonly #alone = once(() => {
    const query = { tried: [], compared: [], byExtension: true, isNarrow: true, budget: LIMITS.directories };
    return new Map(this.#table.conditions.map((each) => [each, this.#search({ ...query, aimed: [each] })]));
  });

  /** The plainest paths of each glob, in each kind of file. A layer that applies to none of them applies nowhere. */
  readonly ofEachLayer = once((): Sample[] => {
    const { conditions } = this.#table;
    const query = { aimed: [], tried: [], compared: conditions, byExtension: true, budget: LIMITS.directories };
    return [this.#searchPastIgnores(query), ...this.#alone().values()].flatMap(({ paths }) => this.#samplesOf(paths));
  });

  /** For each layer that adds files in some places only: its paths, with and without the other such layers. */
  ofClaims(): Sampling {
    const compared = this.#table.claimers.limited;
    const tried = compared.flatMap(({ exceptions }) => exceptions);
    const query = { tried, compared, byExtension: true, isNarrow: true, budget: LIMITS.directories };
    const results = compared.map((claimer) => this.#searchPastIgnores({ ...query, aimed: [claimer] }));
    return {
      samples: results.flatMap(({ paths }) => this.#samplesOf(paths)),
      coverage: results.every(({ isComplete }) => isComplete) ? "pairs" : "some",
    };
  }

  /** Whether `ofEachLayer` may lack the paths of a layer. */
  mayMiss(selector: Selector): boolean {
    const isOpen = (condition: Condition): boolean => this.#alone().get(condition)?.isComplete === false;
    return selector.opaque || this.#table.conditionsOf([selector]).some(isOpen);
  }

  /** What `ofEachLayer` lacks to show how these layers overlap. */
  ofOverlaps(selectors: readonly Selector[]): Sampling {
    const idOf = ({ groups }: Condition): number => groups[0] ?? 0;
    const conditions = this.#table.conditionsOf(selectors).sort((a, b) => idOf(a) - idOf(b));
    return cached(this.#overlaps, conditions.map(idOf).join(), () => {
      if (conditions.length === 0) return { samples: [], coverage: "all" };
      const budget = FEW_DIRECTORIES + DIRECTORIES_PER_LAYER * conditions.length;
      const all = this.#search({ aimed: conditions, tried: [], compared: [], budget });
      const { paths, isComplete } = all.isComplete || conditions.length < 2 ? all : this.#searchPairs(conditions);
      const reached = all.isComplete ? "all" : "pairs";
      return { samples: this.#samplesOf(paths), coverage: isComplete ? reached : "some" };
    });
  }

  /** For a path that is not made up here. */
  sampleOf(file: string): Sample {
    const { shown, kind } = this.#matchOf(file);
    return { path: file, globs: shown, speculative: false, kind };
  }

  #samplesOf(paths: SearchResult["paths"]): Sample[] {
    return [...paths.values()].map(({ path: file, speculative }) => {
      const match = this.#matchOf(file);
      const kind = cached(this.#kinds, match, () => this.#table.kindOf(match));
      return { path: file, globs: match.shown, speculative, kind };
    });
  }

  #matchOf(file: string): Match {
    const cut = file.lastIndexOf("/");
    return this.#stateOf(file.slice(0, Math.max(0, cut))).match(file.slice(cut + 1));
  }

  #stateOf(directory: string): State {
    if (directory === "" || directory === ".") return this.#table.start;
    return cached(this.#states, directory, () =>
      this.#stateOf(path.posix.dirname(directory)).enter(path.posix.basename(directory)),
    );
  }

  /** Where an overlap is ignored, a `!` in the global ignores may bring a part of it back. */
  #searchPastIgnores(query: Query): SearchResult {
    const table = this.#table;
    const result = search(table, this.#names, query);
    const isUntried = table.unignoring.some((group) => !query.tried.includes(group));
    if (isUntried && result.isComplete && (result.hasSkipped || neverLinted(result).some(isIgnored)))
      join(result, search(table, this.#names, { ...query, tried: [...query.tried, ...table.unignoring] }));
    return result;
  }

  /** Where ESLint lints no usual name of an overlap, a layer that adds a kind of file in one place may lead to it. */
  #search(query: Query): SearchResult {
    const { claimers } = this.#table;
    const result = this.#searchPastIgnores(query);
    const left = claimers.limited.length > 0 ? neverLinted(result) : [];
    if (left.length === 0) return result;
    const lacksOnlyClaim = left.some((found) => !found.speculative && !isIgnored(found));
    const unignoring = result.hasSkipped || left.some(isIgnored) ? this.#table.unignoring : [];
    for (const claimer of claimers[lacksOnlyClaim ? "limited" : "ofOtherNames"]) {
      if (result.visited > LIMITS.directories) result.isComplete = false;
      if (!result.isComplete || query.aimed.includes(claimer)) continue;
      join(result, this.#searchPastIgnores({ ...query, tried: [...query.tried, ...unignoring, ...claimer.groups] }));
    }
    return result;
  }

  /** The plainest paths of a pair match another layer only if all of their kind do, save by that layer's exceptions. */
  #searchPair(pair: readonly Condition[], conditions: readonly Condition[]): SearchResult {
    const query = { aimed: pair, compared: conditions, budget: LIMITS.directories };
    const excepting = conditions.filter((each) => each.exceptions.length > 0 && !pair.includes(each));
    const isMet = (condition: Condition, { paths }: SearchResult): boolean =>
      [...paths.values()].some(({ match }) => condition.applies(match.groups));
    let met: Condition[] = [];
    for (;;) {
      const result = this.#search({ ...query, tried: met.flatMap(({ exceptions }) => exceptions) });
      const more = excepting.filter((each) => !met.includes(each) && isMet(each, result));
      if (more.length === 0 || !result.isComplete) return result;
      met = [...met, ...more];
    }
  }

  #searchPairs(conditions: readonly Condition[]): SearchResult {
    const count = (conditions.length * (conditions.length - 1)) / 2;
    const result: SearchResult = { paths: new Map(), visited: 0, hasSkipped: false, isComplete: count <= MOST_PAIRS };
    for (const [at, first] of conditions.entries()) {
      for (const second of conditions.slice(at + 1)) {
        if (result.visited > LIMITS.directories) result.isComplete = false;
        if (!result.isComplete) return { ...result, paths: new Map() };
        join(result, this.#searchPair([first, second], conditions));
      }
    }
    return result;
  }
}
