import fs from "node:fs";
import path from "node:path";
import { placeOf, type ConfigWithOrigins } from "../../core/config/index.js";
import type { Problem } from "../../core/finding/index.js";
import {
  countOfEntry,
  findSuppressions,
  globsOfPaths,
  mayHaveDirectives,
  toLintTarget,
  type Directive,
  type ProjectFile,
  type Runner,
  type SourceProject,
  type Suppressions,
} from "../../core/lint/index.js";
import { matchesAny } from "../../core/rules/index.js";
import { cached, compareText, compileGlob, library, once, unlessThrown, type Context } from "../../core/util/index.js";
import { staleSuppression, type Staleness } from "../../findings/stale-suppression.js";
import { dependsOnCondition, OtherReaders } from "./other-readers.js";
import type { Assessment } from "./overrides.js";
import { stalenessOf } from "./staleness.js";

export interface SuppressionCount {
  rule: string;
  /** The comments that name the rule to turn it off. */
  comments: number;
  /** The violations that the suppressions file holds. */
  bulk: number;
}

interface SuppressionOptions {
  paths?: readonly string[];
  exclude?: readonly string[];
}

type Tightened = Assessment["tightened"];
type Place = Pick<Directive, "line" | "column">;

/** Finds the line of an entry in a suppressions file. */
function placesIn(suppressions: Suppressions): (...keys: string[]) => Place {
  const tree = once(() => library("jsonc-parser").parseTree(suppressions.text));
  return (...keys) => {
    const root = tree();
    const entry = root && library("jsonc-parser").findNodeAtLocation(root, keys)?.parent;
    return placeOf(suppressions, entry?.offset ?? 0);
  };
}

/** Counts the comments and bulk suppressions, and finds those that can suppress nothing. */
export class SuppressionFinder {
  /** The files whose text looks as if it had a directive. No other is parsed for them. */
  readonly targets: ProjectFile[];
  readonly #chosen: Map<string, ProjectFile>;
  readonly #directives = new Map<string, Directive[]>();
  readonly #counts = new Map<string, SuppressionCount>();
  readonly #otherReaders: OtherReaders;
  #tightened: Tightened = new Map();

  constructor(
    private readonly project: SourceProject,
    private readonly configs: readonly ConfigWithOrigins[],
    private readonly options: SuppressionOptions,
    private readonly context: Context,
  ) {
    const chosen = project.files.filter(({ isChosen }) => isChosen);
    this.#chosen = new Map(chosen.map((file) => [file.file, file]));
    this.targets = chosen.filter(({ file }) => unlessThrown(() => mayHaveDirectives(fs.readFileSync(file, "utf8"))));
    this.#otherReaders = new OtherReaders(configs, context);
  }

  #countOf(rule: string): SuppressionCount {
    return cached(this.#counts, rule, () => ({ rule, comments: 0, bulk: 0 }));
  }

  #stalenessIn(file: ProjectFile, configWithOrigins: ConfigWithOrigins, rule: string): Staleness | undefined {
    const staleness = stalenessOf(rule, file.scopes, configWithOrigins.config);
    if (staleness?.why !== "off" && staleness?.why !== "warning") return staleness;
    // The exception that keeps the rule off may be needless only thanks to this suppression.
    if (this.#tightened.get(rule)?.has(file.file)) return undefined;
    const isTurnedOn = this.#directives.get(file.file)?.some((each) => each.rule === rule && each.turnsOn);
    return isTurnedOn || dependsOnCondition(rule, configWithOrigins) ? undefined : staleness;
  }

  /** A comment also hides warnings, and may be meant for whatever else lints the file. */
  #isStaleComment({ why }: Staleness, { file }: ProjectFile, configWithOrigins: ConfigWithOrigins): boolean {
    if (why === "warning" || why === "plugin") return false;
    const other = why === "removed" ? undefined : this.#otherReaders.of(file, configWithOrigins);
    if (other !== undefined)
      this.context.note(`Comments for rules that are not on here were not judged where ${other} may need them.`);
    return other === undefined;
  }

  #inComments(file: ProjectFile): Problem[] {
    const configWithOrigins = this.configs[file.config];
    const suppressing = this.#directives.get(file.file)?.filter(({ turnsOn }) => !turnsOn) ?? [];
    return suppressing.flatMap(({ rule, line, column, isKept }): Problem[] => {
      this.#countOf(rule).comments++;
      const staleness = configWithOrigins && !isKept && this.#stalenessIn(file, configWithOrigins, rule);
      if (!staleness || !this.#isStaleComment(staleness, file, configWithOrigins)) return [];
      const origin = { own: true, package: null, file: file.file };
      const place = { line, column };
      return [staleSuppression.create({ config: configWithOrigins.config, rule, origin, place, data: { staleness } })];
    });
  }

  #inBulk(suppressions: Suppressions): Problem[] {
    const { directory, suppressed } = suppressions;
    const globs = globsOfPaths(this.options.paths ?? [], directory, this.context);
    const placeAt = placesIn(suppressions);
    const origin = { own: true, package: null, file: suppressions.file };
    return Object.entries(suppressed).flatMap(([name, entries]): Problem[] => {
      const absolute = path.resolve(directory, name);
      const file = this.#chosen.get(absolute);
      const configWithOrigins = this.configs[file?.config ?? 0];
      if (!configWithOrigins || (globs && !globs.some((glob) => compileGlob(glob).match(name)))) return [];
      const isGone = !file && !fs.existsSync(absolute);
      return Object.entries(entries).flatMap(([rule, entry]): Problem[] => {
        this.#countOf(rule).bulk += countOfEntry(entry);
        // ESLint passes over the entries of a file that it does not lint today.
        const staleness: Staleness | undefined = isGone
          ? { why: "file" }
          : file && this.#stalenessIn(file, configWithOrigins, rule);
        if (!staleness) return [];
        const data = { staleness, entryFor: name };
        return [
          staleSuppression.create({ config: configWithOrigins.config, rule, origin, place: placeAt(name, rule), data }),
        ];
      });
    });
  }

  async run(runner: Runner, tightened: Tightened): Promise<{ problems: Problem[]; counts: SuppressionCount[] }> {
    this.#tightened = tightened;
    await runner.run({
      kind: "directives",
      step: "reading comments",
      targets: this.targets.map(toLintTarget),
      input: () => null,
      onResult: ({ file }, found) => {
        if (found instanceof Error)
          this.context.note(`The comments of ${this.context.show(file)} were not read: ${found.message}.`);
        else this.#directives.set(file, found);
      },
    });
    const opened = this.project.configs.map((config) => config.opened);
    const problems = [
      ...this.targets.flatMap((file) => this.#inComments(file)),
      ...findSuppressions(opened, "the lint", this.context).flatMap((suppressions) => this.#inBulk(suppressions)),
    ];
    const counts = [...this.#counts.values()]
      .filter(({ rule }) => !matchesAny(rule, this.options.exclude))
      .sort((a, b) => b.comments + b.bulk - a.comments - a.bulk || compareText(a.rule, b.rule));
    return { problems, counts };
  }
}
