import { resolve, trace, type ResolvedConfig } from "../config/index.js";
import { proposeAdditions, toEdit, type Adoption, type Edit } from "../edit/index.js";
import { FindRulesError, installedPackageOf, someOf, type Context } from "../shared/index.js";
import { apply, undoneAddition } from "./apply.js";

/** Declares each config's rules as "off", in the scopes where they are loaded. */
export async function declareOff(
  unused: readonly { config: ResolvedConfig; rules: readonly string[] }[],
  { dryRun }: { dryRun?: boolean },
  context: Context,
): Promise<{ declared: string[][]; edits: Edit[] }> {
  const beside = unused.map(({ config }) => config.opened);
  const whole: ResolvedConfig[] = [];
  for (const { config } of unused) {
    if (installedPackageOf(config.opened.source.file) !== null)
      throw new FindRulesError(`${config.name} is installed in node_modules, and is never edited.`);
    // The lists may have been narrowed, and an edit must know every scope.
    whole.push(await resolve(config.opened, { thorough: true, beside }, context));
  }
  const adoptions = (await trace(whole, context)).map(({ config, origins }, at): Adoption => {
    const parents = unused.filter((other) => config.layersFrom(other.config).length > 0);
    const additions = (unused[at]?.rules ?? [])
      .filter((rule) => !parents.some(({ rules }) => rules.includes(rule)) && config.statusOf(rule) === "omitted")
      .map((rule) => ({
        rule,
        value: { severity: "off" as const, options: [] },
        scopes: config.scopes.filter((scope) => scope.rule(rule)),
      }));
    return { config, origins, additions };
  });

  const proposal = await proposeAdditions(adoptions, context);
  const byHand = proposal.unplaced.map(({ rule }) => rule);
  if (byHand.length > 0)
    context.note(
      `The config has no place where rules can be added safely. Add these as "off" by hand: ${someOf(byHand, 10)}.`,
    );
  if (!dryRun && proposal.changes.length > 0) {
    const objection = await apply(proposal, context);
    if (objection) throw undoneAddition(objection);
  }
  return {
    declared: unused.map(({ rules }) => rules.filter((rule) => !byHand.includes(rule))),
    edits: proposal.changes.map((change) => toEdit(change, context)),
  };
}
