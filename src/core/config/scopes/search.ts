// Makes up a path for each way in which some globs overlap. For `**/*.ts` and `test/**`, it knows two kinds of directory:
// `test/` with all below it, and any other. It visits each once, and keeps `file.ts`, `test/file.js` and `test/file.ts`.
import { cached, unique, uniqueBy } from "../../util/index.js";
import { idsOf, type Group, type Match, type Position, type Segment, type State } from "./automaton.js";
import type { Condition } from "./conditions.js";
import type { GlobTable, Verdict } from "./glob-table.js";
import type { Names } from "./names.js";
import { naturalNameOf, type Name } from "./shapes.js";

export interface Query {
  /** Paths are made up for the overlaps of these. */
  aimed: readonly Condition[];
  /** And for their overlaps with these groups. */
  tried: readonly Group[];
  /** These only tell paths apart. A path matches one only where it cannot be helped. */
  compared: readonly Condition[];
  /** One path for each extension, since each may have a parser of its own. */
  byExtension?: boolean;
  /** Only paths that match an aimed glob. */
  isNarrow?: boolean;
  /** At how many directories to give up. */
  budget: number;
}

export interface FoundPath {
  path: string;
  /** With only the globs that the search looked at. */
  match: Match;
  speculative: boolean;
  /** Which of the query's conditions apply. */
  overlap: string;
  verdicts: Verdict[];
}

export interface SearchResult {
  /** By what tells them apart. */
  paths: Map<string, FoundPath>;
  visited: number;
  /** It has passed by an ignored directory that might hold more. */
  hasSkipped: boolean;
  /** It ended within its budget, and met no overlap of names that it cannot spell. */
  isComplete: boolean;
}

/** What a query makes of a directory. */
interface View {
  key: string;
  /** The positions that the next name can still decide. */
  open: Position[];
  isWanted: boolean;
}

/** Which of a group's globs matched is of use only to describe a path, so it counts where few groups meet. */
const MOST_GROUPS_BY_GLOB = 2;

function groupsOf(conditions: readonly Condition[]): Group[] {
  return conditions.flatMap(({ groups }) => groups);
}

class Search {
  readonly result: SearchResult = { paths: new Map(), visited: 0, hasSkipped: false, isComplete: true };
  readonly #aimed: ReadonlySet<Group>;
  readonly #tried: ReadonlySet<Group>;
  readonly #conditions: readonly Condition[];
  readonly #views = new Map<State, View>();
  readonly #seen = new Set<string>();
  readonly #queue: { path: string; state: State }[] = [];
  readonly #met = new Map<Match, Set<string>>();

  constructor(
    private readonly table: GlobTable,
    private readonly names: Names,
    private readonly query: Query,
  ) {
    const { aimed, tried, compared } = query;
    // In the order of `compared`, so that the searches for one question name an overlap alike.
    this.#conditions = unique([...compared, ...aimed, ...table.splits]);
    this.#aimed = new Set(groupsOf(aimed));
    this.#tried = new Set([...this.#aimed, ...tried, ...groupsOf(table.splits)]);
  }

  run(): void {
    const { table, result, query } = this;
    const start = table.startOf([...this.#tried, ...groupsOf(query.compared)]);
    const queue = this.#queue;
    this.#seen.add(this.#viewOf(start).key);
    queue.push({ path: "", state: start });
    for (const { path, state } of queue) {
      result.visited++;
      for (const file of this.#namesFor(state, "file")) this.#keep(path, state, file);
      const enterAll = (names: readonly Name[]): boolean[] => names.map((name) => this.#enter(path, state, name));
      if (enterAll(this.#namesFor(state, "dir")).includes(false)) {
        result.hasSkipped = true;
        // The last segment of a global ignore names directories too, as in `!packages/core`.
        enterAll(this.#namesFor(state, "dir", table.ignoring));
      }
      if (queue.length <= query.budget) continue;
      result.isComplete = false;
      return;
    }
  }

  /** Queues a directory if it is of a new kind. `false` if it is, and is ignored. */
  #enter(parent: string, state: State, { plain, shape }: Name): boolean {
    const child = state.enter(plain);
    const { key, isWanted } = this.#viewOf(child);
    if (!isWanted || this.#seen.has(key)) return true;
    const name = [naturalNameOf(shape, "dir"), plain].find(
      (each) => state.enter(each) === child && !this.table.ignoresDirectory(state, parent, each),
    );
    if (name === undefined) return false;
    this.#seen.add(key);
    this.#queue.push({ path: `${parent}${name}/`, state: child });
    return true;
  }

  /** Each segment of the groups in `whole` counts, whatever it is meant for. */
  #namesFor(state: State, what: "file" | "dir", whole?: ReadonlySet<Group>): Name[] {
    const fits = ({ isGlobstar, next, group }: Position): boolean =>
      !isGlobstar && ((what === "dir") === (next !== undefined) || whole?.has(group) === true);
    const segmentsOf = (positions: readonly Position[]): Segment[] =>
      unique(positions.filter(fits).map(({ segment }) => segment));
    const open = segmentsOf(this.#viewOf(state).open);
    const { names, isComplete } = this.names.propose(open, what, segmentsOf(state.positions));
    this.result.isComplete &&= isComplete;
    return names;
  }

  /** The first glob that matched of each aimed group, if those are few. */
  #keyOfGlobs(matched: readonly Position[]): string {
    const firsts = uniqueBy(
      matched.filter(({ group }) => this.#aimed.has(group)),
      ({ group }) => group,
    );
    return firsts.length > MOST_GROUPS_BY_GLOB ? "" : firsts.map(({ glob }) => glob.id).join();
  }

  #viewOf(state: State): View {
    return cached(this.#views, state, () => {
      const { positions } = state;
      const decided = positions.filter(({ matchesAll }) => matchesAll);
      const decidedGroups = new Set(decided.map(({ group }) => group));
      const undecided = positions.filter(({ group }) => !decidedGroups.has(group));
      return {
        key: `${idsOf(undecided)} ${[...decidedGroups].join()} ${this.#keyOfGlobs(decided)}`,
        open: undecided.filter(({ group }) => this.#tried.has(group)),
        isWanted: !this.query.isNarrow || positions.some(({ group }) => this.#aimed.has(group)),
      };
    });
  }

  #isWanted({ ends, groups }: Match): boolean {
    const { required } = this.table;
    if (required !== undefined && !groups.has(required)) return false;
    return !this.query.isNarrow || ends.some(({ group }) => this.#aimed.has(group));
  }

  #keep(directory: string, state: State, { plain, shape, speculative, extension }: Name): void {
    const match = state.match(plain);
    const ending = this.query.byExtension || speculative ? extension : "any";
    const met = cached(this.#met, match, () => new Set());
    if (met.has(ending)) return;
    met.add(ending);
    if (!this.#isWanted(match)) return;
    const overlap = this.#conditions.map((condition) => (condition.applies(match.groups) ? 1 : 0)).join("");
    const verdicts = this.table.verdictsOn(match);
    const detail = verdicts.includes("maybe") ? match.kind : "";
    const globs = verdicts.includes("linted") ? this.#keyOfGlobs(match.ends) : "";
    const key = [overlap, verdicts, ending, detail, globs].join(" ");
    if (this.result.paths.has(key)) return;
    const natural = naturalNameOf(shape, "file");
    const path = directory + (state.match(natural) === match ? natural : plain);
    this.result.paths.set(key, { path, match, speculative, overlap, verdicts });
  }
}

export function search(table: GlobTable, names: Names, query: Query): SearchResult {
  const running = new Search(table, names, query);
  running.run();
  return running.result;
}
