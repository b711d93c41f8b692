import { matchesSelector, selectorOf, type ResolvedConfig, type Sample } from "../config/index.js";
import type { Clause } from "../eslint/index.js";
import { unique, uniqueBy } from "../util/index.js";

/** The condition of a new layer. `files: null` is every file. */
export type Condition = Pick<Clause, "base" | "files" | "ignores">;

export const EVERYWHERE: Condition = { base: "", files: null, ignores: [] };

export function matchesCondition(condition: Condition, path: string): boolean {
  return matchesSelector({ clauses: [{ ...condition, prefix: "" }] }, path);
}

/** The conditions that a new layer may have. They come from the config itself, so they make ESLint lint nothing new. */
function knownConditions(config: ResolvedConfig): Condition[] {
  const written = [...config.reached].flatMap(({ selector: { clauses, opaque } }) =>
    opaque || clauses.length !== 1 ? [] : clauses,
  );
  const isPortable = ({ prefix, files, ignores }: Clause): boolean =>
    prefix === "" || [...(files ?? []).flat(), ...ignores].every((glob) => /^!?\*\*\//u.test(glob));
  const { claims, source } = config.opened;
  const byExtension = config.scopes
    .flatMap(({ samples }) => samples)
    .filter(({ speculative, path }) => !speculative && /^file\.\w+$/u.test(path))
    .filter(({ path }) => claims(`${source.directory}/${path}`) && claims(`${source.directory}/dir/${path}`))
    .flatMap(({ path }) => selectorOf([path.replace("file", "**/*")]).clauses);
  const conditions = [...written.filter(isPortable), ...byExtension].map(({ base, files, ignores }) => ({
    base,
    files: files && files.map(unique),
    ignores,
  }));
  return uniqueBy(conditions, (condition) => JSON.stringify(condition));
}

function isSimple({ base, files, ignores }: Condition): boolean {
  return base === "" && files !== null && ignores.length === 0;
}

/** Few conditions that together match all of `wanted` among `samples`, and no others. */
export function cover(
  wanted: ReadonlySet<Sample>,
  samples: readonly Sample[],
  config: ResolvedConfig,
): Condition[] | undefined {
  if (samples.every((sample) => wanted.has(sample))) return [EVERYWHERE];
  const candidates = [EVERYWHERE, ...knownConditions(config)].map((condition) => ({
    condition,
    matched: samples.filter(({ path }) => matchesCondition(condition, path)),
  }));

  const greedily = (target: readonly Sample[], pool: typeof candidates): Condition[] | undefined => {
    const chosen: Condition[] = [];
    // A made-up extension need not be covered: nobody can tell whether such files exist.
    for (let left = new Set(target.filter(({ speculative }) => !speculative)); left.size > 0;) {
      const open = left;
      const gains = pool.map((candidate) => ({
        ...candidate,
        gain: candidate.matched.filter((sample) => open.has(sample)).length,
      }));
      const [best] = gains.sort((a, b) => b.gain - a.gain);
      if (!best || best.gain === 0) return undefined;
      chosen.push(best.condition);
      const covered = new Set(best.matched);
      left = new Set([...left].filter((sample) => !covered.has(sample)));
    }
    return chosen;
  };

  const union = greedily(
    [...wanted],
    candidates.filter(({ matched }) => matched.every((sample) => wanted.has(sample))),
  );
  if (union?.length) {
    const files = union.filter(isSimple).flatMap((condition) => condition.files ?? []);
    return [
      ...(files.length > 0 ? [{ ...EVERYWHERE, files: uniqueBy(files, String) }] : []),
      ...union.filter((condition) => !isSimple(condition)),
    ];
  }

  const excluders = candidates.filter(
    ({ condition, matched }) =>
      isSimple(condition) &&
      condition.files?.every(({ length }) => length === 1) &&
      !matched.some((sample) => wanted.has(sample)),
  );
  for (const { condition, matched } of candidates.toSorted((a, b) => a.matched.length - b.matched.length)) {
    if (condition.base !== "" || matched.filter((sample) => wanted.has(sample)).length < wanted.size) continue;
    const excess = greedily(
      matched.filter((sample) => !wanted.has(sample)),
      excluders,
    );
    if (excess)
      return [
        {
          ...condition,
          ignores: unique([...condition.ignores, ...excess.flatMap(({ files }) => (files ?? []).flat())]),
        },
      ];
  }
  return undefined;
}
