import type { FileChange } from "../../../core/edit/index.js";
import { toLintTarget, type HarmfulFix, type NewRules } from "../../../core/lint/index.js";
import type { Fixers } from "../fixers.js";
import { mayTidy, trialOf, type Choices } from "./choices.js";
import type { AdoptSetup } from "./setup.js";

type Harm = HarmfulFix & { file: string };

function newRulesOf(choices: Choices, fixers: Fixers): NewRules {
  const fixing = choices.withVerdict("fixable");
  const tidying = choices.remaining.filter(
    (choice) => mayTidy(choice) && fixers.isAskedFor(choice.search.candidate.rule),
  );
  const others = choices.remaining.filter((choice) => !fixing.includes(choice) && !tidying.includes(choice));
  const vetted = fixing.filter(({ suggestion }) => suggestion.vetted).map(({ suggestion }) => suggestion.rule);
  return { fixing: fixing.map(trialOf), tidying: tidying.map(trialOf), others: others.map(trialOf), vetted };
}

function describeHarm({ rule, violates, kind }: Harm): string {
  if (kind === "lost-comment") return "its fixes would delete a comment";
  if (kind === "cycle") return `it is the opposite of ${violates}: their fixes undo each other`;
  if (violates === rule) return "its fixes leave violations";
  return `it is at odds with ${violates}: its fixes bring new problems of that rule`;
}

function giveUpHarmful(choices: Choices, harms: readonly Harm[]): void {
  const gone = new Set<string>();
  for (const harm of harms) {
    // Of two new rules that conflict, one can stay.
    if (gone.has(harm.violates)) continue;
    if (choices.giveUp([harm.rule], describeHarm(harm), harm.file)) gone.add(harm.rule);
  }
}

/** The source files as the fixes leave them, in memory. Rules whose fixes do harm are given up, until none does. */
export async function fixSources(
  choices: Choices,
  { project, runner, fixers, context }: AdoptSetup,
): Promise<FileChange[]> {
  let targets = project.files.filter(({ isChosen }) => isChosen).map(toLintTarget);
  while (choices.withVerdict("fixable").length > 0) {
    const rules = newRulesOf(choices, fixers);
    const changes: FileChange[] = [];
    const harms: Harm[] = [];
    const withoutFixes = new Set<string>();
    await runner.run({
      kind: "tryFixes",
      step: "trying fixes",
      targets,
      input: () => rules,
      onResult({ file }, result) {
        if (result instanceof Error) return;
        if (!result.change && result.harmful.length === 0) withoutFixes.add(file);
        if (result.change) changes.push({ file, ...result.change, isSource: true });
        harms.push(...result.harmful.map((harm) => ({ ...harm, file: context.show(file) })));
      },
    });
    if (harms.length === 0) return changes;
    giveUpHarmful(choices, harms);
    // Fewer rules have nothing to fix in those either.
    targets = targets.filter(({ file }) => !withoutFixes.has(file));
  }
  return [];
}
