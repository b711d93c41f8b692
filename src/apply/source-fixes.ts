import type { FileChange } from "../edit/index.js";
import { toLintTarget, type HarmfulFix, type NewRules } from "../trial/index.js";
import { mayFix, trialOf, type Choices } from "./choices.js";
import type { AdoptSetup } from "./setup.js";

type Harm = HarmfulFix & { file: string };

function newRulesOf(choices: Choices, fixType: readonly string[] | undefined): NewRules {
  const fixing = choices.withVerdict("fixable");
  const tidying = choices.withVerdict("free").filter((choice) => mayFix(choice, fixType));
  const others = choices.remaining.filter((choice) => !fixing.includes(choice) && !tidying.includes(choice));
  return { fixing: fixing.map(trialOf), tidying: tidying.map(trialOf), others: others.map(trialOf) };
}

function describeHarm({ rule, violates }: Harm): string {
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
  { project, runner, options, context }: AdoptSetup,
): Promise<FileChange[]> {
  while (choices.withVerdict("fixable").length > 0) {
    const rules = newRulesOf(choices, options.fixType);
    const changes: FileChange[] = [];
    const harms: Harm[] = [];
    await runner.run({
      kind: "tryFixes",
      step: "trying fixes",
      targets: project.files.filter(({ isChosen }) => isChosen).map(toLintTarget),
      input: () => rules,
      onResult({ file }, result) {
        if (result instanceof Error) return;
        if (result.change) changes.push({ file, ...result.change, isSource: true });
        harms.push(...result.harmful.map((harm) => ({ ...harm, file: context.show(file) })));
      },
    });
    if (harms.length === 0) return changes;
    giveUpHarmful(choices, harms);
  }
  return [];
}
