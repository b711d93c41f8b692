export interface Isolated<Rule, Result> {
  /** Of the lints that ended. Together they ran each rule that does not throw. */
  results: Result[];
  thrown: Map<Rule, Error>;
}

/**
 * Finds the rules behind `error`, which a lint with all of `rules` threw. In Vue templates ESLint names the wrong rule,
 * so they are halved until each one that throws is alone. The caller has seen that a lint with no rule ends.
 */
export function findThrowing<Rule, Result>(
  rules: readonly Rule[],
  error: Error,
  lint: (some: readonly Rule[]) => Result | Error,
): Isolated<Rule, Result> {
  const isolated: Isolated<Rule, Result> = { results: [], thrown: new Map() };
  const search = (suspects: readonly Rule[], thrown: Error): void => {
    if (suspects.length <= 1) {
      for (const rule of suspects) isolated.thrown.set(rule, thrown);
      return;
    }
    const middle = Math.ceil(suspects.length / 2);
    for (const half of [suspects.slice(0, middle), suspects.slice(middle)]) {
      const result = lint(half);
      if (result instanceof Error) search(half, result);
      else isolated.results.push(result);
    }
  };
  search(rules, error);
  return isolated;
}
