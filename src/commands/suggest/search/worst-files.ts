import type { LintTarget } from "../../../core/lint/index.js";

const MOST_FILES = 3;

/** The few small files with the most violations of a rule, where other options are cheap to try. */
export class WorstFiles {
  readonly #ranked: { target: LintTarget; density: number }[] = [];

  get targets(): LintTarget[] {
    return this.#ranked.map(({ target }) => target);
  }

  add(target: LintTarget, violations: number): void {
    if (violations === 0) return;
    this.#ranked.push({ target, density: Math.min(violations, 30) / Math.sqrt(target.size + 2000) });
    this.#ranked.sort((a, b) => b.density - a.density).splice(MOST_FILES);
  }

  clear(): void {
    this.#ranked.length = 0;
  }
}
