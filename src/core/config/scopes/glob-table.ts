import type { Clause, Format, Selector } from "../../eslint/index.js";
import { cached, groupBy, literalGlob, once, toArray, unique, uniqueBy } from "../../util/index.js";
import { Automaton, type Group, type Match, type State } from "./automaton.js";
import { claimsOf, mayClaim, surelyClaims } from "./claims.js";
import { addGlobs, Condition, isIgnoredBy, runsOf, type Globs } from "./conditions.js";
import { isIgnoredItself } from "./globs.js";
import { globOfShape, overlap, type Shape } from "./shapes.js";

/** The globs of one config. */
export interface ConfigGlobs {
  format: Format;
  selectors: readonly Selector[];
  ignores: readonly Clause[];
}

export interface TableOptions {
  /** Only files with these extensions, each with its dot. */
  extensions?: readonly string[];
  /** Selectors that divide every answer, as the paths that a command is limited to do. */
  splits?: readonly Selector[];
  /** Selectors whose globs describe the paths that they match. No path is made up for one unless that is asked for. */
  labels?: readonly Selector[];
  /** Make up paths in ignored directories too. */
  entersIgnored?: boolean;
}

/** What a config does with a file. Whether it is `maybe` linted depends on a function, or on the version of ESLint. */
export type Verdict = "linted" | "maybe" | "unclaimed" | "ignored";

const TOP = { base: "", prefix: "" };
export const NEVER_ENTERED: Clause = { ...TOP, files: null, ignores: ["**/node_modules/", ".git/"] };
/** A function in `files` may be what makes ESLint lint these. */
const KINDS_OF_FUNCTIONS = [".ts", ".tsx", ".jsx", ".vue"];

function globOfExtension(extension: string): string {
  return `**/*${literalGlob(extension)}`;
}

function defaultExtensions(configs: readonly ConfigGlobs[]): string[] {
  // Flat config also lints .mjs and .cjs files unasked, which is no change that a migration made to the rules.
  return configs.every(({ format }) => format === "flat") ? [".js", ".mjs", ".cjs"] : [".js"];
}

/** The globs of one config, or of the two sides of a diff, by the part that each plays. */
export class GlobTable {
  readonly start: State;
  /** The distinct conditions of all layers. */
  readonly conditions: Condition[];
  readonly splits: Condition[];
  /** The names to give to a file so that ESLint lints it. */
  readonly kinds: Shape[];
  /** As in `Claims`. */
  readonly claimers: Record<"ofOtherNames" | "limited", Condition[]>;
  /** The groups of the global ignores. */
  readonly ignoring: ReadonlySet<Group>;
  /** What `!` takes out of the global ignores. */
  readonly unignoring: Group[];
  /** With `extensions`: what each path must match. */
  readonly required: Group | undefined;
  readonly #automaton = new Automaton();
  readonly #byKey = new Map<string, Condition>();
  readonly #bySelector = new Map<Selector, Condition>();
  /** For each config, the names that it lints in every directory. */
  readonly #claimed: Group[];
  readonly #ignores: Globs[][];
  /** For each config, its selectors that have `files`, by a group of which a file must match one. */
  readonly #claimersByGroup: Map<Group | undefined, Selector[]>[];
  readonly #closing: readonly (readonly Clause[])[];
  readonly #ignoredDirectories = new Map<State, Map<string, boolean>>();
  readonly #verdicts = new Map<Match, Verdict[]>();
  readonly #startsByGroup = once(() => groupBy(this.start.positions, ({ group }) => group));

  constructor(
    private readonly configs: readonly ConfigGlobs[],
    { extensions, splits = [], labels = [], entersIgnored }: TableOptions,
  ) {
    const selectors = configs.flatMap((config) => config.selectors);
    this.conditions = this.conditionsOf(selectors);
    this.splits = this.conditionsOf(splits);
    const defaults = defaultExtensions(configs).map(globOfExtension);
    this.#automaton.addGroup(defaults, TOP, true);
    this.conditionsOf(labels);
    this.required = extensions && this.#automaton.addGroup(extensions.map(globOfExtension), TOP, true);

    const allIgnores = configs.map(({ ignores }) => [NEVER_ENTERED, ...ignores]);
    this.#closing = entersIgnored ? [[NEVER_ENTERED]] : allIgnores;
    this.#ignores = allIgnores.map((clauses) =>
      clauses.flatMap((clause) => runsOf(clause.ignores).map((run) => addGlobs(this.#automaton, run, clause, false))),
    );
    this.ignoring = new Set(this.#ignores.flat().map(({ group }) => group));
    this.unignoring = this.#ignores.flat().flatMap(({ group, isNegated }) => (isNegated ? group : []));

    const claims = configs.map((config) => claimsOf(config.selectors, config.format, defaults));
    const globOf = (shape: Shape): string => `**/${globOfShape(shape)}`;
    this.#claimed = claims.map(({ everywhere }) => this.#automaton.addGroup(everywhere.map(globOf), TOP, false));
    this.claimers = {
      ofOtherNames: this.conditionsOf(claims.flatMap(({ ofOtherNames }) => ofOtherNames)),
      limited: this.conditionsOf(claims.flatMap(({ limited }) => limited)),
    };
    this.#claimersByGroup = configs.map((config) => this.#byGroup(config.selectors));
    const shapesOf = (endings: readonly string[]): Shape[] => endings.map((ending) => ["", ending]);
    const claimed = [
      ...claims.flatMap(({ kinds }) => kinds),
      ...shapesOf(selectors.some(({ opaque }) => opaque) ? KINDS_OF_FUNCTIONS : []),
    ];
    const asked = shapesOf(extensions ?? []);
    const both = asked.flatMap((shape) => claimed.map((kind) => overlap(shape, kind) ?? kind));
    this.kinds = uniqueBy(extensions ? [...asked, ...both] : claimed, String);
    this.start = this.#automaton.start();
  }

  /** Without those that hold for every path. After the constructor, only the table's own selectors can be asked for. */
  conditionsOf(selectors: readonly Selector[]): Condition[] {
    return unique(selectors.map((selector) => this.#conditionOf(selector))).filter(({ groups }) => groups.length > 0);
  }

  /** The top directory as only these groups see it, with those that every search needs. */
  startOf(groups: readonly Group[]): State {
    const byGroup = this.#startsByGroup();
    const all = new Set([...groups, ...this.ignoring, ...this.#claimed, ...toArray(this.required)]);
    const positions = [...all].flatMap((group) => byGroup.get(group) ?? []);
    return this.#automaton.stateOf(positions.sort((a, b) => a.id - b.id));
  }

  /** One for each config, about a file in a directory that is not ignored. */
  verdictsOn(match: Match): Verdict[] {
    return cached(this.#verdicts, match, () => this.configs.map((config, at) => this.#verdictOn(match, config, at)));
  }

  /** The same for made-up paths to which the same layers should apply. Those that no config lints are all alike. */
  kindOf(match: Match): string {
    const verdicts = this.verdictsOn(match);
    if (verdicts.includes("maybe")) return match.kind;
    const isPassedBy = (verdict: Verdict, at: number): boolean =>
      verdict === "ignored" || (verdict === "unclaimed" && this.configs[at]?.format === "flat");
    if (verdicts.every(isPassedBy)) return verdicts.join();
    return [verdicts, ...this.conditions.flatMap((condition, at) => (condition.applies(match.groups) ? at : []))].join(
      " ",
    );
  }

  /** Whether some config ignores the directory `name` in `parent`, whose path ends in `/` and whose state is given. */
  ignoresDirectory(state: State, parent: string, name: string): boolean {
    const known = cached(this.#ignoredDirectories, state, () => new Map());
    return cached(known, name, () => {
      const isTouched = state.positions.some(
        ({ group, isGlobstar, next, segment }) =>
          this.ignoring.has(group) && (isGlobstar ? !next : segment.accepts(name)),
      );
      return isTouched && this.#closing.some((ignores) => isIgnoredItself(ignores, `${parent}${name}/`));
    });
  }

  #conditionOf(selector: Selector): Condition {
    return cached(this.#bySelector, selector, () =>
      cached(this.#byKey, JSON.stringify(selector.clauses), () => new Condition(selector, this.#automaton)),
    );
  }

  #byGroup(selectors: readonly Selector[]): Map<Group | undefined, Selector[]> {
    const index = new Map<Group | undefined, Selector[]>();
    for (const selector of selectors.filter(({ clauses }) => clauses.some(({ files }) => files))) {
      const condition = this.#conditionOf(selector);
      for (const group of condition.applies(new Set()) ? [undefined] : condition.groups)
        cached(index, group, () => []).push(selector);
    }
    return index;
  }

  #verdictOn({ groups }: Match, { format }: ConfigGlobs, at: number): Verdict {
    if (isIgnoredBy(this.#ignores[at] ?? [], groups)) return "ignored";
    if (groups.has(this.#claimed[at] ?? -1)) return "linted";
    const claiming = unique([undefined, ...groups].flatMap((group) => this.#claimersByGroup[at]?.get(group) ?? []));
    const claims = (counts: (entry: readonly string[], selector: Selector) => boolean): boolean =>
      claiming.some((selector) => this.#conditionOf(selector).applies(groups, (entry) => counts(entry, selector)));
    if (claims((entry, selector) => surelyClaims(entry, selector, format))) return "linted";
    return claims((entry, { opaque }) => opaque || entry.some((glob) => mayClaim(glob, format)))
      ? "maybe"
      : "unclaimed";
  }
}
