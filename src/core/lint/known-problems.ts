import { createHash } from "node:crypto";
import type { Message } from "../eslint/index.js";
import { cached, uniqueBy } from "../util/index.js";
import { countProblems, withoutRules, type Problems } from "./problems.js";
import type { TrialLinter } from "./trial-linter.js";
import type { RuleTrial } from "./types.js";

/** The counts for one text of one file. Each round of fixes comes back to the same texts. */
interface Known {
  own?: Problems;
  /** By the id of a trial's first variant. */
  byVariant: Map<number | undefined, Message[]>;
}

const knownByLinter = new WeakMap<TrialLinter, Map<string, Known>>();

function knownFor(linter: TrialLinter, file: string, text: string): Known {
  const byText = cached(knownByLinter, linter, () => new Map<string, Known>());
  const key = `${createHash("sha1").update(text).digest("base64")}${file}`;
  return cached(byText, key, (): Known => ({ byVariant: new Map() }));
}

/** What the project's ESLint reports. */
export function ownProblems(linter: TrialLinter, file: string, text: string): Problems {
  return (knownFor(linter, file, text).own ??= countProblems(linter.lint(file, text)));
}

/** What ESLint would report with the new rules added. */
export function problemsWith(linter: TrialLinter, file: string, text: string, adopted: readonly RuleTrial[]): Problems {
  const own = withoutRules(ownProblems(linter, file, text), adopted);
  const { byVariant } = knownFor(linter, file, text);
  const untried = adopted.filter(({ variants }) => !byVariant.has(variants[0]?.id));
  const messages = untried.length > 0 ? linter.report(file, text, untried).filter(({ fatal }) => !fatal) : [];
  for (const { rule, variants } of untried)
    byVariant.set(
      variants[0]?.id,
      messages.filter(({ ruleId }) => ruleId === rule),
    );
  const reports = uniqueBy(adopted, ({ rule }) => rule)
    .flatMap(({ variants }) => byVariant.get(variants[0]?.id) ?? [])
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
  return new Map([...own, ...countProblems(reports)]);
}
