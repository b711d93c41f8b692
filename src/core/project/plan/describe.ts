import path from "node:path";
import type { LintCommand } from "../../eslint/index.js";
import { groupBy, truncateList, unique, type Context } from "../../util/index.js";
import { includesAll, isUnderstood, type LintPlan } from "./plan.js";

/** Where a command is written, for use in a sentence. */
export function describeOrigin({ origin: { file, script, target } }: LintCommand, context: Context): string {
  const where = path.dirname(file) === context.cwd && script !== undefined ? "" : ` in ${context.show(file)}`;
  return `${script === undefined ? `"${target ?? "eslint ."}"` : `the script "${script}"`}${where}`;
}

/** Says what is not understood, and what is not audited. */
export function noteDoubts({ uncertainty }: LintPlan, commands: readonly LintCommand[], context: Context): void {
  if (uncertainty !== undefined) context.note(uncertainty);
  const unread = commands.flatMap((each) =>
    each.standsFor === undefined ? [] : `\`${each.standsFor}\` of ${describeOrigin(each, context)}`,
  );
  if (unread.length > 0)
    context.note(
      `${truncateList(unread)} ${unread.length > 1 ? "are" : "is"} not understood, so every file that the config covers counts.`,
    );
  for (const [flags, [first]] of groupBy(commands, ({ notTaken }) => notTaken.join(" and ")))
    if (first && flags !== "")
      context.note(`What ${describeOrigin(first, context)} adds with ${flags} is not audited.`);
}

function settingsOf({ env, taken }: LintCommand): string[] {
  const variables = Object.entries(env).filter(([name]) => /^ESLINT_(?:USE_FLAT_CONFIG|FLAGS)$/u.test(name));
  return [...variables.map((entry) => entry.join("=")), ...taken.flat()];
}

/** What the "Read ..." line says of the commands; empty for a plain `eslint .`. */
export function describePlan(plan: LintPlan, commands: readonly LintCommand[], context: Context): string {
  const understood = commands.filter(isUnderstood);
  const groups = groupBy(understood, (command) => JSON.stringify([command.invocation.cwd, settingsOf(command)]));
  const texts = [...groups.values()].flatMap((alike) =>
    alike.slice(0, 1).map((first) => {
      const { cwd } = first.invocation;
      const lists = alike.map(({ invocation }) => invocation.paths);
      const words = [...settingsOf(first), ...(lists.some(({ length }) => length === 0) ? [] : unique(lists.flat()))];
      const where = context.show(cwd);
      return /^[./]+$/u.test(where) ? words.join(" ") : `${words.join(" ") || "."} in ${where}`;
    }),
  );
  const isOther = (others: readonly LintCommand[]): boolean =>
    others.some((each) => isUnderstood(each) && each.origin.target !== "lint-staged") &&
    !includesAll(plan.commands, others.filter(isUnderstood));
  const others = [...plan.everyScript()].filter(([, each]) => isOther(each)).map(([name]) => `"${name}"`);
  if (texts.length === 0 || (texts.join("") === "" && others.length === 0)) return "";
  const choice =
    others.length > 0 ? ` It is taken over ${truncateList(others)}, where ESLint runs in another way.` : "";
  return ` As in ${plan.title}: ${truncateList(texts.map((text) => text || "no flags"))}.${choice}`;
}
