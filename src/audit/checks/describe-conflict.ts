import { PRETTIER_PRESET } from "../../config/index.js";
import type { Context } from "../../shared/index.js";
import { carryOver, inFiles, joinExtensions, quote, where } from "../finding/words.js";
import type { Problem } from "./problem.js";

type Conflict = Extract<Problem, { code: "conflict" }>;

export const PRESET_LAST = `Put ${PRETTIER_PRESET} last in your config.`;

function describePrettierConflict(problem: Extract<Conflict, { isAfterPreset: boolean }>): string {
  const { author, isAfterPreset } = problem;
  const subject = `${quote(problem.rule)} is on${inFiles(joinExtensions(problem.files))}`;
  if (problem.prettierObjectsTo === "options")
    return `${subject} with options that can conflict with Prettier. Take those under "Special rules" in the README of ${PRETTIER_PRESET}, or turn it off.`;
  const cause = `${subject}${isAfterPreset ? ` after ${PRETTIER_PRESET}` : ""}, and is needless beside Prettier or can conflict with it.`;
  if (!author.own) return `${cause} ${PRESET_LAST}`;
  return `${cause} ${isAfterPreset ? "Remove it." : "Turn it off."}`;
}

export function describeConflict(problem: Conflict, context: Context): string {
  const rule = quote(problem.rule);
  if ("prettierObjectsTo" in problem) return describePrettierConflict(problem);
  if ("fight" in problem) {
    const { fight, rival, files } = problem;
    return `The fixes of ${rule} and ${quote(rival.name)} (${where(rival.author, context)}) undo each other${inFiles(joinExtensions(files))}, over ${fight.over}. ${fight.cure}`;
  }
  if ("extension" in problem) {
    const first = problem.shortfall ? `${carryOver(problem.shortfall, quote(problem.extension))}. Then turn` : "Turn";
    return `${rule} is on${inFiles(problem.files)} beside ${quote(problem.extension)} (${where(problem.extensionAuthor, context)}), which replaces it. ${first} ${rule} off there.`;
  }
  const { name, wants, author } = problem.other;
  const other = author ? `${quote(name)} (${where(author, context)})` : name;
  return `${rule} wants ${problem.wants} and ${other} wants ${wants}${inFiles(problem.files)}. Make them agree on ${problem.preference}, or turn the rule off.`;
}
