import type { Clause, Format, Selector } from "../../eslint/index.js";
import { cached, groupBy, literalGlob, once, toArray, unique, uniqueBy } from "../../util/index.js";
import { Automaton, type GroupId, type Match, type State } from "./automaton.js";
import { findClaims, mayClaim, surelyClaims } from "./claims.js";
import { addGlobs, CompiledSelector, isIgnoredBy, splitAtNegation, type SignedGroup } from "./conditions.js";
import { isIgnoredItself } from "./globs.js";
import { globOfShape, intersectShapes, type Shape } from "./shapes.js";

/** The globs of one config. */
export interface ConfigGlobs {
  format: Format;
  selectors: readonly Selector[];
  ignores: readonly Clause[];
}

export interface TableOptions {
  /** Make up only files with these extensions. Each extension includes its dot. */
  extensions?: readonly string[];
  /** Selectors that every search samples both inside and outside of, such as the paths that a lint script names. */
  splits?: readonly Selector[];
  /** Selectors whose globs appear in `Sample.globs`. They get paths of their own only if passed to `sampleOverlaps`. */
  labels?: readonly Selector[];
  /** Make up paths in ignored directories too. */
  entersIgnored?: boolean;
}

/**
 * What a config does with a file. `unclaimed` means that no glob makes ESLint lint the file. `maybe` means that the
 * answer depends on a function, or on the version of ESLint.
 */
export type LintStatus = "linted" | "maybe" | "unclaimed" | "ignored";

const ROOT_ANCHOR = { base: "", prefix: "" };
export const DEFAULT_IGNORES: Clause = { ...ROOT_ANCHOR, files: null, ignores: ["**/node_modules/", ".git/"] };
/** The extensions to try if `files` has a function, which may be what makes ESLint lint such files. */
const EXTENSIONS_FOR_FUNCTIONS = [".ts", ".tsx", ".jsx", ".vue"];

function globOfExtension(extension: string): string {
  return `**/*${literalGlob(extension)}`;
}

function defaultExtensions(configs: readonly ConfigGlobs[]): string[] {
  // Flat config also lints .mjs and .cjs files by default. A diff with an eslintrc config leaves them out, because they
  // are not a change that the migration made to the rules.
  return configs.every(({ format }) => format === "flat") ? [".js", ".mjs", ".cjs"] : [".js"];
}

/** Compiles the globs of one config, or of both sides of a diff, into one automaton, and records each group's role. */
export class GlobTable {
  readonly start: State;
  /** The distinct conditions of all layers. */
  readonly conditions: CompiledSelector[];
  readonly splits: CompiledSelector[];
  /** The shapes of the file names that ESLint may lint, such as `*.js` and `*.ts`. */
  readonly fileTypes: Shape[];
  /** The conditions of the selectors that `Claims` lists under the same keys. */
  readonly claimers: Record<"ofOtherTypes" | "limited", CompiledSelector[]>;
  /** The groups of the global ignores. */
  readonly ignoreGroups: ReadonlySet<GroupId>;
  /** The groups of the `!` patterns in the global ignores. */
  readonly unignoreGroups: GroupId[];
  /** The group that every path must match if the `extensions` option is set. */
  readonly extensionGroup: GroupId | undefined;
  readonly #automaton = new Automaton();
  readonly #conditionsByClauses = new Map<string, CompiledSelector>();
  readonly #conditionsBySelector = new Map<Selector, CompiledSelector>();
  /** For each config, the group of the names that the config lints in every directory. */
  readonly #claimedEverywhere: GroupId[];
  /** For each config, its global ignores in order. */
  readonly #ignores: SignedGroup[][];
  /** For each config, the result of `#indexByGroup`. */
  readonly #claimersByGroup: Map<GroupId | undefined, Selector[]>[];
  /** The lists of global ignores that keep a search out of a directory. */
  readonly #directoryIgnores: readonly (readonly Clause[])[];
  readonly #ignoredDirectories = new Map<State, Map<string, boolean>>();
  readonly #statuses = new Map<Match, LintStatus[]>();
  readonly #startsByGroup = once(() => groupBy(this.start.positions, ({ group }) => group));

  constructor(
    private readonly configs: readonly ConfigGlobs[],
    { extensions, splits = [], labels = [], entersIgnored }: TableOptions,
  ) {
    const selectors = configs.flatMap((config) => config.selectors);
    this.conditions = this.conditionsOf(selectors);
    this.splits = this.conditionsOf(splits);
    const defaults = defaultExtensions(configs).map(globOfExtension);
    this.#automaton.addGroup(defaults, ROOT_ANCHOR, true);
    // This call adds the globs of the labels to the automaton.
    this.conditionsOf(labels);
    this.extensionGroup = extensions && this.#automaton.addGroup(extensions.map(globOfExtension), ROOT_ANCHOR, true);

    const allIgnores = configs.map(({ ignores }) => [DEFAULT_IGNORES, ...ignores]);
    this.#directoryIgnores = entersIgnored ? [[DEFAULT_IGNORES]] : allIgnores;
    this.#ignores = allIgnores.map((clauses) =>
      clauses.flatMap((clause) =>
        splitAtNegation(clause.ignores).map((run) => addGlobs(this.#automaton, run, clause, false)),
      ),
    );
    this.ignoreGroups = new Set(this.#ignores.flat().map(({ group }) => group));
    this.unignoreGroups = this.#ignores
      .flat()
      .filter(({ isNegated }) => isNegated)
      .map(({ group }) => group);

    const claims = configs.map((config) => findClaims(config.selectors, config.format, defaults));
    const globOf = (shape: Shape): string => `**/${globOfShape(shape)}`;
    this.#claimedEverywhere = claims.map(({ everywhere }) =>
      this.#automaton.addGroup(everywhere.map(globOf), ROOT_ANCHOR, false),
    );
    this.claimers = {
      ofOtherTypes: this.conditionsOf(claims.flatMap(({ ofOtherTypes }) => ofOtherTypes)),
      limited: this.conditionsOf(claims.flatMap(({ limited }) => limited)),
    };
    this.#claimersByGroup = configs.map((config) => this.#indexByGroup(config.selectors));
    const toShapes = (suffixes: readonly string[]): Shape[] => suffixes.map((suffix) => ["", suffix]);
    const claimed = [
      ...claims.flatMap(({ fileTypes }) => fileTypes),
      ...toShapes(selectors.some(({ opaque }) => opaque) ? EXTENSIONS_FOR_FUNCTIONS : []),
    ];
    const requested = toShapes(extensions ?? []);
    const combined = requested.flatMap((shape) =>
      claimed.map((fileType) => intersectShapes(shape, fileType) ?? fileType),
    );
    this.fileTypes = uniqueBy(extensions ? [...requested, ...combined] : claimed, String);
    this.start = this.#automaton.start();
  }

  /**
   * Returns the distinct conditions of the selectors, except for conditions that hold for every path. The automaton is
   * fixed once the constructor ends, so pass only selectors that the constructor was given.
   */
  conditionsOf(selectors: readonly Selector[]): CompiledSelector[] {
    return unique(selectors.map((selector) => this.#conditionOf(selector))).filter(({ groups }) => groups.length > 0);
  }

  /** Returns the state of the top directory, reduced to these groups and the groups that every search needs. */
  startOf(groups: readonly GroupId[]): State {
    const byGroup = this.#startsByGroup();
    const all = new Set([...groups, ...this.ignoreGroups, ...this.#claimedEverywhere, ...toArray(this.extensionGroup)]);
    const positions = [...all].flatMap((group) => byGroup.get(group) ?? []);
    return this.#automaton.stateOf(positions.sort((a, b) => a.id - b.id));
  }

  /** Returns a file's status in each config. The file's directory must not be ignored. */
  statusesOf(match: Match): LintStatus[] {
    return cached(this.#statuses, match, () =>
      this.configs.map((config, index) => this.#statusIn(match, config, index)),
    );
  }

  /**
   * Returns a key that is equal for made-up paths to which the same layers should apply. Paths that no config lints are
   * told apart only by their statuses.
   */
  scopeKeyOf(match: Match): string {
    const statuses = this.statusesOf(match);
    if (statuses.includes("maybe")) return match.groupsKey;
    const isSkipped = (status: LintStatus, index: number): boolean =>
      status === "ignored" || (status === "unclaimed" && this.configs[index]?.format === "flat");
    if (statuses.every(isSkipped)) return statuses.join();
    const applying = this.conditions.flatMap((condition, index) => (condition.applies(match.groups) ? index : []));
    return [statuses, ...applying].join(" ");
  }

  /** Whether any config ignores the directory `name` in `parent`. `parent` ends in `/`, and `state` is its state. */
  ignoresDirectory(state: State, parent: string, name: string): boolean {
    const answers = cached(this.#ignoredDirectories, state, () => new Map());
    return cached(answers, name, () => {
      // The full test is slower, so it runs only if a segment of an ignore pattern accepts the name.
      const mayBeIgnored = state.positions.some(
        ({ group, isGlobstar, next, segment }) =>
          this.ignoreGroups.has(group) && (isGlobstar ? !next : segment.accepts(name)),
      );
      return mayBeIgnored && this.#directoryIgnores.some((ignores) => isIgnoredItself(ignores, `${parent}${name}/`));
    });
  }

  #conditionOf(selector: Selector): CompiledSelector {
    return cached(this.#conditionsBySelector, selector, () =>
      cached(
        this.#conditionsByClauses,
        JSON.stringify(selector.clauses),
        () => new CompiledSelector(selector, this.#automaton),
      ),
    );
  }

  /**
   * Indexes the selectors that have `files` by their groups, so that a file is tested only against selectors that it
   * may match. A selector that can apply without any match, as `!a.js` can, is under `undefined`.
   */
  #indexByGroup(selectors: readonly Selector[]): Map<GroupId | undefined, Selector[]> {
    const index = new Map<GroupId | undefined, Selector[]>();
    for (const selector of selectors.filter(({ clauses }) => clauses.some(({ files }) => files))) {
      const condition = this.#conditionOf(selector);
      for (const group of condition.applies(new Set()) ? [undefined] : condition.groups)
        cached(index, group, () => []).push(selector);
    }
    return index;
  }

  #statusIn({ groups }: Match, { format }: ConfigGlobs, configIndex: number): LintStatus {
    if (isIgnoredBy(this.#ignores[configIndex] ?? [], groups)) return "ignored";
    if (groups.has(this.#claimedEverywhere[configIndex] ?? -1)) return "linted";
    const index = this.#claimersByGroup[configIndex];
    const candidates = unique([undefined, ...groups].flatMap((group) => index?.get(group) ?? []));
    const matchesEntry = (test: (entry: readonly string[], selector: Selector) => boolean): boolean =>
      candidates.some((selector) => this.#conditionOf(selector).applies(groups, (entry) => test(entry, selector)));
    if (matchesEntry((entry, selector) => surelyClaims(entry, selector, format))) return "linted";
    if (matchesEntry((entry, { opaque }) => opaque || entry.some((glob) => mayClaim(glob, format)))) return "maybe";
    return "unclaimed";
  }
}
