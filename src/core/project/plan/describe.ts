// Puts a lint plan into words for the user.
import path from "node:path";
import type { LintCommand } from "../../eslint/index.js";
import { groupBy, truncateList, unique, type Context } from "../../util/index.js";
import { includesAll, isUnderstood, type LintPlan } from "./plan.js";

/** Where a command is written, for use in a sentence. */
export function describeCommandOrigin({ origin: { file, script, target } }: LintCommand, context: Context): string {
  if (script === undefined) return `"${target ?? "eslint ."}" in ${context.show(file)}`;
  const where = path.dirname(file) === context.cwd ? "" : ` in ${context.show(file)}`;
  return `the "${script}" script${where}`;
}

/** Tells the user which parts of the lint were not understood, and which of its flags are not audited. */
export function notePlanGaps({ uncertainty }: LintPlan, commands: readonly LintCommand[], context: Context): void {
  if (uncertainty !== undefined) context.note(uncertainty);
  const unknownCalls = new Set<string>();
  for (const command of commands)
    if (command.standsFor !== undefined)
      unknownCalls.add(`\`${command.standsFor}\` of ${describeCommandOrigin(command, context)}`);
  if (unknownCalls.size > 0) {
    const verb = unknownCalls.size > 1 ? "are" : "is";
    context.note(
      `${truncateList([...unknownCalls])} ${verb} not understood, so all files that the config matches are assumed to be linted.`,
    );
  }
  for (const [flags, [first]] of groupBy(commands, ({ unauditedFlags }) => unauditedFlags.join(" and ")))
    if (first && flags !== "")
      context.note(`The settings that ${describeCommandOrigin(first, context)} adds with ${flags} are not audited.`);
}

/** The environment variables and flags of a command that affect the audit. */
function relevantWordsOf({ env, auditedFlags }: LintCommand): string[] {
  const variables = Object.entries(env).filter(([name]) => /^ESLINT_(?:USE_FLAT_CONFIG|FLAGS)$/u.test(name));
  return [...variables.map((entry) => entry.join("=")), ...auditedFlags.flat()];
}

/** One text for each group of commands that differ only in their paths, such as `--ext .ts src test in packages/a`. */
function describeCommands(commands: readonly LintCommand[], context: Context): string[] {
  const groups = groupBy(commands, (command) => JSON.stringify([command.invocation.cwd, relevantWordsOf(command)]));
  const texts: string[] = [];
  for (const group of groups.values()) {
    const [first] = group;
    if (!first) continue;
    const lintsEverything = group.some(({ invocation }) => invocation.paths.length === 0);
    const paths = lintsEverything ? [] : unique(group.flatMap(({ invocation }) => invocation.paths));
    const text = [...relevantWordsOf(first), ...paths].join(" ");
    const where = context.show(first.invocation.cwd);
    const isHereOrAbove = /^[./]+$/u.test(where);
    texts.push(isHereOrAbove ? text : `${text || "."} in ${where}`);
  }
  return texts;
}

/** Whether a script runs ESLint in a way that the plan does not cover. A script that only runs lint-staged does not. */
function differsFromPlan(scriptCommands: readonly LintCommand[], plan: LintPlan): boolean {
  const understood = scriptCommands.filter(isUnderstood);
  return understood.some(({ origin }) => origin.target !== "lint-staged") && !includesAll(plan.commands, understood);
}

/** What the "Read ..." line says about the commands. It is empty for a plain `eslint .` if no script differs. */
export function describePlan(plan: LintPlan, commands: readonly LintCommand[], context: Context): string {
  const texts = describeCommands(commands.filter(isUnderstood), context);
  const otherScripts = [...plan.commandsByScript()]
    .filter(([, scriptCommands]) => differsFromPlan(scriptCommands, plan))
    .map(([name]) => `"${name}"`);
  if (texts.length === 0 || (texts.join("") === "" && otherScripts.length === 0)) return "";
  if (!context.verbose) return ` Following ${plan.title}.`;
  const choice = otherScripts.length > 0 ? ` ESLint runs differently in ${truncateList(otherScripts)}.` : "";
  return ` Following ${plan.title}: ${truncateList(texts.map((text) => text || "no flags"))}.${choice}`;
}
