interface Bisection<Rule, Result> {
  /** The results of the lints that did not throw. Together, they ran every rule that does not throw. */
  results: Result[];
  /** The error of each rule that throws. */
  thrown: Map<Rule, Error>;
}

/**
 * Finds the rules that caused `error`, which a lint with all of `rules` threw. ESLint's error names the wrong rule in
 * Vue templates, so the rules are bisected until each one that throws runs alone.
 * The caller must have checked that a lint without any rule does not throw.
 */
export function findThrowing<Rule, Result>(
  rules: readonly Rule[],
  error: Error,
  lint: (subset: readonly Rule[]) => Result | Error,
): Bisection<Rule, Result> {
  const bisection: Bisection<Rule, Result> = { results: [], thrown: new Map() };
  const bisect = (suspects: readonly Rule[], thrown: Error): void => {
    if (suspects.length <= 1) {
      for (const rule of suspects) bisection.thrown.set(rule, thrown);
      return;
    }
    const middle = Math.ceil(suspects.length / 2);
    for (const half of [suspects.slice(0, middle), suspects.slice(middle)]) {
      const result = lint(half);
      if (result instanceof Error) bisect(half, result);
      else bisection.results.push(result);
    }
  };
  bisect(rules, error);
  return bisection;
}
