import { someOf, type Context } from "../../../shared/index.js";
import { inFiles, joinExtensions, quote, where } from "../words.js";
import type { LostSetting } from "./loss.js";

const MOST_BANS = 10;

export function describeLostSetting(problem: LostSetting & { rule: string | null }, context: Context): string {
  const { what, names, from } = problem;
  const files = inFiles(joinExtensions(problem.files));
  const verb = names.length === 1 ? "is" : "are";
  const source = where(from, context);
  if (what === "bans")
    return `${quote(problem.rule)} replaces the whole list of ${source}, so ${someOf(names.map(quote), MOST_BANS)} ${verb} allowed${files}. Repeat those entries here.`;
  return `This replaces the \`${what}\` from ${source} in the same object, so ${someOf(names.map(quote))} ${verb} lost${files}. Spread the earlier \`${what}\` into the later, or make them two layers.`;
}
